package engine

import (
	"context"
	"fmt"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/sieve"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/budget"
)

// Joins reports whether m leads from a P-position of the table to another, or
// under Grundy from any position to one of the same value.
func (t *Table) Joins(ctx context.Context, m game.Move) (bool, error) {
	if len(m) != t.box.Heaps {
		return false, fmt.Errorf("move %v has %d entries and the table has %d heaps; give one for each heap", m, len(m), t.box.Heaps)
	}
	var meter budget.Meter
	words := arith.CeilDiv(t.box.Bounds[0], 64)
	lo, hi := max(0, -m[0]), t.box.Largest(0)-max(0, m[0])
	at, option := make(game.Position, len(m)), make(game.Position, len(m))
	for more := true; more; more = sieve.Advance(at, t.box) {
		if meter.Due(words*(1+len(t.digits))+len(m)) && ctx.Err() != nil {
			return false, ctx.Err()
		}
		for j := 1; j < len(m); j++ {
			option[j] = at[j] + m[j]
		}
		if !t.box.Contains(option) {
			continue
		}
		from, to := t.strides.Of(at)/64, t.strides.Of(option)/64
		for w := lo / 64; w <= hi>>6; w++ {
			same := arith.Mask(lo-64*w, hi-64*w)
			if t.digits == nil {
				same &= t.bits[from+w]
				if same != 0 {
					same &= arith.Bits(t.bits[to:to+words], 64*w+m[0])
				}
			}
			for k := 0; k < len(t.digits) && same != 0; k++ {
				same &^= t.digits[k][from+w] ^ arith.Bits(t.digits[k][to:to+words], 64*w+m[0])
			}
			if same != 0 {
				return true, nil
			}
		}
	}
	return false, nil
}
