package engine

import (
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
)

// A View is a rectangle of positions, cut into pixels.
type View struct {
	// From is the position at the bottom left. Heap X runs rightwards and the
	// later heap Y upwards; the others stay as in From.
	From game.Position
	X, Y int
	// Width and Height count positions. One heap wraps: (x,y) is the position
	// From + y·Width + x, and only the first Length of these belong to the view.
	Width, Height, Length int
	// ScaleX and ScaleY are the positions that a pixel spans.
	ScaleX, ScaleY int
}

// Columns is the number of pixels across.
func (v View) Columns() int { return arith.CeilDiv(v.Width, v.ScaleX) }

// Rows is the number of pixels upwards.
func (v View) Rows() int { return arith.CeilDiv(v.Height, v.ScaleY) }

func (v View) wraps() bool { return len(v.From) == 1 }

func (v View) check(heaps int) error {
	axes := heaps == 1 && v.Width > 0 && arith.CeilDiv(v.Length, v.Width) == v.Height || 0 <= v.X && v.X < v.Y && v.Y < heaps
	if len(v.From) != heaps || !axes || min(v.Width, v.Height, v.ScaleX, v.ScaleY) < 1 || slices.Min(v.From) < 0 {
		return fmt.Errorf("the view %+v is no rectangle of positions on %d heaps; check its corner, axes and sizes", v, heaps)
	}
	return nil
}

// Locate returns where in the view's rectangle a position of it lies.
func (v View) Locate(p game.Position) (x, y int) {
	if v.wraps() {
		return (p[0] - v.From[0]) % v.Width, (p[0] - v.From[0]) / v.Width
	}
	return p[v.X] - v.From[v.X], p[v.Y] - v.From[v.Y]
}

// Position is the inverse of [View.Locate].
func (v View) Position(x, y int) game.Position {
	p := slices.Clone(v.From)
	if v.wraps() {
		p[0] += y*v.Width + x
		return p
	}
	p[v.X] += x
	p[v.Y] += y
	return p
}

// box is the smallest window that holds the view.
func (v View) box() game.Window {
	if v.wraps() {
		return game.Box(v.From[0] + v.Length)
	}
	w := game.Box(v.Position(v.Width-1, v.Height-1)...)
	for j := range w.Bounds {
		w.Bounds[j]++
	}
	return w
}
