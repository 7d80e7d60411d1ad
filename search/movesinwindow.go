package search

import (
	"context"
	"errors"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/linear"
	"github.com/pequiv/pequiv/internal/smallest"
	"github.com/pequiv/pequiv/internal/unfinished"
)

// A WindowReport lists the single changes that leave a game's values in one
// window as they are. Unlike a [MoveReport], it says nothing of other positions.
type WindowReport struct {
	Window    game.Window `json:"window"`
	Removable []game.Move `json:"removable_in_window"`
	Addable   []game.Move `json:"addable_in_window"`
	// Undecided holds the changes for which time ran out, or which need weights beyond the limits.
	Undecided []game.Move `json:"undecided"`
	// Range and Weights are as in a [Class]. Of an infinite game's own moves,
	// only those in the range are tried.
	Range   int          `json:"range"`
	Weights game.Weights `json:"weights"`
}

// MovesInWindow finds which moves can be dropped from an invariant game, finite
// or not, and which added, with no change in w.
func MovesInWindow(ctx context.Context, g *game.Game, q MoveQuery, w game.Window, o Options) (WindowReport, error) {
	r := WindowReport{Window: w, Removable: []game.Move{}, Addable: []game.Move{}, Undecided: []game.Move{}, Range: q.Range}
	if !q.AnyWeights {
		r.Weights = g.Weights()
	}
	if err := errors.Join(w.Check(g.Heaps()), checkRange(g.Heaps(), q.Range, 0)); err != nil {
		return r, err
	}
	changes, err := q.changes(ctx, g, o.limit())
	if err != nil {
		return r, err
	}
	if g.Infinite() { // whose cut has longer moves too, if it adds matches
		changes = slices.DeleteFunc(changes, func(c *change) bool { return max(slices.Max(c.move), -slices.Min(c.move)) > q.Range })
	}
	t := &trial{Options: o, game: g, window: w}
	t.Engine.Progress = nil
	for i, c := range changes {
		if o.Engine.Progress != nil {
			o.Engine.Progress(float64(i) / float64(len(changes)))
		}
		harmless, err := t.harmless(ctx, c)
		switch {
		case unfinished.Reason(err) != "", errors.Is(err, game.ErrWeightLimit):
			r.Undecided = append(r.Undecided, c.move)
		case err != nil:
			return r, err
		case harmless && c.added:
			r.Addable = append(r.Addable, c.move)
		case harmless:
			r.Removable = append(r.Removable, c.move)
		}
	}
	return r, nil
}

// A trial tries changes to a game in a window.
type trial struct {
	Options
	game   *game.Game
	window game.Window
	// masks holds a family's values for play that only subtracts, and for play that adds.
	masks [2]*mask
}

func (t *trial) harmless(ctx context.Context, c *change) (bool, error) {
	if err := ctx.Err(); err != nil {
		return false, err
	}
	if !c.added {
		return t.agrees(ctx, t.game.Without(c.move))
	}
	changed, err := t.game.With(c.move)
	if errors.Is(err, game.ErrWeightLimit) {
		return false, err
	}
	if changed == nil { // play would not end
		return false, nil
	}
	if t.game.Infinite() && len(t.window.Bounds) == t.window.Heaps && t.game.Weights().Of(c.move) < 0 {
		subtracts := len(linear.Adding(changed)) == 0
		m, err := t.maskFor(ctx, subtracts)
		if err != nil {
			return false, err
		}
		// Where moves add matches, a value that changes may be beyond the window.
		if keeps, err := m.keeps(ctx, c.move); keeps || subtracts || err != nil {
			return keeps, err
		}
	}
	return t.agrees(ctx, changed)
}

// agrees compares the game with another, in growing parts of the window.
func (t *trial) agrees(ctx context.Context, other *game.Game) (bool, error) {
	errDiffer := errors.New("the games differ")
	_, err := smallest.InWindow(t.window, func(part game.Window, _ int) (game.Position, error) {
		first, err := engine.FirstDifference(ctx, t.game, other, part, t.Engine)
		if first != nil {
			return nil, errDiffer // any difference will do
		}
		return nil, err
	})
	if errors.Is(err, errDiffer) {
		return false, nil
	}
	return err == nil, err
}
