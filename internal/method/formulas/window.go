package formulas

import (
	"context"
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/smallest"
)

// FirstIn returns the smallest position of a window at which any formula is wrong, or nil.
// It also says below which total all of the window has been found to agree.
func FirstIn(ctx context.Context, g *game.Game, f expr.Formula, w game.Window, o engine.Options) (first game.Position, agreed int, err error) {
	first, err = smallest.InWindow(w, func(part game.Window, total int) (game.Position, error) {
		valueOf, err := evaluate(ctx, g, part, o)
		if err != nil {
			return nil, err
		}
		index, whole := -1, part.Size() >= w.Size()
		for p := range part.Positions() {
			index++
			matches := p.Total()
			if matches < agreed {
				continue
			}
			if matches > total && !whole {
				break
			}
			agreed = matches
			value, err := At(f, p)
			if err == nil && index%1024 == 0 {
				err = ctx.Err()
			}
			if err != nil {
				return nil, err
			}
			if value != valueOf(index, p) {
				return slices.Clone(p), nil
			}
		}
		agreed++
		return nil, nil
	})
	return first, agreed, err
}

// At is the value that a formula gives a position.
func At(f expr.Formula, p game.Position) (game.Value, error) {
	value, err := f.At(p)
	if err != nil {
		return 0, fmt.Errorf("the formula has no value at %v: %w; change it so that it has one everywhere", p, err)
	}
	return game.Value(value), nil
}

// Analyse is [At] in the form that results have.
func Analyse(f expr.Formula, p game.Position) (engine.Analysis, error) {
	value, err := At(f, p)
	a := engine.Analysis{Outcome: value.Outcome()}
	if f.Grundy && value != expr.NoNimber {
		a.Grundy = &value
	}
	return a, err
}

// evaluate returns the values of a window's positions, each with its place in their order.
func evaluate(ctx context.Context, g *game.Game, w game.Window, o engine.Options) (func(int, game.Position) game.Value, error) {
	if len(w.Bounds) == w.Heaps {
		table, err := engine.Tabulate(ctx, g, w, o)
		return func(_ int, p game.Position) game.Value { return table.Value(p) }, err
	}
	const bytesPerPosition = 64
	if err := memory.Limit(o.MaxMemory).Check(w.Size() * float64(bytesPerPosition+8*w.Heaps)); err != nil {
		return nil, err
	}
	var positions []game.Position
	for p := range w.Positions() {
		positions = append(positions, slices.Clone(p))
	}
	values, err := engine.Values(ctx, g, positions, o)
	return func(index int, _ game.Position) game.Value { return values[index] }, err
}
