package flags

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
)

// A plane has a bit for each cell, between margins that a shift may read.
type plane []uint64

const margin = 64

func (p plane) isEmpty() bool { return slices.Max(p) == 0 }

func (s *slab) planeBytes() float64 { return 24 + 8*float64(s.words) }

func (s *slab) newPlanes(count int) []plane {
	return slices.AppendSeq(make([]plane, 0, count), slices.Chunk(make(plane, count*s.words), s.words))
}

// A shift is a move or a step, as it acts on planes.
type shift struct {
	vector []int
	drop   int // levels
	offset int // cells
	// mask has the cells that it keeps within the slab, from word number from on.
	mask plane
	from int
}

// shiftBy returns nil for a vector that leads from no position of the slab to another.
func (s *slab) shiftBy(v []int) *shift {
	for j, n := range v {
		if max(n, -n) > s.most[j] {
			return nil
		}
	}
	key, drop := arith.Key(v), -s.weights.Of(v)
	if s.shifts[key] == nil && drop <= s.top {
		s.shifts[key] = &shift{vector: slices.Clone(v), drop: drop, offset: s.strides.Of(v)}
	}
	return s.shifts[key]
}

func (s *slab) drawMasks(ctx context.Context) error {
	for _, by := range s.shifts {
		if err := s.job.Spend(ctx, s.words+len(s.rows)*len(s.most), 0); err != nil {
			return err
		}
		s.drawMask(by)
	}
	return nil
}

func (s *slab) drawMask(by *shift) {
	least, most := make([]int, len(s.most)), make([]int, len(s.most))
	for _, j := range s.heaps {
		least[j] = max(0, -by.vector[j])
		most[j] = s.most[j] - max(0, by.vector[j])
	}
	mask, fastest := make(plane, s.words), s.heaps[0]
	s.eachRow(least, most, func(at game.Position) {
		lo := margin + s.strides.Of(at)
		hi := lo + most[fastest] - least[fastest]
		for w := lo / 64; w <= hi/64; w++ {
			mask[w] |= arith.Mask(lo-64*w, hi-64*w)
		}
	})
	by.from = (margin + s.strides.Of(least)) / 64
	by.mask = mask[by.from : (margin+s.strides.Of(most))/64+1]
}

// gather marks the cells that s takes to a marked one. The planes may be the same.
func (s *shift) gather(cells, marked plane) {
	mask, start := s.mask, s.from+s.offset>>6
	cells = cells[s.from:][:len(mask)]
	low, high := marked[start:][:len(mask)], marked[start+1:][:len(mask)]
	by := uint(s.offset) % 64
	if by == 0 {
		for i, m := range mask {
			cells[i] |= low[i] & m
		}
		return
	}
	for i, m := range mask {
		cells[i] |= (low[i]>>by | high[i]<<(-by%64)) & m
	}
}
