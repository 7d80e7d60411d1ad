package values

import (
	"context"
	"math/big"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/internal/budget"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method/decide"
)

// Analyse is [engine.Analyse].
func (s *Source) Analyse(ctx context.Context, p game.Position) (engine.Analysis, error) {
	if err := board.Check(s.Game, p); err != nil {
		return engine.Analysis{}, err
	}
	solved, err := s.Solve(ctx, s.workAt(ctx, p))
	if err != nil {
		return engine.Analysis{}, err
	}
	if !solved {
		return engine.Analyse(ctx, s.Game, p, s.options.Engine)
	}
	value := s.Form.Value(p)
	a := engine.Analysis{Outcome: value.Outcome()}
	if s.Game.Convention().Grundy {
		a.Grundy = &value
	}
	if value != 0 {
		a.Winning, err = s.MoveTo(ctx, p, 0)
	}
	return a, err
}

// Count returns how many positions of a window have each value. For outcomes it may count only P,
// as it does with [decide.ErrManyValues].
func (s *Source) Count(ctx context.Context, w game.Window) ([]*big.Int, error) {
	if err := w.Check(s.Game.Heaps()); err != nil {
		return nil, err
	}
	if sizes, exact := Sizes(w); exact {
		solved, err := s.Solve(ctx, Slowness(s.Game)*Work(sizes))
		if err != nil {
			return nil, err
		}
		if solved {
			return s.Form.Counts(ctx, decide.Box{From: make(game.Position, len(sizes)), Size: sizes})
		}
	}
	histogram, err := engine.Histogram(ctx, s.Game, w, s.options.Engine)
	var counts []*big.Int
	for _, n := range histogram {
		counts = append(counts, big.NewInt(int64(n)))
	}
	return counts, err
}

// Values is [engine.Values]. Where their options are few, the same sweep takes
// those along for [Source.MoveTo].
func (s *Source) Values(ctx context.Context, positions []game.Position) ([]game.Value, error) {
	work := 0.0
	for _, p := range positions {
		work = max(work, s.workAt(ctx, p))
	}
	solved, err := s.Solve(ctx, work)
	if err != nil {
		return nil, err
	}
	wanted := slices.Clip(positions)
	const fewBytes = 8 << 20
	few := budget.Budget{Limit: memory.Limit(min(fewBytes, s.budget().Room()/4) / int64(len(positions)+1))}
	for i := 0; i < len(positions) && !solved; i++ {
		if options, err := board.Options(ctx, s.Game, positions[i], few); err == nil { // else MoveTo sweeps again
			wanted = append(wanted, options...)
		}
	}
	values, err := s.lookUp(ctx, wanted)
	return values[:min(len(values), len(positions))], err
}

// lookUp sweeps only if there is no form, and the latest sweep lacks a position.
func (s *Source) lookUp(ctx context.Context, positions []game.Position) ([]game.Value, error) {
	values := make([]game.Value, len(positions))
	known := true
	for i := 0; i < len(positions) && known; i++ {
		if s.Form != nil {
			values[i] = s.Form.Value(positions[i])
		} else {
			values[i], known = s.swept[arith.Key(positions[i])]
		}
	}
	if known {
		return values, ctx.Err()
	}
	values, err := engine.Values(ctx, s.Game, positions, s.options.Engine)
	s.swept = map[string]game.Value{}
	for i, v := range values {
		s.swept[arith.Key(positions[i])] = v
	}
	return values, err
}

// MoveTo returns a move from p that leaves a smaller value, or nil. Of a list of moves it is the first.
func (s *Source) MoveTo(ctx context.Context, p game.Position, wanted game.Value) (game.Move, error) {
	if s.Game.Ended(p) {
		return nil, nil
	}
	if mover, is := s.Form.(decide.Mover); is {
		return mover.MoveTo(p, wanted), nil
	}
	if s.Form != nil {
		return board.FirstMove(ctx, s.Game, p, s.budget().Room(), func(q game.Position) bool { return s.Form.Value(q) == wanted })
	}
	options, err := board.Options(ctx, s.Game, p, s.budget())
	if err != nil {
		return nil, err
	}
	values, err := s.lookUp(ctx, options)
	if i := slices.Index(values, wanted); i >= 0 {
		return board.Between(p, options[i]), nil
	}
	return nil, err
}

func (s *Source) budget() budget.Budget {
	return budget.Budget{Limit: memory.Limit(s.options.Engine.MaxMemory)}
}
