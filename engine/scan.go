package engine

import (
	"context"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/planes"
	"github.com/pequiv/pequiv/internal/arith"
)

// scan passes visit the values of one or two one-heap games below bound, a word
// at a time with zeros from bound on, until it returns false.
func (o Options) scan(ctx context.Context, games []*game.Game, bound int, visit func(first int, a, b planes.Word) bool) error {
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
			var b planes.Word
			a := registers[0].word(w)
			if len(registers) == 2 {
				b = registers[1].word(w)
			}
			if left := bound - 64*w; left < 64 {
				a.Keep(1<<left - 1)
				b.Keep(1<<left - 1)
			}
			if !visit(64*w, a, b) {
				return nil
			}
		}
	}
	return nil
}
