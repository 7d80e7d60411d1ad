package search

import (
	"context"
	"errors"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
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
	inRange, err := g.Cut(ctx, game.Cube(g.Heaps(), q.Range+1), o.Engine.MaxMemory)
	if err != nil {
		return r, err
	}
	changes, err := q.changes(inRange, o.limit())
	if err != nil {
		return r, err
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
	// masks holds a family's values for the moves that only subtract, and for those that add.
	masks [2]*mask
}

func (t *trial) harmless(ctx context.Context, c *change) (bool, error) {
	if err := ctx.Err(); err != nil {
		return false, err
	}
	if !c.added {
		return t.agrees(ctx, func(game.Window) (*game.Game, error) { return t.game.Without(c.move), nil })
	}
	subtracts := slices.Max(c.move) <= 0
	if t.game.Infinite() && len(t.window.Bounds) == t.window.Heaps && game.Position(c.move).Total() < 0 {
		m, err := t.maskFor(ctx, subtracts)
		if err != nil {
			return false, err
		}
		// Where a move that adds matches changes a value, that may be beyond the window.
		if keeps, err := m.keeps(ctx, c.move); keeps || subtracts || err != nil {
			return keeps, err
		}
	}
	if !t.game.Infinite() {
		changed := c.apply(t.game)
		if c.tooHeavy {
			return false, game.ErrWeightLimit
		}
		if changed == nil {
			return false, nil
		}
		return t.agrees(ctx, func(game.Window) (*game.Game, error) { return changed, nil })
	}
	return t.agrees(ctx, func(part game.Window) (*game.Game, error) { return t.extended(ctx, c.move, part) })
}

// agrees compares the game with another, which is asked for afresh for each growing part of the window.
func (t *trial) agrees(ctx context.Context, other func(part game.Window) (*game.Game, error)) (bool, error) {
	errDiffer := errors.New("the games differ")
	_, err := smallest.InWindow(t.window, func(part game.Window, _ int) (game.Position, error) {
		changed, err := other(part)
		if err != nil {
			return nil, err
		}
		first, err := engine.FirstDifference(ctx, t.game, changed, part, t.Engine)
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

// extended returns the family with one more move, cut to all that play from w can then reach.
func (t *trial) extended(ctx context.Context, m game.Move, w game.Window) (*game.Game, error) {
	alone, err := game.New(len(m), m)
	if err != nil {
		return nil, err
	}
	weights := alone.Weights() // which suit the family too, as it only subtracts
	reach := game.Box(w.Corner()...)
	for j, change := range m {
		if change > 0 {
			reach.Bounds[j] = weights.Of(w.Corner()) / weights[j]
		}
		reach.Bounds[j]++
	}
	cut, err := t.game.Cut(ctx, reach, t.Engine.MaxMemory)
	if err != nil {
		return nil, err
	}
	changed, err := game.New(len(m), append(cut.Moves(), m)...)
	if err != nil {
		return nil, err
	}
	return changed.Under(t.game.Convention()), nil
}
