package engine

import (
	"context"
	"errors"
	"math/bits"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/pace"
	"github.com/pequiv/pequiv/engine/internal/sweep"
	"github.com/pequiv/pequiv/internal/arith"
)

// A Table holds the outcomes of a whole box, a bit a position.
type Table struct {
	box     game.Window
	strides game.Weights // in bits; each run along the first heap starts a word
	bits    []uint64
}

func tableBytes(box game.Window) float64 {
	return box.Size() / float64(box.Bounds[0]) * float64(8*arith.CeilDiv(box.Bounds[0], 64))
}

func (o Options) newTable(box game.Window) (*Table, error) {
	if len(box.Bounds) != box.Heaps {
		return nil, errors.New("a table needs a bound for every heap; leave out --rest")
	}
	if err := o.fits(tableBytes(box)); err != nil {
		return nil, err
	}
	t := &Table{box: game.Box(box.Bounds...), strides: game.Weights{1}}
	size := arith.RoundUp(box.Bounds[0], 64)
	for _, bound := range box.Bounds[1:] {
		t.strides, size = append(t.strides, size), size*bound
	}
	t.bits = make([]uint64, size/64)
	return t, nil
}

// Tabulate returns the outcomes of g in a window with a bound for every heap.
func Tabulate(ctx context.Context, g *game.Game, box game.Window, o Options) (*Table, error) {
	if err := box.Check(g.Heaps()); err != nil {
		return nil, err
	}
	t, err := o.newTable(box)
	if err != nil {
		return nil, err
	}
	o = o.holding(tableBytes(box))
	games := []*game.Game{g}
	if g.Heaps() == 1 && o.method != plainOnly {
		return t, o.scan(ctx, games, box.Bounds[0], func(first int, a, _ uint64) bool {
			t.bits[first/64] = a
			return true
		})
	}
	// One thread, since rows of the sweep cross the words of the table.
	return t, o.dispatch(ctx, sweep.Job{Games: games, Window: box, Threads: 1}, func(p *sweep.Plan) error {
		return p.Run(ctx, func(int) func(*sweep.Row) { return t.addRow }, o.proceed)
	}, func() error {
		return o.eachP(ctx, g, box, func(p game.Position) { t.set(t.strides.Of(p)) })
	})
}

func (t *Table) set(i int) { t.bits[i>>6] |= 1 << (i & 63) }

func (t *Table) addRow(r *sweep.Row) {
	first, step := r.Index(t.strides)
	for w := r.Lo >> 6; w <= r.Hi>>6; w++ {
		for word := r.A[w] & r.Mask(w); word != 0; word &= word - 1 {
			t.set(first + step*(64*w+bits.TrailingZeros64(word)))
		}
	}
}

// IsP reports whether p is a P-position inside the table.
func (t *Table) IsP(p game.Position) bool { return t.Word(p)&1 == 1 }

// Word returns 64 outcomes at once: bit i is [Table.IsP] of p with i more
// matches on its first heap. Heaps may be negative.
func (t *Table) Word(p game.Position) uint64 {
	if len(p) != t.box.Heaps {
		return 0
	}
	start := 0
	for j := 1; j < len(p); j++ {
		if uint(p[j]) >= uint(t.box.Bounds[j]) {
			return 0
		}
		start += p[j] * t.strides[j]
	}
	return arith.Bits(t.bits[start/64:][:(t.box.Bounds[0]+63)/64], p[0])
}

// smallestBit returns the smallest position of a box whose bit is set, where
// word gives 64 bits at a time, as [Table.Word] does, from so many reads.
func (o Options) smallestBit(ctx context.Context, box game.Window, reads int, word func(game.Position) uint64) (game.Position, error) {
	runs := game.Box(box.Bounds...)
	runs.Bounds[0] = 1
	var best game.Position
	var meter pace.Meter
	p := make(game.Position, box.Heaps)
	words, size := 0.0, tableBytes(box)/8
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
