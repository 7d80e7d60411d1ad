package engine

import (
	"context"
	"math/bits"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/pace"
	"github.com/pequiv/pequiv/internal/arith"
)

func smaller(p, q game.Position) game.Position {
	if p == nil || q != nil && q.Compare(p) < 0 {
		return q
	}
	return p
}

// smallestBit returns the smallest position of a box whose bit is set, where
// word gives 64 bits at a time, as [Table.Word] does, from so many reads.
func (o Options) smallestBit(ctx context.Context, box game.Window, reads int, word func(game.Position) uint64) (game.Position, error) {
	runs := game.Box(box.Bounds...)
	runs.Bounds[0] = 1
	var best game.Position
	var meter pace.Meter
	p := make(game.Position, box.Heaps)
	words, size := 0.0, tableBytes(box, 0)/8
	for start := range runs.Positions() {
		if best != nil && start.Total() > best.Total() {
			break
		}
		for copy(p, start); p[0] < box.Bounds[0] && (best == nil || p.Total() <= best.Total()); p[0] += 64 {
			words++
			if meter.Due(reads * (box.Heaps + 4)) {
				if err := o.lookUp(ctx, words/size); err != nil {
					return nil, err
				}
			}
			if set := word(p) & arith.Mask(0, box.Bounds[0]-1-p[0]); set != 0 {
				p[0] += bits.TrailingZeros64(set)
				best = smaller(best, slices.Clone(p))
				break
			}
		}
	}
	return best, nil
}
