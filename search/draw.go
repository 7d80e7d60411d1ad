package search

import (
	"context"
	"math"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/search/internal/decide"
)

const (
	// workPerValue is one look-up in a closed form, in the units of sweepWork.
	workPerValue = 2000
	// workPerCut is what the sweep adds each time that one of its rows enters a pixel.
	workPerCut = 300
	// grundyWork is how many times as much a sweep of Grundy values takes.
	grundyWork = 4
	// sieveWork is the same for a game with infinitely many moves.
	sieveWork = 16
	// seamPixels, times the picture's side, is about how many pixels straddle a seam.
	seamPixels = 8
)

// lookUps is how many values near the origin a picture may look up, or the same work in a sweep.
var lookUps = map[Care]float64{Fine: 1 << 24, Quick: 1 << 19}

// A Picture has counts for each pixel of a view, as an [engine.Raster] does.
type Picture struct {
	engine.View
	// Difference is the smallest position of the view where two games differ. In
	// an estimate it is set only if no smaller one lies outside the view either.
	Difference game.Position
	// Largest is the largest Grundy value seen in a single game.
	Largest game.Value
	Method  Method
	// Estimated says that some pixels count other positions than their own: a
	// sample of them, or whole periods of the pattern that they lie in.
	Estimated bool

	raster *engine.Raster
	pixels []engine.Pixel // if there is no raster
	stride int
}

// At returns the pixel in a column and a row, counted from the bottom left.
func (p *Picture) At(column, row int) engine.Pixel {
	if p.raster != nil {
		return p.raster.At(column, row)
	}
	return p.pixels[row*p.stride+column]
}

func pictureOf(r *engine.Raster, method Method) *Picture {
	return &Picture{View: r.View, Difference: r.Difference, Largest: r.Largest, Method: method, raster: r}
}

// Draw is [engine.Draw], by closed forms where that is quicker and the back end is Auto.
func Draw(ctx context.Context, a, b *game.Game, v engine.View, o Options) (*Picture, error) {
	e, err := NewEasel(a, b, o)
	if err != nil {
		return nil, err
	}
	return e.Draw(ctx, v, Exact)
}

// Draw draws a view by a sweep or by closed forms, whichever is quicker. Where
// both would take longer than the care allows, it estimates by closed forms.
func (e *Easel) Draw(ctx context.Context, v engine.View, care Care) (*Picture, error) {
	if !e.onBoard(v) {
		return e.sweep(ctx, v) // the engine says what is wrong
	}
	work := e.sweepWork(v)
	if work < workPerValue*max(pixelsOf(v), lookUps[care]) {
		return e.sweep(ctx, v)
	}
	forms, err := e.forms(ctx, work, care)
	switch {
	case err != nil:
		return nil, err
	case forms == nil && care == Quick && work > longSweep:
		return nil, ErrTooFar
	case forms == nil:
		return e.sweep(ctx, v)
	case care == Exact && workPerValue*countingCost(forms, v) < work:
		return e.count(ctx, forms, v)
	case care == Exact:
		return e.sweep(ctx, v)
	case care == Fine && len(forms) == 2 && 2*positionsOf(v) <= lookUps[care]:
		return e.count(ctx, forms, v)
	case care == Fine && len(forms) == 2 && work < e.patienceWithPair(v):
		return e.sweep(ctx, v)
	}
	return e.sketch(ctx, forms, v, lookUps[care])
}

// patienceWithPair is the most work to spend on two games that differ, since an
// estimate may miss differences. It is far more if that would leave none to ring.
func (e *Easel) patienceWithPair(v engine.View) float64 {
	const muchLonger = 100
	if differenceIn(v, e.compared) == nil {
		return muchLonger * longSweep
	}
	return longSweep
}

func pixelsOf(v engine.View) float64    { return float64(v.Columns()) * float64(v.Rows()) }
func positionsOf(v engine.View) float64 { return float64(v.Width) * float64(v.Height) }

// onBoard lets a view start at the largest heaps, as closed forms have room to spare.
func (e *Easel) onBoard(v engine.View) bool {
	g := e.sitters[0].game
	if board.Check(g, v.From) != nil || min(v.Width, v.Height, v.ScaleX, v.ScaleY) < 1 || max(v.Width, v.Height) > game.MaxHeapSize {
		return false
	}
	if g.Heaps() == 1 {
		return v.Length > 0 && (v.Length-1)/v.Width == v.Height-1 && v.Length-1 <= game.MaxHeapSize
	}
	return 0 <= v.X && v.X < v.Y && v.Y < g.Heaps()
}

func (e *Easel) sweepWork(v engine.View) float64 {
	const bitsPerWord = 64
	cuts := min(1, 1/float64(min(v.ScaleX, bitsPerWord))+1/float64(v.ScaleY))
	work := float64(len(e.sitters))*workAt(v.Position(v.Width-1, v.Height-1)) + workPerCut*cuts*positionsOf(v)
	if slices.ContainsFunc(e.sitters, func(s *sitter) bool { return s.game.Infinite() }) {
		work *= sieveWork
	}
	if e.sitters[0].game.Convention().Grundy {
		return grundyWork * work
	}
	return work
}

func (e *Easel) sweep(ctx context.Context, v engine.View) (*Picture, error) {
	var second *game.Game
	if len(e.sitters) == 2 {
		second = e.sitters[1].game
	}
	raster, err := engine.Draw(ctx, e.sitters[0].game, second, v, e.options.Engine)
	if err != nil {
		return nil, err
	}
	return pictureOf(raster, Direct), nil
}

// countingCost is how many look-ups exact counts take.
func countingCost(forms []*sitter, v engine.View) float64 {
	pixels, positions := pixelsOf(v), positionsOf(v)
	if len(forms) == 2 {
		return 2 * positions
	}
	cost := forms[0].form.CountCost()
	if len(v.From) == 1 {
		cost *= float64(v.ScaleY)
	}
	if _, repeats := forms[0].form.(decide.Periodic); !repeats {
		return min(positions, pixels*cost)
	}
	// Pixels deep inside a sector repeat, so few need counting.
	return pixels + min(pixels, cost+seamPixels*math.Sqrt(pixels))*min(positions/pixels, cost)
}

// count draws exactly, by closed forms.
func (e *Easel) count(ctx context.Context, forms []*sitter, v engine.View) (*Picture, error) {
	p := e.newPainter(forms, v)
	pixel := func(column, row int) (engine.Pixel, error) { return p.pixel(ctx, column, row) }
	raster, err := engine.Paint(ctx, v, len(e.sitters) == 2, e.options.Engine, pixel)
	if err != nil {
		return nil, err
	}
	raster.Difference, raster.Largest = p.difference, p.largest
	return pictureOf(raster, Method(p.first.Method())), nil
}
