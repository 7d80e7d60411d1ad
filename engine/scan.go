package engine

import (
	"context"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
)

// byRegister answers a question about one heap. Its strips have zeros from the bound on.
func (o Options) byRegister(ctx context.Context, q *question) error {
	games, bound := q.Games, q.Window.Bounds[0]
	s := strip{at: game.Position{0}}
	const batchSteps = 1 << 20 // so that a batch never delays a stop
	done := func(position int) float64 { return float64(position) / float64(bound) }
	var registers []*register
	batch := maxBatch
	for _, g := range games {
		r, err := o.newRegister(g, bound, len(games), done)
		if err != nil {
			return err
		}
		registers = append(registers, r)
		batch = min(batch, 1+batchSteps/r.cost())
	}
	for start, end := 0, arith.CeilDiv(bound, 64); start < end; start += batch {
		words := min(batch, end-start)
		for _, r := range registers {
			if err := r.advance(ctx, words); err != nil {
				return err
			}
		}
		for w := start; w < start+words; w++ {
			s.at[0], s.length = 64*w, min(64, bound-64*w)
			for i, r := range registers {
				s.values[i].Planes = r.word(w)
				if s.length < 64 {
					s.values[i].Planes.Keep(1<<s.length - 1)
				}
			}
			if err := q.take(&s); err != nil {
				return err
			}
		}
	}
	return nil
}
