package linkcheck

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/encode/reduce"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

func (c Chain) emulation(width, steps int) link {
	k := c.Emulator.Modulus()
	box := game.Box(width, k*(steps-1)+1)
	return link{name: "row k·t of the emulator is row t of the automaton", box: box, work: box.Size(), state: func(w world) {
		outcome, cell := w.outcomes(c.Emulator, box), w.cells(c.Rule, width, steps)
		for p := range positions(w, game.Box(width, steps)) {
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
		for p := range positions(w, box) {
			c.expectDifference(w, p, checker(p), dummy(p), p[1], claim.True, cell)
		}
	}}
}

func (c Chain) delay(g gadget, box game.Window) link {
	k := c.Checker.Modulus()
	return g.link("out of phase they differ only where a delayed automaton has 101", box, float64(g.K), func(w world) {
		checker, dummy := w.outcomes(g.invariant[0](), box), w.outcomes(g.invariant[1](), box)
		cell := w.cells(c.Rule, box.Bounds[0], box.Bounds[1]/k)
		for shift := 1; shift < g.K; shift++ {
			// The first row 0 mod k is all 1, and starts the automaton, or all 0.
			start := arith.Mod(-shift, k)
			running := checker(g.marked(game.Position{0, start}, shift))
			for p := range positions(w, box) {
				at := g.marked(p, shift)
				c.expectDifference(w, at, checker(at), dummy(at), p[1]-start, running, cell)
			}
		}
	})
}

// A gadget is modular games with their invariant forms. These are built only for
// a link that is checked, and are nil if too large.
type gadget struct {
	reduce.Gadget
	modular   []*game.Game
	invariant []func() *game.Game
	moves     int // of the first invariant game
}

// What an invariant game takes, with the copies that the engine and SAT make.
const bytesPerMove, bytesPerEntry = 300, 24

func newGadget(limit memory.Limit, games ...*game.Game) (gadget, error) {
	made, err := reduce.NewGadget(games...)
	if err != nil {
		return gadget{}, err
	}
	g := gadget{Gadget: made, modular: games}
	bytes := 0
	for _, modular := range games {
		moves, err := made.Size(modular)
		bytes += moves * (bytesPerMove + bytesPerEntry*(made.K+2))
		if _, tooLarge := errors.AsType[*reduce.TooLargeError](err); tooLarge || limit.Check(float64(bytes)) != nil {
			g.invariant = nil
			return g, nil
		}
		if err != nil {
			return g, err
		}
		g.moves = cmp.Or(g.moves, moves)
		g.invariant = append(g.invariant, sync.OnceValue(func() *game.Game {
			invariant, err := made.Invariant(modular)
			if err != nil {
				panic(err) // Size has passed it
			}
			return invariant
		}))
	}
	return g, nil
}

// marked adds the gadget's match to p, so many heaps ahead of its phase.
func (g gadget) marked(p game.Position, shift int) game.Position {
	at := slices.Concat(p, make(game.Position, g.K))
	at[2+(p[1]+shift)%g.K] = 1
	return at
}

func (g gadget) link(name string, box game.Window, placings float64, state func(world)) link {
	l := link{name: name, box: box, work: math.Inf(1), state: state}
	if g.invariant != nil {
		l.work = box.Size() * placings * float64(len(g.invariant)*g.moves)
	}
	return l
}

func (g gadget) links(box game.Window) []link {
	// One period of the trivial pattern and the start of the next.
	period := game.Box(g.Tape+1, g.Time+1)
	return []link{
		g.link("in phase, an invariant game is its modular game", box, 1, func(w world) { g.phases(w, box, 0, 1) }),
		g.link("out of phase, it is that game with its rows shifted", box, float64(g.K), func(w world) { g.phases(w, box, 1, g.K) }),
		g.trivial("with 0 gadget matches every position is P", box, 0),
		g.trivial(fmt.Sprintf("with 2 gadget matches P is at multiples of (%d,%d)", g.Tape, g.Time), period, 2),
		g.trivial("with 3 gadget matches likewise", period, 3),
	}
}

func (g gadget) phases(w world, box game.Window, from, to int) {
	for i, modular := range g.modular {
		invariant := w.outcomes(g.invariant[i](), box)
		for shift := from; shift < to && !w.stopped(); shift++ {
			sets := make([][]game.Move, modular.Modulus())
			for r := range sets {
				sets[r] = modular.Set(r + shift)
			}
			shifted, _ := game.NewModular(sets...) // the same sets are as valid in another order
			outcome := w.outcomes(shifted, box)
			for p := range positions(w, box) {
				at := g.marked(p, shift)
				w.expect(at, invariant(at), outcome(p))
			}
		}
	}
}

func (g gadget) trivial(name string, box game.Window, matches int) link {
	placings := game.Window{Heaps: 1 + g.K, Bounds: []int{1}, Rest: matches}
	count := math.Inf(1)
	if g.invariant != nil { // else there may be billions of heaps to count over
		count = placings.Size()
	}
	return g.link(name, box, count, func(w world) {
		for _, invariant := range g.invariant {
			outcome := w.outcomes(invariant(), box)
			for placing := range positions(w, placings) {
				if placing.Total() != matches {
					continue
				}
				for p := range positions(w, box) {
					at := slices.Concat(p, placing[1:])
					w.expect(at, outcome(at), constant(matches == 0 || p[0]%g.Tape == 0 && p[1]%g.Time == 0))
				}
			}
		}
	})
}
