// Package testgames makes games and rules for tests.
package testgames

import (
	"math/rand/v2"
	"slices"

	"github.com/pequiv/pequiv/engine/automaton"
	"github.com/pequiv/pequiv/engine/game"
)

// Games of the paper.
var (
	TwoSectors = Game("{(-1,-3),(-2,1)}")
	Chaotic    = Game("{(0,-2),(-2,0),(2,-3),(-3,2),(-5,4),(-5,-2),(-4,-3),(-1,-4)}")
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Game parses a game that is known to be valid.
func Game(text string) *game.Game { return must(game.Parse(text)) }

// Rule parses a rule that is known to be valid.
func Rule(text string) *automaton.Rule { return must(automaton.Parse(text)) }

// A Source makes random games, the same ones for the same seed.
type Source struct {
	*rand.Rand
	// Weighted allows games that end only under weights.
	Weighted bool
	// Conventions puts the games of a [Source.Question] under random conventions:
	// both or neither under Grundy, and now and then just one in misère play.
	Conventions bool
}

// NewSource returns a source of games whose moves all lower the total.
func NewSource(seed uint64) *Source { return &Source{Rand: rand.New(rand.NewPCG(seed, 0))} }

// Invariant returns a game of up to the given number of moves, with entries in -reach..reach.
func (s *Source) Invariant(heaps, moves, reach int) *game.Game {
	g := must(game.New(heaps))
	for range 1 + s.IntN(moves) {
		g = s.WithMove(g, reach)
	}
	return g
}

// Subtraction returns a game with so many moves, each of which takes up to reach from every heap.
func (s *Source) Subtraction(heaps, count, reach int) *game.Game {
	var moves []game.Move
	for len(moves) < count {
		m := make(game.Move, heaps)
		for j := range m {
			m[j] = -s.IntN(reach + 1)
		}
		if slices.Min(m) < 0 && !slices.ContainsFunc(moves, func(old game.Move) bool { return slices.Equal(old, m) }) {
			moves = append(moves, m)
		}
	}
	return must(game.New(heaps, moves...))
}

// WithMove returns g with one more move, which often leaves a close relative.
func (s *Source) WithMove(g *game.Game, reach int) *game.Game {
	if g.Modular() {
		sets := make([][]game.Move, g.Modulus())
		for r := range sets {
			sets[r] = g.Set(r)
		}
		r := s.IntN(len(sets))
		sets[r] = append(sets[r], game.Move{-s.IntN(reach + 1), -1 - s.IntN(reach)})
		return must(game.NewModular(sets...)).Under(g.Convention())
	}
	for {
		m := make(game.Move, g.Heaps())
		for j := range m {
			m[j] = s.IntN(2*reach+1) - reach
			if len(m) > 3 && s.IntN(2) == 0 {
				m[j] = 0
			}
		}
		if !s.Weighted && game.Position(m).Total() >= 0 {
			continue
		}
		const heaviest = 8 // heavier weights make play too long for the plain evaluator
		if h, err := game.New(len(m), append(g.Moves(), m)...); err == nil && slices.Max(h.Weights()) <= heaviest {
			return h.Under(g.Convention())
		}
	}
}

// Modular returns a game of up to the given number of move sets.
func (s *Source) Modular(sets, reach int) *game.Game {
	g := must(game.NewModular(make([][]game.Move, 1+s.IntN(sets))...))
	for range 1 + s.IntN(3*g.Modulus()) {
		g = s.WithMove(g, reach)
	}
	return g
}

// Question returns two games and a window small enough for the plain
// evaluator: any kind of game, one to five heaps, short and long moves, and
// widths around word boundaries.
func (s *Source) Question() (a, b *game.Game, w game.Window) {
	heaps, reach := 1+s.IntN(5), 2
	w = game.Cube(heaps, 1)
	for j := range heaps {
		w.Bounds[j] = 1 + s.IntN([]int{0, 900, 12, 7, 4, 3}[heaps])
	}
	if heaps <= 2 {
		reach = []int{3, 5, 5, 70, 140}[s.IntN(5)]
		w.Bounds[s.IntN(heaps)] = 64*(1+s.IntN(2)) - 1 + s.IntN(3)
		if reach > 64 {
			w.Bounds[s.IntN(heaps)] += 80
		}
	}
	if heaps > 1 && s.IntN(4) == 0 {
		w.Bounds, w.Rest = w.Bounds[:1+s.IntN(heaps-1)], s.IntN(4)
	}
	s.Weighted = heaps <= 3 && reach <= 3 && s.IntN(2) == 0
	fresh := func() *game.Game {
		if heaps == 2 && s.IntN(3) == 0 {
			return s.Modular(4, reach)
		}
		return s.Invariant(heaps, 4, reach)
	}
	a = fresh()
	if s.IntN(3) == 0 {
		b = fresh()
	} else {
		b = s.WithMove(a, reach)
	}
	if !s.Conventions {
		return a, b, w
	}
	c := s.Convention()
	a = a.Under(c)
	if s.IntN(8) == 0 {
		c.Misere = !c.Misere
	}
	return a, b.Under(c), w
}

// Convention returns one of the four.
func (s *Source) Convention() game.Convention { return Conventions[s.IntN(len(Conventions))] }
