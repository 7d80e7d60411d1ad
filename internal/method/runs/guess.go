package runs

import (
	"slices"

	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// mostModulus is beyond any number of cases that could be listed.
const mostModulus = 1 << 30

// guess reads a case off the sample, for the n that are congruent to its own by a modulus and by each step.
// A step is the least change of n that moves the multiples of stride·n by whole copies of a word.
func (s *sample) guess(stride, modulus int) (c claim.Case, steps []int, fits bool) {
	r := reader{sample: s, stride: stride, block: stride * s.n}
	prefix, prefixFits := r.read(0, s.Preperiod)
	cycle, cycleFits := r.read(s.Preperiod, len(s.values))
	c = claim.Case{Modulus: modulus, Preperiod: length(prefix), Period: length(cycle), Prefix: prefix, Cycle: cycle}
	if c.Period.Slope == 0 {
		r.noteWord(s.Period)
	}
	for _, step := range r.steps {
		c.Modulus = arith.LCM(min(c.Modulus, mostModulus), step)
		if c.Modulus >= mostModulus {
			return c, nil, false
		}
	}
	return c, r.steps, prefixFits && cycleFits && c.Preperiod.Plus(c.Period).Slope <= claim.MaxSlope
}

func length(runs []claim.Run) (sum claim.Affine) {
	for _, r := range runs {
		sum = sum.Plus(r.Length)
	}
	return sum
}

// A reader cuts a sample into runs. Each of those that grow fills one or more blocks, but for their ends.
type reader struct {
	*sample
	stride, block int
	steps         []int
}

// nearest is the number of the boundary of blocks that is nearest to a heap.
func (r *reader) nearest(heap int) int { return (heap + r.block/2) / r.block }

func (r *reader) noteWord(size int) { r.steps = append(r.steps, size/arith.GCD(size, r.stride)) }

// read cuts up the values of some heaps. It reports false if the middle of a block does not repeat.
func (r *reader) read(from, to int) (runs []claim.Run, fits bool) {
	quarter := r.block / 4
	for block := r.nearest(from); block < r.nearest(to); {
		low, high := block*r.block+quarter, (block+1)*r.block-quarter
		if low < from || high > to {
			return nil, false
		}
		size := arith.LeastPeriod(r.values[low:high])
		if size > quarter/2 {
			return nil, false
		}
		for low > from && r.values[low-1] == r.values[low-1+size] {
			low--
		}
		for high < to && r.values[high] == r.values[high-size] {
			high++
		}
		blocks := r.nearest(high) - block
		high -= (high - low) % size
		grown := claim.Affine{Slope: blocks * r.stride, Offset: high - low - blocks*r.block}
		runs = slices.Concat(runs, once(r.values[from:low]), []claim.Run{{Word: word(r.values[low : low+size]), Length: grown}})
		r.noteWord(size)
		from, block = high, block+blocks
	}
	return append(runs, once(r.values[from:to])...), true
}
