package engine

import (
	"cmp"
	"context"
	"errors"
	"sync/atomic"

	"github.com/pequiv/pequiv/engine/automaton"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/sweep"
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
	return o.answer(ctx, &question{
		Job:     sweep.Job{Games: games, Window: r.box(), From: r.From, Axes: []int{r.X, r.Y}},
		swept:   func(p *sweep.Plan) error { return r.sweep(ctx, p, o) },
		take:    r.addStrip,
		restart: func() { clear(r.counts) },
	})
}

func (r *Raster) sweep(ctx context.Context, p *sweep.Plan, o Options) error {
	v := r.View
	found := make([]game.Position, p.Threads)
	var byThread []*diagonals
	if v.suitsDiagonals() && o.fits(float64(p.Threads)*diagonalsBytes(v)) == nil {
		for range p.Threads {
			byThread = append(byThread, r.newDiagonals())
		}
	}
	err := p.Run(ctx, func(thread int) func(*sweep.Row) {
		addRow := r.addRow
		if byThread != nil {
			addRow = byThread[thread].addRow
		}
		return func(row *sweep.Row) {
			addRow(row)
			if r.pair {
				found[thread] = smaller(found[thread], row.SmallestDifference())
			}
		}
	}, o.proceed)
	for _, s := range byThread {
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
	b := o.budget()
	var stop error
	err = o.holding(rasterBytes(v)).history(ctx, rule, box[0], box[1], func(time int, row []uint64) bool {
		for x := v.From[0] &^ 63; x < box[0] && time >= v.From[1] && stop == nil; x += 64 {
			r.addWord(x-v.From[0], time-v.From[1], shades{both: row[min(x/64, len(row)-1)]})
			share := float64(time) / float64(box[1])
			stop = b.Spend(ctx, 64, share*share)
		}
		return stop == nil
	})
	return r, cmp.Or(err, stop)
}
