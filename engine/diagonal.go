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

// diagonals has one thread's counts for two diagonals of pixels.
type diagonals struct {
	*Raster
	// counts[c] is for the pixels of column c in the rows diagonal − c and one below.
	counts   [][2]tally
	diagonal int
	lo, hi   int // the columns that have counts

	planes [len(tally{})][]uint64 // the words of a row that are to be counted
	padded []uint64
	before []int // the set bits before each word
}

// diagonalsBytes is the memory of one thread's diagonals, at most.
func diagonalsBytes(v View) float64 { return 48*float64(v.Columns()) + float64(v.Width) + 256 }

func (r *Raster) newDiagonals() *diagonals {
	return &diagonals{Raster: r, counts: make([][2]tally, r.Columns()), hi: -1}
}

// suitsDiagonals reports whether the pixels are squares of more than one position.
func (v View) suitsDiagonals() bool { return v.ScaleX == v.ScaleY && v.ScaleX > 1 }

// addRow is [Raster.addRow], but its counts reach the raster only with flush.
func (d *diagonals) addRow(row *sweep.Row) {
	if dx, dy := row.Step(); dx != 1 || dy != -1 {
		d.Raster.addRow(row)
		return
	}
	x, y := row.XY(row.Lo)
	x, y = x-d.From[d.X], y-d.From[d.Y]
	side := d.ScaleX
	lo, hi := x/side, (x+row.Hi-row.Lo)/side
	if diagonal := (x + y) / side; diagonal != d.diagonal || d.hi < 0 {
		d.flush()
		d.diagonal, d.lo = diagonal, lo
	}
	d.lo, d.hi = min(d.lo, lo), max(d.hi, hi)
	at := cuts{counts: d.counts[lo : hi+1], first: row.Lo&63 - x%side, upper: (x+y)%side + 1, side: side}
	switch {
	case d.pair:
		d.readPair(row)
		for kind, plane := range d.planes {
			d.tallyUp(at, plane, kind, 1)
		}
	case d.grundy:
		d.addValues(at, row)
	default:
		d.tallyUp(at, d.read(row, row.A), inBoth, 1)
	}
}

// cuts says where columns begin in the words of a row, and how many bits of each lie in the upper pixel.
type cuts struct {
	counts             [][2]tally
	first, upper, side int
}

// read returns the bits of a plane that count, from the word of the row's first on.
func (d *diagonals) read(row *sweep.Row, plane []uint64) []uint64 {
	first, last := row.Lo>>6, row.Hi>>6
	d.planes[0] = append(d.planes[0][:0], plane[first:last+1]...)
	words := d.planes[0]
	words[0] &= row.Mask(first)
	words[last-first] &= row.Mask(last)
	return words
}

func (d *diagonals) readPair(row *sweep.Row) {
	for kind := range d.planes {
		d.planes[kind] = d.planes[kind][:0]
	}
	for w := row.Lo >> 6; w <= row.Hi>>6; w++ {
		shades, mask := d.shadesOfRow(row, w), row.Mask(w)
		d.planes[inBoth] = append(d.planes[inBoth], shades.both&mask)
		d.planes[inFirst] = append(d.planes[inFirst], shades.first&mask)
		d.planes[inSecond] = append(d.planes[inSecond], shades.second&mask)
	}
}

func (d *diagonals) addValues(at cuts, row *sweep.Row) {
	d.tallyUp(at, d.read(row, row.A), inBoth, 1)
	for v := row.Planes(0) - 1; int64(v) > d.largest.Load(); v-- {
		if row.Count(v) > 0 {
			d.seeValue(int64(v))
		}
	}
	for k := range row.Digits() {
		d.planes[1] = append(d.planes[1][:0], make([]uint64, len(d.planes[0]))...)
		digit := d.planes[1]
		for v := range row.Planes(0) {
			if v>>k&1 == 0 {
				continue
			}
			for w, word := range d.read(row, row.Plane(0, v)) {
				digit[w] |= word
			}
		}
		d.tallyUp(at, digit, valueSum, 1<<k)
	}
}

// tallyUp adds the set bits of words, each with a weight, to one kind of count.
func (d *diagonals) tallyUp(at cuts, words []uint64, kind, weight int) {
	if at.side <= 64 {
		d.padded = append(append(append(d.padded[:0], 0), words...), 0)
		tallyNarrow(at, d.padded, kind, weight)
		return
	}
	before, total := d.before[:0], 0
	for _, word := range words {
		before = append(before, total)
		total += bits.OnesCount64(word)
	}
	d.before = before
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

func (d *diagonals) flush() {
	for c := d.lo; c <= d.hi; c++ {
		for down, t := range d.counts[c] {
			d.add((d.diagonal-c-down)*len(d.counts)+c, t) // a pixel outside the view has no counts to add
		}
		d.counts[c] = [2]tally{}
	}
	d.hi = -1
}
