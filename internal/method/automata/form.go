package automata

import (
	"cmp"
	"context"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/internal/method/certify"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/numeration"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A form implements [decide.Form]. It is made only of a claim that has passed the checker.
type form struct {
	*claim.AutomaticFamily
	game   *game.Game
	grid   *numeration.Grid
	shapes []*numeration.Shape // by state
	// live says of each state whether any digits lead from it to a P-position.
	live   []bool
	steps  float64 // that were allowed for finding it
	means  decide.Means
	planes *planes
	// near is the most positions in which the engine looks for a difference, some second's worth.
	near float64
}

func newForm(g *game.Game, c *claim.AutomaticFamily, grid *numeration.Grid, steps float64, means decide.Means) *form {
	f := &form{AutomaticFamily: c, game: g, grid: grid, shapes: grid.Shapes(&c.Automaton), steps: steps, means: means, near: 1 << 26}
	f.planes = newPlanes(&c.Automaton, means.Limit())
	f.live = make([]bool, len(c.Next))
	for grown := true; grown; {
		grown = false
		for state, shape := range slices.Backward(f.shapes) {
			leadsOn := func(part numeration.Part) bool { return f.live[c.Next[state][part.Column]] }
			if !f.live[state] && (c.Values[state] == 0 || slices.ContainsFunc(shape.Parts, leadsOn)) {
				f.live[state], grown = true, true
			}
		}
	}
	return f
}

func (f *form) Method() decide.Method { return decide.ByAutomaton }

func (f *form) Confirm(context.Context) error { return nil }

func (f *form) Theorem(context.Context) (decide.Theorem, error) {
	return &theorem{form: f, proof: f.outline(f.AutomaticFamily)}, nil
}

// outline is for a claim that has passed the checker. It has the older kind where that will do.
func (f *form) outline(c *claim.AutomaticFamily) *decide.Proof {
	var stored claim.Tabled = c
	if !slices.ContainsFunc(c.Games, func(g claim.Family) bool { return len(g.Sets) > 0 || !g.Usual() }) && f.isPlain() {
		older := &claim.Automatic{Automaton: c.Automaton}
		for _, g := range c.Games {
			older.Games = append(older.Games, g.Game)
		}
		stored = older
	}
	return &decide.Proof{Proof: certify.Confirmed(stored, f.means.Limit()), Method: decide.ByAutomaton, States: len(c.Next), Numeration: f.grid.System}
}

// isPlain reports whether the automaton reads a few heaps in base 2, and no Nim heap.
func (f *form) isPlain() bool {
	return f.grid.Is(numeration.Binary) && f.grid.Heaps <= claim.MaxAutomatonHeaps && !f.HasNimHeap()
}

func (f *form) Value(p game.Position) game.Value {
	if f.HasNimHeap() {
		return f.nimHeapAt(p)
	}
	return game.Value(f.grid.Run(&f.Automaton, p))
}

// nimHeapAt finds the one size of the Nim heap that makes a position P, by trying each of its
// digits. Two that lead to the same state would both succeed, so neither can.
func (f *form) nimHeapAt(p game.Position) game.Value {
	type guess struct{ state, size int }
	guesses, longer := append(make([]guess, 0, 16), guess{}), make([]guess, 0, 16)
	stride := f.grid.Substitution.Columns(len(p))
	// No value is above the longest play, but for the 1 of misère play.
	level := f.grid.Level(game.Weights(f.Games[0].Weights).Of(p) + 1)
	f.grid.Read(p, level, func(column int) {
		longer = longer[:0]
		for _, g := range guesses {
			letter := f.shapes[g.state].Letters[len(p)]
			for digit := range f.Substitution[letter] {
				next := f.Next[g.state][column+digit*stride]
				if f.live[next] && !slices.ContainsFunc(longer, func(other guess) bool { return other.state == next }) {
					longer = append(longer, guess{next, g.size + f.grid.Start(level, letter, digit)})
				}
			}
		}
		guesses, longer = longer, guesses
		level--
	})
	return game.Value(guesses[slices.IndexFunc(guesses, func(g guess) bool { return f.Values[g.state] == 0 })].size)
}

// MoveTo implements [decide.Mover].
func (f *form) MoveTo(p game.Position, wanted game.Value) game.Move {
	if f.game.Ended(p) {
		return nil
	}
	if len(f.Games[0].Sets) == 0 {
		m, _ := board.FirstMove(context.Background(), f.game, p, 0, func(to game.Position) bool { return f.Value(to) == wanted }) // a list cannot fail
		return m
	}
	return raised(func(steps []claim.Vector, at claim.Vector) bool {
		return f.grid.Run(cmp.Or(claim.FlagFor(f.Flags, steps, f.Games[0].Sink), &f.Automaton), at) == 0
	}).moveTo(f.Played(f.Games[0]), p, wanted)
}

func (f *form) analyse(p game.Position) engine.Analysis {
	value := f.Value(p)
	a := engine.Analysis{Outcome: value.Outcome(), Winning: f.MoveTo(p, 0)}
	if f.Games[0].Grundy {
		a.Grundy = &value
	}
	return a
}

// Nearer has no rule to move a box by; [planes] remembers what boxes share.
func (f *form) Nearer(box decide.Box) decide.Box { return box }

// Reader implements [decide.Digital].
func (f *form) Reader() (*claim.Automaton, *numeration.Grid) {
	if f.HasNimHeap() {
		return nil, nil
	}
	return &f.Automaton, f.grid
}

// Basis implements [decide.Form].
func (f *form) Basis() claim.Formula { return claim.Formula{Automatic: f.AutomaticFamily} }
