package planes

import (
	"math/bits"

	"github.com/pequiv/pequiv/engine/game"
)

// A Strip holds the values of up to 64 positions in a row. Where they may be too
// many for a plane each, it lists them instead.
type Strip struct {
	Planes Word
	List   []uint32
}

// At returns the value of position i.
func (s *Strip) At(i int) game.Value {
	if s.List != nil {
		return game.Value(s.List[i])
	}
	return s.Planes.At(i)
}

// P has the P-positions.
func (s *Strip) P() (isP uint64) {
	if s.List == nil {
		return s.Planes[0]
	}
	for i, v := range s.List {
		if v == 0 {
			isP |= 1 << i
		}
	}
	return isP
}

// Digit returns binary digit k of each Grundy value.
func (s *Strip) Digit(k int) uint64 {
	digit := s.Planes.Digit(k)
	for i, v := range s.List {
		digit |= uint64(v>>k&1) << i
	}
	return digit
}

// Sum is [Word.Sum].
func (s *Strip) Sum(mask uint64) (sum int, largest game.Value) {
	if s.List == nil {
		return s.Planes.Sum(mask)
	}
	for mask &= 1<<len(s.List) - 1; mask != 0; mask &= mask - 1 {
		v := s.At(bits.TrailingZeros64(mask))
		sum += int(v)
		largest = max(largest, v)
	}
	return sum, largest
}

// Smaller is [Smaller] for strips of the same positions.
func (s *Strip) Smaller(t *Strip) (inS, inT uint64) {
	if s.List == nil {
		return Smaller(s.Planes, t.Planes)
	}
	for i, v := range s.List {
		if v < t.List[i] {
			inS |= 1 << i
		} else if v > t.List[i] {
			inT |= 1 << i
		}
	}
	return inS, inT
}
