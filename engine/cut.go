package engine

// Play from a window meets finitely many moves of a family, and those give all its values.

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/board"
)

// cut returns a finite game with the values of g in w, and the options for work beside it.
func (o Options) cut(ctx context.Context, g *game.Game, w game.Window) (*game.Game, Options, error) {
	if !g.Infinite() {
		return g, o, nil
	}
	cut, err := g.Cut(ctx, w, o.room())
	if err != nil {
		return nil, o, o.budget().Whole(err)
	}
	const bytesPerMove = 32
	return cut, o.holding(float64(len(cut.Set(0)) * (bytesPerMove + 8*g.Heaps()))), nil
}

func (o Options) cutAll(ctx context.Context, games []*game.Game, w game.Window) (cut []*game.Game, beside Options, err error) {
	cut = slices.Clone(games)
	for i := 0; i < len(cut) && err == nil; i++ {
		cut[i], o, err = o.cut(ctx, cut[i], w)
	}
	return cut, o, err
}

// cover cuts the evaluator's family afresh, if p lies beyond the last cut.
func (e *Evaluator) cover(ctx context.Context, p game.Position) error {
	if e.family == nil || e.window.Contains(p) {
		return nil
	}
	box := board.BoxTo(p)
	for j, bound := range e.window.Bounds {
		if box.Bounds[j] > bound { // doubling keeps the cuts few
			bound = max(box.Bounds[j], min(2*bound, game.MaxHeapSize))
		}
		box.Bounds[j] = bound
	}
	cut, beside, err := e.given.cut(ctx, e.family, box)
	if err != nil {
		return err
	}
	e.game, e.window, e.budget = cut, box, beside.budget()
	e.short = make([]uint16, mostMoves(cut))
	return nil
}
