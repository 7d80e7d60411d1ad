package game

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/internal/family"
	"github.com/pequiv/pequiv/internal/fault"
)

// With returns the game that has the moves of g and m, under the same convention and ending.
// It refuses a modular game, and has the errors of [New].
func (g *Game) With(m Move) (*Game, error) {
	if g.modular {
		return nil, fault.At(0, "add it to one of the move sets, and make a new game of those", "a move cannot join a modular game as a whole")
	}
	other, err := g.with(m)
	if err != nil {
		return nil, err
	}
	other.convention, other.until, other.sink = g.convention, g.until, g.sink
	if err := other.checkSink(context.Background()); err != nil {
		return nil, err
	}
	return other, nil
}

func (g *Game) with(m Move) (*Game, error) {
	if !g.Infinite() {
		return New(g.Heaps(), append(g.Moves(), m)...)
	}
	if _, err := unwritten.set(g.Heaps(), []Move{m}); err != nil {
		return nil, err
	}
	parts, is := g.family.(family.Union)
	if !is {
		parts = family.Union{g.family}
	}
	return unwritten.infinite(append(slices.Clip(parts), alone(m)))
}

// Without returns the game that has all the moves of g but m.
func (g *Game) Without(m Move) *Game {
	other := *g
	other.sets = make([][]Move, len(g.sets))
	for r, set := range g.sets {
		other.sets[r] = slices.DeleteFunc(slices.Clone(set), func(own Move) bool { return slices.Equal(own, m) })
	}
	if g.Infinite() && len(m) == g.Heaps() && (slices.Max(m) <= 0 || g.familyAdds()) {
		other.setFamily(family.Difference{Of: g.family, Without: alone(m)})
	}
	return &other
}

func alone(m Move) family.Set {
	return family.Listed{Width: len(m), Entries: negate(slices.Clone(m), m)}
}
