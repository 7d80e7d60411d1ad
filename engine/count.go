package engine

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/planes"
	"github.com/pequiv/pequiv/engine/internal/sweep"
)

// Count returns the number of P-positions of g in w.
func Count(ctx context.Context, g *game.Game, w game.Window, o Options) (int, error) {
	counts, err := Histogram(ctx, outcomesOf(g), w, o)
	if err != nil {
		return 0, err
	}
	return counts[0], nil
}

// Histogram returns how many positions of w have each value, from 0 up to the
// largest that occurs.
func Histogram(ctx context.Context, g *game.Game, w game.Window, o Options) ([]int, error) {
	if err := w.Check(g.Heaps()); err != nil {
		return nil, err
	}
	var h histogram
	err := o.answer(ctx, &question{
		Job: sweep.Job{Games: []*game.Game{g}, Window: w},
		swept: func(p *sweep.Plan) (err error) {
			h, err = o.sweepHistogram(ctx, p)
			return err
		},
		take: func(s *strip) error {
			h.addStrip(&s.values[0])
			return nil
		},
	})
	if err != nil {
		return nil, err
	}
	if !g.Convention().Grundy { // strips do not count their N-positions
		h = append(h, 0)[:1]
		h.add(1, int(math.Round(w.Size()))-h[0])
	}
	return slices.Clip(h), nil
}

// A histogram counts positions by value. It ends with the last that occurs.
type histogram []int

func (h *histogram) add(v, count int) {
	if v >= len(*h) {
		if count == 0 {
			return
		}
		*h = append(*h, make(histogram, v+1-len(*h))...)
	}
	(*h)[v] += count
}

func (h *histogram) addStrip(s *planes.Strip) {
	for v, plane := range s.Planes {
		h.add(v, bits.OnesCount64(plane))
	}
	for _, v := range s.List {
		h.add(int(v), 1)
	}
}

func (o Options) sweepHistogram(ctx context.Context, p *sweep.Plan) (histogram, error) {
	// Threads write to these at every row, so they keep off each other's cache lines.
	const apart = 16
	parts := make([]struct {
		histogram
		_ [apart]int
	}, p.Threads)
	grundy := p.Games[0].Convention().Grundy
	err := p.Run(ctx, func(thread int) func(*sweep.Row) {
		part := &parts[thread].histogram
		*part = make(histogram, 0, 2*apart)
		return func(r *sweep.Row) {
			// The largest value has what the others leave.
			left, largest := r.Hi-r.Lo+1, 1
			if grundy {
				largest = r.Planes(0) - 1
			}
			for v := range largest {
				count := r.Count(v)
				part.add(v, count)
				left -= count
			}
			part.add(largest, left)
		}
	}, o.proceed)
	var h histogram
	for _, part := range parts {
		for v, count := range part.histogram {
			h.add(v, count)
		}
	}
	return h, err
}
