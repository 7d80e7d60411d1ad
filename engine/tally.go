package engine

import (
	"context"
	"math/bits"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/pace"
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
	values              planes.Word // of a single game under Grundy
}

// shadesOf takes nil for b if there is a single game.
func (r *Raster) shadesOf(a, b planes.Word) shades {
	switch {
	case r.pair:
		s := shades{both: a[0] & b[0]}
		s.first, s.second = planes.Smaller(a, b)
		return s
	case r.grundy:
		return shades{both: a[0], values: a}
	}
	return shades{both: a[0]}
}

// count adds the positions in mask to t.
func (r *Raster) count(t *tally, s *shades, mask uint64) {
	t[inBoth] += bits.OnesCount64(s.both & mask)
	t[inFirst] += bits.OnesCount64(s.first & mask)
	t[inSecond] += bits.OnesCount64(s.second & mask)
	if s.values == nil {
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
		return r.shadesOf(row.Word(0, w), nil)
	case r.grundy:
		return r.shadesOf(row.Word(0, w), row.Word(1, w))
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

func (r *Raster) addWrapped(first int, a, b planes.Word) bool {
	n := first - r.From[0]
	for y := max(0, n) / r.Width; y < r.Height && y*r.Width < n+64; y++ {
		r.addWord(n-y*r.Width, y, r.shadesOf(a, b))
	}
	return true
}

// addTables serves two games that cannot be swept together.
func (r *Raster) addTables(ctx context.Context, games []*game.Game, o Options) error {
	a, err := Tabulate(ctx, games[0], r.box(), o)
	if err != nil {
		return err
	}
	b, err := Tabulate(ctx, games[1], r.box(), o.holding(a.bytes()))
	if err != nil {
		return err
	}
	var meter pace.Meter
	for y := range r.Height {
		for x := 0; x < r.Width; x += 64 {
			if meter.Due(64) {
				if err := o.lookUp(ctx, float64(y)/float64(r.Height)); err != nil {
					return err
				}
			}
			p := r.Position(x, y)
			s := shades{both: a.Word(p) & b.Word(p)}
			s.first, s.second = a.smaller(b, p)
			r.addWord(x, y, s)
		}
	}
	return nil
}

func (r *Raster) addPlainly(ctx context.Context, games []*game.Game, o Options) error {
	if err := o.fits(float64(r.Width) * float64(r.Height) * bytesPerOutcome(len(r.From))); err != nil {
		return err
	}
	if r.pair {
		o = o.halved()
	}
	var evaluators []*Evaluator
	for _, g := range games {
		evaluators = append(evaluators, NewEvaluator(g, o))
	}
	var words [2]planes.Word
	rectangle := game.Box(r.Width, r.Height)
	for xy := range rectangle.Positions() {
		for i, e := range evaluators {
			e.within(rectangle, xy)
			v, err := e.evaluate(ctx, r.Position(xy[0], xy[1]))
			if err != nil {
				return err
			}
			words[i] = words[i].Single(e.game.Convention(), v)
		}
		r.addWord(xy[0], xy[1], r.shadesOf(words[0], words[1]))
	}
	return nil
}
