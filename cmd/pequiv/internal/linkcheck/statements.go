package linkcheck

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/encode/reduce"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

func (c Chain) emulation(width, steps int) link {
	k := c.Emulator.Modulus()
	box := game.Box(width, k*(steps-1)+1)
	return link{name: "row k·t of the emulator is row t of the automaton", box: box, work: box.Size(), state: func(w world) {
		outcome, cell := w.outcomes(c.Emulator, box), w.cells(c.Rule, width, steps)
		for p := range game.Box(width, steps).Positions() {
			at := game.Position{p[0], k * p[1]}
			w.expect(at, outcome(at), cell(p[0], p[1]))
		}
	}}
}

// expectDifference states that x and y, the checker's and the dummy's values in
// column i, differ exactly where row `row` of a running automaton marks a 101.
func (c Chain) expectDifference(w world, at game.Position, x, y cnf.Lit, row int, running cnf.Lit, cell func(i, t int) cnf.Lit) {
	k, i := c.Checker.Modulus(), at[0]
	if row < 0 || row%k != reduce.CheckRow {
		w.expect(at, x, y)
		return
	}
	t := row / k
	w.expect(at, w.nor(w.nor(x, y), w.nor(-x, -y)), w.nor(-running, -cell(i-2, t), cell(i-1, t), -cell(i, t)))
}

func (c Chain) detection(box game.Window) link {
	return link{name: "checker and dummy differ exactly at (i, k·t+3) for each 101", box: box, work: box.Size(), state: func(w world) {
		checker, dummy := w.outcomes(c.Checker, box), w.outcomes(c.Dummy, box)
		cell := w.cells(c.Rule, box.Bounds[0], box.Bounds[1]/c.Checker.Modulus())
		for p := range box.Positions() {
			c.expectDifference(w, p, checker(p), dummy(p), p[1], claim.True, cell)
		}
	}}
}

func (c Chain) delay(g gadget, box game.Window) link {
	k := c.Checker.Modulus()
	return g.link("out of phase they differ only where a delayed automaton has 101", box, g.K, func(w world) {
		checker, dummy := w.outcomes(g.invariant[0], box), w.outcomes(g.invariant[1], box)
		cell := w.cells(c.Rule, box.Bounds[0], box.Bounds[1]/k)
		for shift := 1; shift < g.K; shift++ {
			// The first row 0 mod k is all 1, and starts the automaton, or all 0.
			start := arith.Mod(-shift, k)
			running := checker(g.marked(game.Position{0, start}, shift))
			for p := range box.Positions() {
				at := g.marked(p, shift)
				c.expectDifference(w, at, checker(at), dummy(at), p[1]-start, running, cell)
			}
		}
	})
}

// A gadget is modular games with their invariant forms, which are nil if too large.
type gadget struct {
	reduce.Gadget
	modular, invariant []*game.Game
}

func newGadget(games ...*game.Game) (gadget, error) {
	made, err := reduce.NewGadget(games...)
	g := gadget{Gadget: made, modular: games}
	for i := 0; i < len(games) && err == nil; i++ {
		var invariant *game.Game
		invariant, err = made.Invariant(games[i])
		g.invariant = append(g.invariant, invariant)
	}
	if _, tooLarge := errors.AsType[*reduce.TooLargeError](err); tooLarge {
		g.invariant, err = nil, nil
	}
	return g, err
}

// marked adds the gadget's match to p, so many heaps ahead of its phase.
func (g gadget) marked(p game.Position, shift int) game.Position {
	at := slices.Concat(p, make(game.Position, g.K))
	at[2+(p[1]+shift)%g.K] = 1
	return at
}

func (g gadget) link(name string, box game.Window, placings int, state func(world)) link {
	l := link{name: name, box: box, work: math.Inf(1), state: state}
	if g.invariant != nil {
		l.work = box.Size() * float64(placings*len(g.invariant)*len(g.invariant[0].Moves()))
	}
	return l
}

func (g gadget) links(box game.Window) []link {
	// One period of the trivial pattern and the start of the next.
	period := game.Box(g.Tape+1, g.Time+1)
	return []link{
		g.link("in phase, an invariant game is its modular game", box, 1, func(w world) { g.phases(w, box, 0, 1) }),
		g.link("out of phase, it is that game with its rows shifted", box, g.K, func(w world) { g.phases(w, box, 1, g.K) }),
		g.trivial("with 0 gadget matches every position is P", box, 0),
		g.trivial(fmt.Sprintf("with 2 gadget matches P is at multiples of (%d,%d)", g.Tape, g.Time), period, 2),
		g.trivial("with 3 gadget matches likewise", period, 3),
	}
}

func (g gadget) phases(w world, box game.Window, from, to int) {
	for i, modular := range g.modular {
		invariant := w.outcomes(g.invariant[i], box)
		for shift := from; shift < to; shift++ {
			sets := make([][]game.Move, modular.Modulus())
			for r := range sets {
				sets[r] = modular.Set(r + shift)
			}
			shifted, _ := game.NewModular(sets...) // the same sets are as valid in another order
			outcome := w.outcomes(shifted, box)
			for p := range box.Positions() {
				at := g.marked(p, shift)
				w.expect(at, invariant(at), outcome(p))
			}
		}
	}
}

func (g gadget) trivial(name string, box game.Window, matches int) link {
	placings := game.Window{Heaps: 1 + g.K, Bounds: []int{1}, Rest: matches}
	return g.link(name, box, int(placings.Size()), func(w world) {
		for _, invariant := range g.invariant {
			outcome := w.outcomes(invariant, box)
			for placing := range placings.Positions() {
				if placing.Total() != matches {
					continue
				}
				for p := range box.Positions() {
					at := slices.Concat(p, placing[1:])
					w.expect(at, outcome(at), constant(matches == 0 || p[0]%g.Tape == 0 && p[1]%g.Time == 0))
				}
			}
		}
	})
}
