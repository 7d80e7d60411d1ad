package engine

import (
	"context"
	"errors"
	"math/bits"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/sweep"
	"github.com/pequiv/pequiv/internal/advice"
	"github.com/pequiv/pequiv/internal/arith"
)

// A Table holds the outcomes of a whole box, a bit a position, and under Grundy
// its values too.
type Table struct {
	box     game.Window
	strides game.Weights // in bits; each run along the first heap starts a word
	bits    []uint64     // set at P-positions
	digits  [][]uint64   // a plane like bits for each binary digit of Grundy values
}

func tableBytes(box game.Window, digits int) float64 {
	return box.Size() / float64(box.Bounds[0]) * float64(8*arith.CeilDiv(box.Bounds[0], 64)) * float64(1+digits)
}

func (t *Table) bytes() float64 { return tableBytes(t.box, len(t.digits)) }

var errNoBox = advice.On(advice.Rest, errors.New("a table of values needs a bound for every heap"))

func (o Options) newTable(box game.Window, digits int) (*Table, error) {
	if !isBox(box) {
		return nil, errNoBox
	}
	if err := o.fits(tableBytes(box, digits)); err != nil {
		return nil, err
	}
	t := &Table{box: game.Box(box.Bounds...), strides: game.Weights{1}}
	size := arith.RoundUp(box.Bounds[0], 64)
	for _, bound := range box.Bounds[1:] {
		t.strides = append(t.strides, size)
		size *= bound
	}
	t.bits = make([]uint64, size/64)
	for range digits {
		t.digits = append(t.digits, make([]uint64, size/64))
	}
	return t, nil
}

// Tabulate returns the values of g in a window with a bound for every heap.
func Tabulate(ctx context.Context, g *game.Game, box game.Window, o Options) (*Table, error) {
	if err := box.Check(g.Heaps()); err != nil {
		return nil, err
	}
	t, err := o.newTable(box, digitsOf(g, box))
	if err != nil {
		return nil, err
	}
	o = o.holding(t.bytes())
	return t, o.answer(ctx, &question{
		// One thread, since rows of the sweep cross the words of the table.
		Job: sweep.Job{Games: []*game.Game{g}, Window: box, Threads: 1},
		swept: func(p *sweep.Plan) error {
			return p.Run(ctx, func(int) func(*sweep.Row) { return t.addRow }, o.proceed)
		},
		take: t.addStrip, table: t,
	})
}

func (t *Table) addStrip(s *strip) error {
	i := t.strides.Of(s.at)
	t.bits[i>>6] |= s.values[0].P() << (i & 63)
	for k, digit := range t.digits {
		digit[i>>6] |= s.values[0].Digit(k) << (i & 63)
	}
	return nil
}

func setBit(plane []uint64, i int) { plane[i>>6] |= 1 << (i & 63) }

func (t *Table) addRow(r *sweep.Row) {
	first, step := r.Index(t.strides)
	scatter := func(plane []uint64, w int, word uint64) {
		for word &= r.Mask(w); word != 0; word &= word - 1 {
			setBit(plane, first+step*(64*w+bits.TrailingZeros64(word)))
		}
	}
	for w := r.Lo >> 6; w <= r.Hi>>6; w++ {
		scatter(t.bits, w, r.A[w])
	}
	for k, digit := range t.digits[:min(len(t.digits), r.Digits())] {
		for w := r.Lo >> 6; w <= r.Hi>>6; w++ {
			scatter(digit, w, r.Digit(k, w))
		}
	}
}

// IsP reports whether p is a P-position inside the table.
func (t *Table) IsP(p game.Position) bool { return t.Word(p)&1 == 1 }

// Value returns the value of p, or -1 if p is outside the table.
func (t *Table) Value(p game.Position) game.Value {
	if !t.box.Contains(p) {
		return -1
	}
	return t.at(t.strides.Of(p))
}

func (t *Table) at(i int) game.Value {
	if t.digits == nil {
		return game.Value(^t.bits[i>>6] >> (i & 63) & 1)
	}
	var v game.Value
	for k, digit := range t.digits {
		v |= game.Value(digit[i>>6]>>(i&63)&1) << k
	}
	return v
}

// Word returns 64 outcomes at once: bit i is [Table.IsP] of p with i more
// matches on its first heap. Heaps may be negative.
func (t *Table) Word(p game.Position) uint64 { return t.read(t.bits, p) }

func (t *Table) read(plane []uint64, p game.Position) uint64 {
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
	return arith.Bits(plane[start/64:][:(t.box.Bounds[0]+63)/64], p[0])
}

// WordOf is [Table.Word] for the positions of any one Grundy value. A table of
// outcomes has only those of value 0.
func (t *Table) WordOf(v game.Value, p game.Position) uint64 {
	if v == 0 {
		return t.Word(p)
	}
	if v>>len(t.digits) != 0 {
		return 0
	}
	word := ^uint64(0)
	for k, digit := range t.digits {
		if v>>k&1 == 1 {
			word &= t.read(digit, p)
		} else {
			word &^= t.read(digit, p)
		}
	}
	return word
}
