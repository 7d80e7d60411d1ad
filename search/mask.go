package search

// Take a set of positions that play does not leave, even with a new move. That
// move changes no value there exactly if it never leads to a value that would be
// its start's: from P to P, or under Grundy between equal values. In misère play
// it must also lead to P from each position that had no move, and so had the value 1.

import (
	"context"
	"errors"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
)

// A mask tests new moves on one table of a family's values.
type mask struct {
	table *engine.Table
	stuck []game.Position // in misère play, those of the table with no move
}

// maskFor tabulates all that play from the window can reach with moves that only
// subtract, or else with moves that lower the weighted total.
func (t *trial) maskFor(ctx context.Context, subtracts bool) (*mask, error) {
	kind, box := 0, t.window
	if !subtracts {
		kind, box = 1, game.Box(box.Bounds...)
		weights := t.game.Weights()
		for j, weight := range weights {
			box.Bounds[j] = int(min(float64(t.window.MaxTotal())*float64(slices.Max(weights))/float64(weight)+1, game.MaxHeapSize))
		}
	}
	if t.masks[kind] != nil {
		return t.masks[kind], nil
	}
	o := t.Engine
	o.MaxMemory = int64(t.limit().Bytes()/2) + 1 // the rest is for the comparisons
	table, err := engine.Tabulate(ctx, t.game, box, o)
	if err != nil {
		return nil, err
	}
	m := &mask{table: table}
	if t.game.Convention().Misere {
		if m.stuck, err = t.stuckIn(ctx, box); err != nil {
			return nil, err
		}
	}
	t.masks[kind] = m
	return m, nil
}

// stuckIn lists the positions with no move. With each they hold all smaller ones,
// so it grows them from the empty position, adding to the heaps in order.
func (t *trial) stuckIn(ctx context.Context, box game.Window) ([]game.Position, error) {
	errHasMove := errors.New("a move is legal")
	stuck := []game.Position{make(game.Position, box.Heaps)}
	for i := 0; i < len(stuck); i++ {
		if err := errors.Join(ctx.Err(), t.limit().Check(float64(2*len(stuck)*(48+8*box.Heaps)))); err != nil {
			return nil, err
		}
		for j := range stuck[i] {
			next := slices.Clone(stuck[i])
			next[j]++
			if box.Contains(next) {
				err := t.game.EachMove(ctx, next, t.Engine.MaxMemory, func(game.Move) error { return errHasMove })
				if err == nil {
					stuck = append(stuck, next)
				} else if !errors.Is(err, errHasMove) {
					return nil, err
				}
			}
			if stuck[i][j] > 0 {
				break
			}
		}
	}
	return stuck, nil
}

func (m *mask) keeps(ctx context.Context, move game.Move) (bool, error) {
	for _, p := range m.stuck {
		if option, legal := p.After(move); legal && m.table.Value(option) > 0 {
			return false, nil
		}
	}
	joins, err := m.table.Joins(ctx, move)
	return !joins && err == nil, err
}
