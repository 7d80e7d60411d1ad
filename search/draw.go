package search

import (
	"context"
	"math"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/search/internal/decide"
)

const (
	// workPerValue is one look-up in a closed form, in the units of sweepWork.
	workPerValue = 4000
	// workPerDrawn is what the sweep adds for a position that it puts in a picture.
	workPerDrawn = 30
	// seamPixels, times the picture's side, is about how many pixels straddle a seam.
	seamPixels = 8
)

// Draw is [engine.Draw], by closed forms where that is quicker and the back end is Auto.
func Draw(ctx context.Context, a, b *game.Game, v engine.View, o Options) (*engine.Raster, Method, error) {
	p, err := o.newPainter(ctx, a, b, v)
	if err != nil {
		return nil, "", err
	}
	if p == nil {
		raster, err := engine.Draw(ctx, a, b, v, o.Engine)
		return raster, Direct, err
	}
	raster, err := engine.Paint(ctx, v, b != nil, o.Engine, func(column, row int) (engine.Pixel, error) { return p.pixel(ctx, column, row) })
	if err != nil {
		return nil, "", err
	}
	raster.Difference = p.difference
	if b == nil && a.Convention().Grundy {
		raster.Largest = p.largest
	}
	return raster, Method(p.first.Method()), nil
}

// A painter counts the positions under each pixel by closed forms.
type painter struct {
	view   engine.View
	first  decide.Form
	second decide.Form // nil unless there is a second game, and it differs somewhere
	known  map[string]engine.Pixel
	grundy bool

	difference game.Position
	largest    game.Value
}

// newPainter returns nil if the sweep is the better way, or the only one.
func (o Options) newPainter(ctx context.Context, a, b *game.Game, v engine.View) (*painter, error) {
	heaps := a.Heaps()
	if len(v.From) != heaps || min(v.Width, v.Height, v.ScaleX, v.ScaleY) < 1 || heaps > 1 && (v.X < 0 || v.X >= v.Y || v.Y >= heaps) ||
		checkPosition(a, v.From) != nil || b != nil && game.Comparable(a, b) != nil {
		return nil, nil // the engine says what is wrong
	}
	positions := float64(v.Width) * float64(v.Height)
	pixels := float64(v.Columns()) * float64(v.Rows())
	work := workAt(v.Position(v.Width-1, v.Height-1)) + workPerDrawn*positions
	if work < workPerValue*pixels {
		return nil, nil
	}
	first, err := o.shortCut(ctx, a, work)
	if first == nil {
		return nil, err
	}
	if heaps == 1 {
		v.X = 0
	}
	p := &painter{view: v, first: first, known: map[string]engine.Pixel{}, grundy: a.Convention().Grundy}
	// Pixels deep inside a sector repeat, so few need counting.
	cost := first.CountCost()
	if heaps == 1 {
		cost *= float64(v.ScaleY)
	}
	values := min(pixels, cost+seamPixels*math.Sqrt(pixels)) * min(positions/pixels, cost)
	if b != nil {
		found, err := first.Compare(ctx, b)
		if err != nil {
			return nil, unlessMemory(err)
		}
		if found.Proof == nil {
			values = 2 * positions
			if p.second, err = o.shortCut(ctx, b, work); p.second == nil {
				return nil, err
			}
		}
	}
	if workPerValue*values > work {
		return nil, nil
	}
	return p, nil
}
