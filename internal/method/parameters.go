package method

import (
	"context"
	"fmt"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/method/runs"
	"github.com/pequiv/pequiv/internal/parametric"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// ForAll solves a game for every value of its parameter from one on.
func ForAll(ctx context.Context, g *parametric.Game, from int, o runs.Options) (*runs.Theorem, error) {
	linear, err := linearFrom(g, from)
	if err != nil {
		return nil, err
	}
	linear.From, o.Name = from, g.Uses()[0]
	return runs.Prove(ctx, linear, o)
}

// ForLarge solves a game for one value of its parameter, which may be too large for the engine.
func ForLarge(ctx context.Context, g *parametric.Game, value int, o runs.Options) (runs.Member, error) {
	linear, err := linearFrom(g, value)
	if err != nil {
		return runs.Member{}, err
	}
	o.Name = g.Uses()[0]
	return runs.ProveFor(ctx, linear, value, o)
}

// linearFrom refuses a game that the method does not take from some value on.
func linearFrom(g *parametric.Game, value int) (claim.ParametricGame, error) {
	linear, err := runs.GameOf(g)
	switch {
	case err != nil:
	case value < 0 || value > game.MaxHeapSize:
		err = fmt.Errorf("a proof takes values of %s from 0 to 10^15, not %d", g.Uses()[0], value)
	case value < linear.From:
		err = fmt.Errorf("an amount is not positive at %s = %d; start at %d or later", g.Uses()[0], value, linear.From)
	}
	return linear, err
}
