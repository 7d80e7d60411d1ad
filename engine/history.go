package engine

// An automaton's row is computed 64 cells at a time, gate by gate. Row t is
// constant from cell t(n−1) on, so a finite prefix stands for the whole row.

import (
	"context"
	"fmt"
	"math/bits"

	"github.com/pequiv/pequiv/engine/automaton"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
)

// First101 returns the last cell of the first 101 in rows 0 to steps−1 of the
// automaton, or nil. It covers each infinite row whole.
func First101(ctx context.Context, rule *automaton.Rule, steps int, o Options) (*automaton.Cell, error) {
	var first *automaton.Cell
	err := o.history(ctx, rule, game.MaxHeapSize, steps, func(time int, row []uint64) bool {
		var before uint64
		for w, word := range row {
			if ends := word &^ (word<<1 | before>>63) & (word<<2 | before>>62); ends != 0 {
				first = &automaton.Cell{Time: time, Index: 64*w + bits.TrailingZeros64(ends)}
				return false
			}
			before = word
		}
		return true
	})
	return first, err
}

// TabulateRule returns cells 0 to width−1 of rows 0 to steps−1 of the
// automaton, as a table of (cell, time) with P for 1.
func TabulateRule(ctx context.Context, rule *automaton.Rule, width, steps int, o Options) (*Table, error) {
	box := game.Box(width, steps)
	if err := box.Check(2); err != nil {
		return nil, err
	}
	t, err := o.newTable(box, 0)
	if err != nil {
		return nil, err
	}
	return t, o.holding(t.bytes()).history(ctx, rule, width, steps, func(time int, row []uint64) bool {
		for x := 0; x < width; x += 64 {
			t.bits[(time*t.strides[1]+x)/64] = row[min(x/64, len(row)-1)] & arith.Mask(0, width-1-x)
		}
		return true
	})
}

// history passes visit each row until it returns false. A row covers width
// cells, or else its last word repeats for ever.
func (o Options) history(ctx context.Context, rule *automaton.Rule, width, steps int, visit func(time int, row []uint64) bool) error {
	if steps < 1 || steps > game.MaxEntry {
		return fmt.Errorf("cannot run %d steps; ask for 1 to %d", steps, game.MaxEntry)
	}
	const block = 32 // words a wire, so that all wires stay in cache
	n, gates := rule.Inputs(), rule.Gates()
	words := func(time int) int { return min((time*(n-1)+63)/64, (width-1)/64) + 1 }
	if err := o.fits(16*float64(words(steps)) + 8*block*float64(n+len(gates))); err != nil {
		return err
	}
	reads := n // for a word
	for _, gate := range gates {
		reads += 1 + len(gate)
	}
	b := o.budget()
	wires := make([][block]uint64, n+len(gates))
	row, next := []uint64{^uint64(0)}, []uint64(nil)
	for time := 0; visit(time, row) && time+1 < steps; time++ {
		if err := ctx.Err(); err != nil {
			return err // a visit may have taken long
		}
		for len(row) < words(time+1) {
			row = append(row, row[len(row)-1])
		}
		for next = next[:0]; len(next) < len(row); {
			size := min(block, len(row)-len(next))
			if b.Due(reads * (size + 4)) {
				share := (float64(time) + float64(len(next))/float64(len(row))) / float64(steps)
				if err := b.LookUp(ctx, share*share); err != nil {
					return err
				}
			}
			for i := range n {
				for w := range size {
					wires[i][w] = arith.Bits(row, 64*(len(next)+w)-(n-1-i))
				}
			}
			for g, gate := range gates {
				out := wires[n+g][:size]
				for w := range out {
					out[w] = ^uint64(0)
				}
				for _, in := range gate {
					for w, word := range wires[in][:size] {
						out[w] &^= word
					}
				}
			}
			next = append(next, wires[len(wires)-1][:size]...)
		}
		row, next = next, row
	}
	return nil
}
