package sieve

import (
	"math/bits"

	"github.com/pequiv/pequiv/internal/arith"
)

func (o *outcomes) strikeSingles(w Word, amounts []int) {
	free := o.free[w.Index:]
	for _, amount := range amounts {
		i := uint(amount) / 64
		if i+1 >= uint(len(free)) {
			return
		}
		moved := bits.RotateLeft64(w.Bits, amount)
		low := moved & (^uint64(0) << (uint(amount) % 64))
		free[i] &^= low
		free[i+1] &^= moved ^ low
	}
}

// strikeRuns starts runs from each position of a word, and returns the steps that took.
func (o *outcomes) strikeRuns(w Word, runs []run) (steps int) {
	for _, r := range runs {
		f := &o.flags[r.id]
		x := 64*w.Index + r.first
		starts := w.Bits & arith.Mask(0, o.width-1-x)
		steps += 8
		if starts != 0 && !r.withinRow() {
			line := f.first + x
			f.raised[line/64] |= starts << (line % 64)
			f.raised[line/64+1] |= starts >> (64 - line%64)
			o.free[x/64] &^= starts << (x % 64)
			o.free[x/64+1] &^= starts >> (64 - x%64)
			continue
		}
		for ; starts != 0; starts &= starts - 1 {
			steps += o.strikeLine(f, x+bits.TrailingZeros64(starts), r.step[0])
		}
	}
	return steps
}

// strikeLine strikes out x, x+step and so on, as far as is not yet done.
func (o *outcomes) strikeLine(f *flags, x, step int) (steps int) {
	line := x % step
	end := f.from[line]
	if x >= end {
		return 1
	}
	if end == o.width {
		f.touched = append(f.touched, line)
	}
	f.from[line] = x
	if step == 1 {
		o.free[x/64] &^= f.comb << (x % 64)
		clear(o.free[x/64+1 : arith.CeilDiv(end, 64)])
		return (end - x) / 64
	}
	for ; x < end; steps++ {
		struck := f.comb << (uint(x) % 64)
		o.free[x/64] &^= struck
		x += step * bits.OnesCount64(struck)
	}
	return steps
}
