package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/pequiv/pequiv/engine/automaton"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/pace"
	"github.com/pequiv/pequiv/engine/internal/sweep"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/memory"
)

// A Pixel counts the positions under it.
type Pixel struct {
	Positions     int
	Both          int // P in every game drawn
	First, Second int // P in just that one of two games
}

// A Raster is a picture of one or two games, as counts. Its memory depends on
// its pixels, not on the positions behind them.
type Raster struct {
	View
	// Difference is the smallest position of the view where two games differ.
	Difference game.Position

	pair   bool
	counts [][3]atomic.Int64
}

// At returns the pixel in a column and a row, counted from the bottom left.
func (r *Raster) At(column, row int) Pixel {
	c := &r.counts[row*r.Columns()+column]
	left, bottom := column*r.ScaleX, row*r.ScaleY
	width, height := min(r.ScaleX, r.Width-left), min(r.ScaleY, r.Height-bottom)
	size := width * height
	if r.wraps() && bottom+height == r.Height {
		size -= width - min(width, max(0, r.Length-(r.Height-1)*r.Width-left))
	}
	return Pixel{size, int(c[0].Load()), int(c[1].Load()), int(c[2].Load())}
}

func rasterBytes(v View) float64 { return 24 * float64(v.Columns()) * float64(v.Rows()) }

func (o Options) newRaster(v View, heaps int) (*Raster, error) {
	axes := heaps == 1 && v.Width > 0 && arith.CeilDiv(v.Length, v.Width) == v.Height || 0 <= v.X && v.X < v.Y && v.Y < heaps
	if len(v.From) != heaps || !axes || min(v.Width, v.Height, v.ScaleX, v.ScaleY) < 1 || slices.Min(v.From) < 0 {
		return nil, fmt.Errorf("the view %+v is no rectangle of positions on %d heaps; check its corner, axes and sizes", v, heaps)
	}
	if err := errors.Join(v.box().Check(heaps), o.fits(rasterBytes(v))); err != nil {
		return nil, err
	}
	return &Raster{View: v, counts: make([][3]atomic.Int64, v.Columns()*v.Rows())}, nil
}

// Draw returns a picture of game a, or of a against b unless b is nil.
func Draw(ctx context.Context, a, b *game.Game, v View, o Options) (*Raster, error) {
	r, err := o.newRaster(v, a.Heaps())
	if err != nil {
		return nil, err
	}
	o = o.holding(rasterBytes(v))
	games := []*game.Game{a}
	if r.pair = b != nil; r.pair {
		if err := game.Comparable(a, b); err != nil {
			return nil, err
		}
		games = append(games, b)
	}
	if v.wraps() {
		return r, o.scan(ctx, games, v.box().Bounds[0], r.addWrapped)
	}
	job := sweep.Job{Games: games, Window: v.box(), From: v.From, Axes: []int{v.X, v.Y}}
	p, err := o.plan(ctx, job)
	switch apart := errors.Is(err, sweep.ErrApart); {
	case apart && a.Heaps() == 2:
		return r, r.addTables(ctx, games, o)
	case apart, o.method == plainOnly, memory.Exceeded(err) && a.Heaps() > 3:
		return r, r.addPlainly(ctx, games, o)
	}
	if err != nil {
		return nil, err
	}
	found := make([]game.Position, p.Threads)
	err = p.Run(ctx, func(thread int) func(*sweep.Row) {
		return func(row *sweep.Row) {
			if r.addRow(row); r.pair {
				found[thread] = smaller(found[thread], row.SmallestDifference())
			}
		}
	}, o.proceed)
	for _, at := range found {
		r.Difference = smaller(r.Difference, at)
	}
	return r, err
}

