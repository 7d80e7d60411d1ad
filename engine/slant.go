package engine

// Most sweeps have the diagonals x + y = t for rows, and most pictures have
// square pixels, of a side s. Then a row cuts every column of pixels at the
// same offset, and s rows in turn meet the same two diagonals of pixels. So a
// thread counts on its own, and adds to the raster once in s rows.

import (
	"math/bits"

	"github.com/pequiv/pequiv/engine/internal/sweep"
	"github.com/pequiv/pequiv/internal/arith"
)

// A slant has one thread's counts for two diagonals of pixels.
type slant struct {
	*Raster
	// counts[c] is for the pixels of column c in the rows diagonal − c and one below.
	counts   [][2]tally
	diagonal int
	lo, hi   int // the columns that have counts

	planes [len(tally{})][]uint64 // the words of a row that are to be counted
	padded []uint64
	before []int // the set bits before each word
}

// slantBytes is the memory of one slant, at most.
func slantBytes(v View) float64 { return 48*float64(v.Columns()) + float64(v.Width) + 256 }

func (r *Raster) newSlant() *slant {
	return &slant{Raster: r, counts: make([][2]tally, r.Columns()), hi: -1}
}

// suitsSlants reports whether the pixels are squares of more than one position.
func (v View) suitsSlants() bool { return v.ScaleX == v.ScaleY && v.ScaleX > 1 }

// addRow is [Raster.addRow], but its counts reach the raster only with flush.
func (s *slant) addRow(row *sweep.Row) {
	if dx, dy := row.Step(); dx != 1 || dy != -1 {
		s.Raster.addRow(row)
		return
	}
	x, y := row.XY(row.Lo)
	x, y = x-s.From[s.X], y-s.From[s.Y]
	side := s.ScaleX
	lo, hi := x/side, (x+row.Hi-row.Lo)/side
	if diagonal := (x + y) / side; diagonal != s.diagonal || s.hi < 0 {
		s.flush()
		s.diagonal, s.lo = diagonal, lo
	}
	s.lo, s.hi = min(s.lo, lo), max(s.hi, hi)
	at := cuts{counts: s.counts[lo : hi+1], first: row.Lo&63 - x%side, upper: (x+y)%side + 1, side: side}
	switch {
	case s.pair:
		s.readPair(row)
		for kind, plane := range s.planes {
			s.tallyUp(at, plane, kind, 1)
		}
	case s.grundy:
		s.addValues(at, row)
	default:
		s.tallyUp(at, s.read(row, row.A), inBoth, 1)
	}
}

// cuts says where columns begin in the words of a row, and how many bits of each lie in the upper pixel.
type cuts struct {
	counts             [][2]tally
	first, upper, side int
}

// read returns the bits of a plane that count, from the word of the row's first on.
func (s *slant) read(row *sweep.Row, plane []uint64) []uint64 {
	first, last := row.Lo>>6, row.Hi>>6
	s.planes[0] = append(s.planes[0][:0], plane[first:last+1]...)
	words := s.planes[0]
	words[0] &= row.Mask(first)
	words[last-first] &= row.Mask(last)
	return words
}

func (s *slant) readPair(row *sweep.Row) {
	for kind := range s.planes {
		s.planes[kind] = s.planes[kind][:0]
	}
	for w := row.Lo >> 6; w <= row.Hi>>6; w++ {
		shades, mask := s.shadesOfRow(row, w), row.Mask(w)
		s.planes[inBoth] = append(s.planes[inBoth], shades.both&mask)
		s.planes[inFirst] = append(s.planes[inFirst], shades.first&mask)
		s.planes[inSecond] = append(s.planes[inSecond], shades.second&mask)
	}
}

func (s *slant) addValues(at cuts, row *sweep.Row) {
	s.tallyUp(at, s.read(row, row.A), inBoth, 1)
	for v := row.Planes(0) - 1; int64(v) > s.largest.Load(); v-- {
		if row.Count(v) > 0 {
			s.seeValue(int64(v))
		}
	}
	for k := range row.Digits() {
		s.planes[1] = append(s.planes[1][:0], make([]uint64, len(s.planes[0]))...)
		digit := s.planes[1]
		for v := range row.Planes(0) {
			if v>>k&1 == 0 {
				continue
			}
			for w, word := range s.read(row, row.Plane(0, v)) {
				digit[w] |= word
			}
		}
		s.tallyUp(at, digit, valueSum, 1<<k)
	}
}

// tallyUp adds the set bits of words, each with a weight, to one kind of count.
func (s *slant) tallyUp(at cuts, words []uint64, kind, weight int) {
	if at.side <= 64 {
		s.padded = append(append(append(s.padded[:0], 0), words...), 0)
		tallyNarrow(at, s.padded, kind, weight)
		return
	}
	before, total := s.before[:0], 0
	for _, word := range words {
		before = append(before, total)
		total += bits.OnesCount64(word)
	}
	s.before = before
	if total == 0 {
		return
	}
	below := func(bit int) int {
		w := max(bit, 0) >> 6
		if w >= len(words) {
			return total
		}
		return before[w] + bits.OnesCount64(words[w]&(1<<(max(bit, 0)&63)-1))
	}
	passed, start := 0, at.first
	for c := range at.counts {
		upper, both := below(start+at.upper), below(start+at.side)
		at.counts[c][0][kind] += weight * (upper - passed)
		at.counts[c][1][kind] += weight * (both - upper)
		passed = both
		start += at.side
	}
}

// tallyNarrow is tallyUp for columns that fit a word, with a word of zeros at each end.
func tallyNarrow(at cuts, padded []uint64, kind, weight int) {
	upper := arith.Mask(0, at.upper-1)
	lower := arith.Mask(at.upper, at.side-1)
	start := at.first + 64
	for c := range at.counts {
		w, shift := start>>6, start&63
		word := padded[w]>>shift | padded[w+1]<<(63-shift)<<1
		at.counts[c][0][kind] += weight * bits.OnesCount64(word&upper)
		at.counts[c][1][kind] += weight * bits.OnesCount64(word&lower)
		start += at.side
	}
}

func (s *slant) flush() {
	for c := s.lo; c <= s.hi; c++ {
		for down, t := range s.counts[c] {
			s.add((s.diagonal-c-down)*len(s.counts)+c, t) // a pixel outside the view has no counts to add
		}
		s.counts[c] = [2]tally{}
	}
	s.hi = -1
}
