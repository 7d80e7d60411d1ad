package draw

import (
	"context"
	"fmt"
	"math"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/internal/budget"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/values"
)

const (
	// workPerValue is one look-up in a closed form, in the units of [values.Work].
	workPerValue = 2000
	// workPerCut is what the sweep adds each time that one of its rows enters a pixel.
	workPerCut = 300
	// grundyWork is how many times as much a sweep of Grundy values takes.
	grundyWork = 4
	// seamPixels, times the picture's side, is about how many pixels straddle a seam.
	seamPixels = 8
)

// lookUps is how many values near the origin a picture may look up, or the same work in a sweep.
var lookUps = map[Quality]float64{Fine: 1 << 24, Quick: 1 << 20}

// Draw draws a view by a sweep or by closed forms, whichever is quicker. Where
// both would take longer than the quality allows, it estimates by closed forms.
func (r *Renderer) Draw(ctx context.Context, v engine.View, quality Quality) (*Picture, error) {
	if !r.onBoard(v) {
		return r.sweep(ctx, v) // the engine says what is wrong
	}
	if r.Formula != nil {
		return r.withFormula(ctx, v, quality)
	}
	work := r.sweepWork(v)
	if work < max(values.LeastWork, workPerValue*max(pixelsOf(v), lookUps[quality])) {
		return r.sweep(ctx, v)
	}
	forms, err := r.forms(ctx, work, quality)
	switch {
	case err != nil:
		return nil, err
	case forms == nil:
		return r.sweep(ctx, v)
	case quality == Exact && workPerValue*countingCost(forms, v) < work:
		return r.count(ctx, forms, v)
	case quality == Exact:
		return r.sweep(ctx, v)
	case quality == Fine && len(forms) == 2 && 2*positionsOf(v) <= lookUps[quality]:
		return r.count(ctx, forms, v)
	case quality == Fine && len(forms) == 2 && work < r.patienceWithPair(v):
		return r.sweep(ctx, v)
	}
	p, err := r.sketch(ctx, forms, v, lookUps[quality])
	if err != nil || len(forms) == 1 {
		return p, err
	}
	return p, r.steady(ctx, p, quality)
}

// steady takes the noise out of a comparison by samples. Where they show no
// difference, P in both is P in the first game, which is known far better.
func (r *Renderer) steady(ctx context.Context, p *Picture, quality Quality) error {
	if !p.Estimated {
		return nil
	}
	first, err := r.Alone(0).Draw(ctx, p.View, quality)
	if err != nil {
		return err
	}
	for i, sampled := range p.pixels {
		if sampled.First+sampled.Second == 0 {
			own := first.At(i%p.stride, i/p.stride)
			p.pixels[i] = engine.Pixel{Positions: own.Positions, Both: own.Both}
		}
	}
	return nil
}

// patienceWithPair is the most work to spend on two games that differ, since an
// estimate may miss differences. It is far more if that would leave none to ring.
func (r *Renderer) patienceWithPair(v engine.View) float64 {
	const muchLonger = 100
	if differenceIn(v, r.compared) == nil {
		return muchLonger * values.LongWork
	}
	return values.LongWork
}

func pixelsOf(v engine.View) float64    { return float64(v.Columns()) * float64(v.Rows()) }
func positionsOf(v engine.View) float64 { return float64(v.Width) * float64(v.Height) }

// onBoard lets a view start at the largest heaps, as closed forms have room to spare.
func (r *Renderer) onBoard(v engine.View) bool {
	g := r.Sources[0].Game
	if board.Check(g, v.From) != nil || min(v.Width, v.Height, v.ScaleX, v.ScaleY) < 1 || max(v.Width, v.Height) > game.MaxHeapSize {
		return false
	}
	if g.Heaps() == 1 {
		return v.Length > 0 && (v.Length-1)/v.Width == v.Height-1 && v.Length-1 <= game.MaxHeapSize
	}
	return 0 <= v.X && v.X < v.Y && v.Y < g.Heaps()
}

func (r *Renderer) sweepWork(v engine.View) float64 {
	const bitsPerWord = 64
	cuts := min(1, 1/float64(min(v.ScaleX, bitsPerWord))+1/float64(v.ScaleY))
	work := float64(len(r.Sources))*values.WorkAt(v.Position(v.Width-1, v.Height-1)) + workPerCut*cuts*positionsOf(v)
	work *= values.Slowness(r.Games()...)
	if r.Sources[0].Game.Convention().Grundy {
		return grundyWork * work
	}
	return work
}

func (r *Renderer) sweep(ctx context.Context, v engine.View) (*Picture, error) {
	var second *game.Game
	if len(r.Sources) == 2 {
		second = r.Sources[1].Game
	}
	raster, err := engine.Draw(ctx, r.Sources[0].Game, second, v, r.options.Engine)
	if err != nil {
		return nil, err
	}
	return Of(raster), nil
}

// countingCost is how many look-ups exact counts take.
func countingCost(forms []*values.Source, v engine.View) float64 {
	pixels, positions := pixelsOf(v), positionsOf(v)
	if len(forms) == 2 {
		return 2 * positions
	}
	cost := forms[0].Form.CountCost()
	if len(v.From) == 1 {
		cost *= float64(v.ScaleY)
	}
	if _, repeats := forms[0].Form.(decide.Periodic); !repeats {
		return min(positions, pixels*cost)
	}
	// Pixels deep inside a sector repeat, so few need counting.
	return pixels + min(pixels, cost+seamPixels*math.Sqrt(pixels))*min(positions/pixels, cost)
}

// count draws exactly, by closed forms.
func (r *Renderer) count(ctx context.Context, forms []*values.Source, v engine.View) (*Picture, error) {
	const largestPixel = 1 << 54 // whose counts, and the sum of whose values, fit an int
	if float64(v.ScaleX)*float64(v.ScaleY) > largestPixel {
		return nil, fmt.Errorf("a pixel of %d×%d positions is too large to count exactly; draw a smaller window, more pixels, or a picture in place of CSV", v.ScaleX, v.ScaleY)
	}
	p, err := r.newPainter(forms, v)
	if err != nil {
		return nil, err
	}
	b := budget.Budget{Report: r.options.Engine.Progress}
	for i := range p.picture.pixels {
		if err := b.Spend(ctx, workPerValue, float64(i)/pixelsOf(v)); err != nil {
			return nil, err
		}
		if p.picture.pixels[i], err = p.pixel(ctx, i%p.picture.stride, i/p.picture.stride); err != nil {
			return nil, err
		}
	}
	return p.picture, nil
}
