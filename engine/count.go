package engine

import (
	"context"
	"math/bits"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/sweep"
)

// Count returns the number of P-positions of g in w.
func Count(ctx context.Context, g *game.Game, w game.Window, o Options) (int, error) {
	if err := w.Check(g.Heaps()); err != nil {
		return 0, err
	}
	games, count := []*game.Game{g}, 0
	if g.Heaps() == 1 && o.method != plainOnly {
		err := o.scan(ctx, games, w.Bounds[0], func(_ int, a, _ uint64) bool {
			count += bits.OnesCount64(a)
			return true
		})
		return count, err
	}
	swept := func(p *sweep.Plan) error {
		counts := make([][16]int, p.Threads) // far enough apart not to share a cache line
		err := p.Run(ctx, func(thread int) func(*sweep.Row) {
			return func(r *sweep.Row) { counts[thread][0] += r.Count() }
		}, o.proceed)
		count = 0
		for _, c := range counts {
			count += c[0]
		}
		return err
	}
	plain := func() error {
		return o.eachP(ctx, g, w, func(game.Position) { count++ })
	}
	err := o.dispatch(ctx, sweep.Job{Games: games, Window: w}, swept, plain)
	return count, err
}

// eachP calls found with each P-position of w, by the plain evaluator.
func (o Options) eachP(ctx context.Context, g *game.Game, w game.Window, found func(game.Position)) error {
	e := NewEvaluator(g, o)
	for p := range w.Positions() {
		e.within(w, p)
		outcome, err := e.Outcome(ctx, p)
		if err != nil {
			return err
		}
		if outcome == game.P {
			found(p)
		}
	}
	return nil
}
