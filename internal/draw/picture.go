package draw

import (
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/method/decide"
)

// A Picture has counts for each pixel of a view.
type Picture struct {
	engine.View
	// Difference is the smallest position of the view where two games differ. In
	// an estimate it is set only if no smaller one lies outside the view either.
	Difference game.Position
	// Largest is the largest Grundy value seen in a single game.
	Largest game.Value
	Method  decide.Method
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

// PixelBytes is the memory for the counts of a pixel.
const PixelBytes = 32

// Of returns the picture that the engine has drawn.
func Of(r *engine.Raster) *Picture {
	return &Picture{View: r.View, Difference: r.Difference, Largest: r.Largest, Method: decide.Direct, raster: r}
}

// OfPixels returns the picture with these counts, a row after another from the bottom.
func OfPixels(v engine.View, pixels []engine.Pixel, largest game.Value) *Picture {
	return &Picture{View: v, Largest: largest, Method: decide.Direct, pixels: pixels, stride: v.Columns()}
}
