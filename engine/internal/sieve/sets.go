package sieve

import (
	"math"
	"math/bits"
)

// A set holds values, as bits.
type set struct {
	words []uint64
	full  int // words at the start with no gap
}

func (v *values) insert(s *set, value uint32) error {
	w := int(value / 64)
	if w >= len(s.words) {
		before := cap(s.words)
		s.words = append(s.words, make([]uint64, w+1-len(s.words))...)
		if err := v.Hold(8 * float64(cap(s.words)-before)); err != nil {
			return err
		}
	}
	s.words[w] |= 1 << (value % 64)
	for s.full < len(s.words) && s.words[s.full] == math.MaxUint64 {
		s.full++
	}
	return nil
}

// least is the least value that no option has.
func (v *values) least(bit uint64) uint32 {
	start := 0
	for _, s := range v.through {
		start = max(start, s.full)
	}
	for w := start; ; w++ {
		var taken uint64
		for _, s := range v.through {
			if w < len(s.words) {
				taken |= s.words[w]
			}
		}
		for missing := ^taken; missing != 0; missing &= missing - 1 {
			if value := 64*w + bits.TrailingZeros64(missing); v.seen[value]&bit == 0 {
				return uint32(value)
			}
		}
	}
}
