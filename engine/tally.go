package engine

import (
	"math/bits"

	"github.com/pequiv/pequiv/engine/internal/planes"
	"github.com/pequiv/pequiv/engine/internal/sweep"
	"github.com/pequiv/pequiv/internal/arith"
)

// A tally has the counts of a [Pixel].
type tally [3]int

// The places in a tally. A single game has no first and second, and so has room for its sum.
const (
	inBoth = iota
	inFirst
	inSecond
	valueSum = inFirst
)

// shades is what a raster needs to know of 64 positions.
type shades struct {
	both, first, second uint64
	values              planes.Strip // of a single game under Grundy
}

// shadesOf ignores b if there is a single game.
func (r *Raster) shadesOf(a, b *planes.Strip) shades {
	s := shades{both: a.P()}
	if r.pair {
		s.both &= b.P()
		s.first, s.second = a.Smaller(b)
	} else if r.grundy {
		s.values = *a
	}
	return s
}

// count adds the positions in mask to t.
func (r *Raster) count(t *tally, s *shades, mask uint64) {
	t[inBoth] += bits.OnesCount64(s.both & mask)
	t[inFirst] += bits.OnesCount64(s.first & mask)
	t[inSecond] += bits.OnesCount64(s.second & mask)
	if r.pair || !r.grundy {
		return
	}
	sum, largest := s.values.Sum(mask)
	t[valueSum] += sum
	r.seeValue(int64(largest))
}

// seeValue raises the largest value, which threads share.
func (r *Raster) seeValue(v int64) {
	for old := r.largest.Load(); old < v; old = r.largest.Load() {
		r.largest.CompareAndSwap(old, v)
	}
}

func (r *Raster) add(pixel int, t tally) {
	for i, n := range t {
		if n != 0 {
			r.counts[pixel][i].Add(int64(n))
		}
	}
}

// addRow cuts a slanting row of the sweep where it crosses into another pixel.
func (r *Raster) addRow(row *sweep.Row) {
	dx, dy := row.Step()
	columns := r.Columns()
	for lo := row.Lo; lo <= row.Hi; {
		x, y := row.XY(lo)
		x, y = x-r.From[r.X], y-r.From[r.Y]
		across, up := arith.FloorDiv(x, r.ScaleX), arith.FloorDiv(y, r.ScaleY)
		hi := min(row.Hi, lo+arith.FloorDiv((across+1)*r.ScaleX-1-x, dx))
		if dy != 0 {
			hi = min(hi, lo+arith.FloorDiv(y-up*r.ScaleY, -dy))
		}
		var t tally
		for w := lo >> 6; w <= hi>>6; w++ {
			mask := arith.Mask(lo-64*w, hi-64*w)
			if !r.pair && !r.grundy {
				t[inBoth] += bits.OnesCount64(row.A[w] & mask)
				continue
			}
			s := r.shadesOfRow(row, w)
			r.count(&t, &s, mask)
		}
		r.add(up*columns+across, t)
		lo = hi + 1
	}
}

func (r *Raster) shadesOfRow(row *sweep.Row, w int) shades {
	switch {
	case !r.pair:
		return r.shadesOf(&planes.Strip{Planes: row.Word(0, w)}, nil)
	case r.grundy:
		return r.shadesOf(&planes.Strip{Planes: row.Word(0, w)}, &planes.Strip{Planes: row.Word(1, w)})
	}
	a, b := row.A[w], row.B[w]
	return shades{both: a & b, first: a &^ b, second: b &^ a}
}

// addWord adds 64 positions from (x,y) rightwards, less those outside the view.
func (r *Raster) addWord(x, y int, s shades) {
	for lo := max(0, -x); lo < 64 && x+lo < r.Width; {
		hi := min(lo+r.ScaleX-1-(x+lo)%r.ScaleX, r.Width-1-x)
		mask := arith.Mask(lo, hi)
		var t tally
		r.count(&t, &s, mask)
		r.add(y/r.ScaleY*r.Columns()+(x+lo)/r.ScaleX, t)
		if diff := (s.first | s.second) & mask; diff != 0 {
			r.Difference = smaller(r.Difference, r.Position(x+bits.TrailingZeros64(diff), y))
		}
		lo = hi + 1
	}
}

func (r *Raster) addStrip(s *strip) error {
	n := s.at[0] - r.From[0]
	if n+s.length <= 0 {
		return nil
	}
	a, b := &s.values[0], &s.values[1]
	if r.X != 0 { // the view crosses the row at one position
		a = &planes.Strip{List: []uint32{uint32(a.At(-n))}}
		if r.pair {
			b = &planes.Strip{List: []uint32{uint32(b.At(-n))}}
		}
	}
	if !r.wraps() {
		x, y := r.Locate(s.at)
		r.addWord(x, y, r.shadesOf(a, b))
		return nil
	}
	for y := max(0, n) / r.Width; y < r.Height && y*r.Width < n+s.length; y++ {
		r.addWord(n-y*r.Width, y, r.shadesOf(a, b))
	}
	return nil
}
