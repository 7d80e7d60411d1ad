package engine

import (
	"cmp"
	"context"
	"errors"
	"sync/atomic"

	"github.com/pequiv/pequiv/engine/automaton"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/pace"
	"github.com/pequiv/pequiv/engine/internal/sweep"
	"github.com/pequiv/pequiv/internal/memory"
)

// A Pixel counts the positions under it.
type Pixel struct {
	Positions     int
	Both          int // P in every game drawn
	First, Second int // P in just that one of two games; under Grundy, of the smaller value there
	Sum           int // of the Grundy values of a single game
}

// A Raster is a picture of one or two games, as counts. Its memory depends on
// its pixels, not on the positions behind them.
type Raster struct {
	View
	// Difference is the smallest position of the view where two games differ.
	Difference game.Position
	// Largest is the largest Grundy value in the view of a single game.
	Largest game.Value

	pair, grundy bool
	counts       [][len(tally{})]atomic.Int64
	largest      atomic.Int64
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
	p := Pixel{Positions: size, Both: int(c[inBoth].Load())}
	if r.pair {
		p.First, p.Second = int(c[inFirst].Load()), int(c[inSecond].Load())
	} else {
		p.Sum = int(c[valueSum].Load())
	}
	return p
}

func rasterBytes(v View) float64 { return 24 * float64(v.Columns()) * float64(v.Rows()) }

func (o Options) newRaster(v View, heaps int) (*Raster, error) {
	if err := v.check(heaps); err != nil {
		return nil, err
	}
	if err := errors.Join(v.box().Check(heaps), o.fits(rasterBytes(v))); err != nil {
		return nil, err
	}
	return &Raster{View: v, counts: make([][len(tally{})]atomic.Int64, v.Columns()*v.Rows())}, nil
}

// Draw returns a picture of game a, or of a against b unless b is nil.
func Draw(ctx context.Context, a, b *game.Game, v View, o Options) (*Raster, error) {
	r, err := o.newRaster(v, a.Heaps())
	if err != nil {
		return nil, err
	}
	games := []*game.Game{a}
	if b != nil {
		if err := game.Comparable(a, b); err != nil {
			return nil, err
		}
		games = append(games, b)
	}
	r.pair, r.grundy = b != nil, a.Convention().Grundy
	if err := r.draw(ctx, games, o.holding(rasterBytes(v))); err != nil {
		return nil, err
	}
	r.Largest = game.Value(r.largest.Load())
	return r, nil
}

func (r *Raster) draw(ctx context.Context, games []*game.Game, o Options) error {
	v, a := r.View, games[0]
	if a.Infinite() || games[len(games)-1].Infinite() {
		return r.addSieved(ctx, games, o)
	}
	if v.wraps() {
		return o.scan(ctx, games, v.box().Bounds[0], r.addWrapped)
	}
	job := sweep.Job{Games: games, Window: v.box(), From: v.From, Axes: []int{v.X, v.Y}}
	p, err := o.plan(ctx, job)
	switch apart := errors.Is(err, sweep.ErrApart); {
	case apart && a.Heaps() == 2:
		return r.addTables(ctx, games, o)
	case apart, o.method == plainOnly, memory.Exceeded(err) && a.Heaps() > 3:
		return r.addPlainly(ctx, games, o)
	}
	if err != nil {
		return err
	}
	found := make([]game.Position, p.Threads)
	var slants []*slant
	if v.suitsSlants() && o.fits(float64(p.Threads)*slantBytes(v)) == nil {
		for range p.Threads {
			slants = append(slants, r.newSlant())
		}
	}
	err = p.Run(ctx, func(thread int) func(*sweep.Row) {
		addRow := r.addRow
		if slants != nil {
			addRow = slants[thread].addRow
		}
		return func(row *sweep.Row) {
			addRow(row)
			if r.pair {
				found[thread] = smaller(found[thread], row.SmallestDifference())
			}
		}
	}, o.proceed)
	for _, s := range slants {
		s.flush()
	}
	for _, at := range found {
		r.Difference = smaller(r.Difference, at)
	}
	return err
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
			r.addWord(x-v.From[0], time-v.From[1], shades{both: row[min(x/64, len(row)-1)]})
			if meter.Due(64) {
				share := float64(time) / float64(box[1])
				stop = o.lookUp(ctx, share*share)
			}
		}
		return stop == nil
	})
	return r, cmp.Or(err, stop)
}