// DrawRule returns a picture of an automaton, as a game of (cell, time) with P for 1.
func DrawRule(ctx context.Context, rule *automaton.Rule, v View, o Options) (*Raster, error) {
	r, err := o.newRaster(v, 2)
	if err != nil {
		return nil, err
	}
	box := v.box().Bounds
	var meter pace.Meter
	var stop error
	err = o.holding(rasterBytes(v)).history(ctx, rule, box[0], box[1], func(time int, row []uint64) bool {
		for x := v.From[0] &^ 63; x < box[0] && time >= v.From[1] && stop == nil; x += 64 {
			r.addWord(x-v.From[0], time-v.From[1], row[min(x/64, len(row)-1)], 0)
			if meter.Due(64) {
				share := float64(time) / float64(box[1])
				stop = o.lookUp(ctx, share*share)
			}
		}
		return stop == nil
	})
	return r, cmp.Or(err, stop)
}

// tally counts P in every game, in the first only and in the second only.
type tally [3]int

func (t *tally) add(a, b uint64, pair bool) {
	if !pair {
		t[0] += bits.OnesCount64(a)
		return
	}
	t[0] += bits.OnesCount64(a & b)
	t[1] += bits.OnesCount64(a &^ b)
	t[2] += bits.OnesCount64(b &^ a)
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
		hi := min(row.Hi, lo+(r.ScaleX-1-x%r.ScaleX)/dx)
		if dy != 0 {
			hi = min(hi, lo+y%r.ScaleY/-dy)
		}
		var t tally
		for w := lo >> 6; w <= hi>>6; w++ {
			mask, b := arith.Mask(lo-64*w, hi-64*w), uint64(0)
			if r.pair {
				b = row.B[w]
			}
			t.add(row.A[w]&mask, b&mask, r.pair)
		}
		r.add(y/r.ScaleY*columns+x/r.ScaleX, t)
		lo = hi + 1
	}
}

// addWord adds 64 positions from (x,y) rightwards, less those outside the view.
func (r *Raster) addWord(x, y int, a, b uint64) {
	for lo := max(0, -x); lo < 64 && x+lo < r.Width; {
		hi := min(lo+r.ScaleX-1-(x+lo)%r.ScaleX, r.Width-1-x)
		mask := arith.Mask(lo, hi)
		var t tally
		t.add(a&mask, b&mask, r.pair)
		r.add(y/r.ScaleY*r.Columns()+(x+lo)/r.ScaleX, t)
		if diff := (a ^ b) & mask; r.pair && diff != 0 {
			r.Difference = smaller(r.Difference, r.Position(x+bits.TrailingZeros64(diff), y))
		}
		lo = hi + 1
	}
}

func (r *Raster) addWrapped(first int, a, b uint64) bool {
	n := first - r.From[0]
	for y := max(0, n) / r.Width; y < r.Height && y*r.Width < n+64; y++ {
		r.addWord(n-y*r.Width, y, a, b)
	}
	return true
}

func (r *Raster) addTables(ctx context.Context, games []*game.Game, o Options) error {
	var tables [2]*Table
	for i, g := range games {
		var err error
		if tables[i], err = Tabulate(ctx, g, r.box(), o); err != nil {
			return err
		}
		o = o.holding(tableBytes(r.box()))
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
			r.addWord(x, y, tables[0].Word(p), tables[1].Word(p))
		}
	}
	return nil
}

func (r *Raster) addPlainly(ctx context.Context, games []*game.Game, o Options) error {
	if err := o.fits(float64(r.Width) * float64(r.Height) * bytesPerOutcome(len(r.From))); err != nil {
		return err
	}
	if len(games) == 2 {
		o = o.halved()
	}
	var evaluators []*Evaluator
	for _, g := range games {
		evaluators = append(evaluators, NewEvaluator(g, o))
	}
	for xy := range game.Box(r.Width, r.Height).Positions() {
		var isP [2]uint64
		for i, e := range evaluators {
			outcome, err := e.Outcome(ctx, r.Position(xy[0], xy[1]))
			if err != nil {
				return err
			}
			if outcome == game.P {
				isP[i] = 1
			}
		}
		r.addWord(xy[0], xy[1], isP[0], isP[1])
	}
	return nil
}
