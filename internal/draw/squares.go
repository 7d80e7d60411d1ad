package draw

// An automaton's state after the high digits fixes all of an aligned square,
// whose side is a power of two. So a sketch by automata descends through such
// squares, and gives a pixel the counts of the largest that could fit in it.

import (
	"context"
	"image"
	"math/bits"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/method/decide"
)

const (
	// mostStates, of both automata together, keeps the counts of all levels in some megabytes.
	mostStates = 1 << 13
	// countedLevels are counted in full. Larger squares keep only the proportions, so that they fit an int.
	countedLevels = 18
)

// A square has the side 2^level, and the states of both automata, which are one and the same for a single form.
type square struct {
	level  int
	states [2]int
}

type descent struct {
	*sketcher
	automata [2]decide.Digital
	level    int // of the squares that pixels stand for
	counts   map[square]engine.Pixel
}

// newDescent returns nil unless all forms are automata, and pixels are about square.
func (s *sketcher) newDescent() *descent {
	side := min(s.view.ScaleX, s.view.ScaleY)
	if len(s.view.From) == 1 || max(s.view.ScaleX, s.view.ScaleY) > 2*side {
		return nil
	}
	d := &descent{sketcher: s, level: bits.Len(uint(side)) - 1, counts: map[square]engine.Pixel{}}
	states := 1
	for i, own := range s.forms {
		automaton, is := own.Form.(decide.Digital)
		if !is {
			return nil
		}
		d.automata[i], d.automata[1] = automaton, automaton
		states *= automaton.StateCount()
	}
	if d.level > 0 && states > mostStates {
		return nil
	}
	return d
}

func (d *descent) fill(ctx context.Context) {
	d.picture.Estimated = d.view.ScaleX > 1 || d.view.ScaleY > 1
	board := square{level: bits.Len(game.MaxHeapSize) + 1}
	d.descend(ctx, board, image.Point{}, image.Rect(0, 0, d.view.Columns(), d.view.Rows()))
}

// quarter returns a quarter of a square, by the next digits of the two heaps in view.
func (d *descent) quarter(q square, x, y int) square {
	level := q.level - 1
	letter := x<<d.view.X | y<<d.view.Y
	for j, n := range d.view.From {
		if j != d.view.X && j != d.view.Y {
			letter |= n >> level & 1 << j
		}
	}
	return square{level, [2]int{d.automata[0].After(q.states[0], letter), d.automata[1].After(q.states[1], letter)}}
}

// descend fills some pixels, whose middles lie in the square at a corner.
func (d *descent) descend(ctx context.Context, q square, corner image.Point, pixels image.Rectangle) {
	const briefLevels = 6 // too few pixels to ask whether to stop
	if pixels.Empty() || q.level > d.level+briefLevels && ctx.Err() != nil {
		return
	}
	if q.level == d.level {
		d.put(q, corner, pixels.Min) // middles are at least a side apart
		return
	}
	v, half := &d.view, 1<<(q.level-1)
	column := arith.CeilDiv(corner.X+half-v.From[v.X]-v.ScaleX/2, v.ScaleX)
	row := arith.CeilDiv(corner.Y+half-v.From[v.Y]-v.ScaleY/2, v.ScaleY)
	xs := [3]int{pixels.Min.X, min(max(column, pixels.Min.X), pixels.Max.X), pixels.Max.X}
	ys := [3]int{pixels.Min.Y, min(max(row, pixels.Min.Y), pixels.Max.Y), pixels.Max.Y}
	for y := range 2 {
		for x := range 2 {
			d.descend(ctx, d.quarter(q, x, y), corner.Add(image.Pt(x*half, y*half)), image.Rect(xs[x], ys[y], xs[x+1], ys[y+1]))
		}
	}
}

func (d *descent) put(q square, corner, at image.Point) {
	pixel := &d.picture.pixels[at.Y*d.picture.stride+at.X]
	if q.level > 0 {
		*pixel = d.count(q)
		return
	}
	d.scratch[d.view.X], d.scratch[d.view.Y] = corner.X, corner.Y
	d.addAt(pixel, d.scratch, d.automata[0].ValueIn(q.states[0]), d.automata[1].ValueIn(q.states[1]))
}

func (d *descent) count(q square) engine.Pixel {
	sum, known := d.counts[q]
	if known {
		return sum
	}
	if q.level == 0 {
		d.add(&sum, d.automata[0].ValueIn(q.states[0]), d.automata[1].ValueIn(q.states[1]), 1)
		return sum
	}
	for i := range 4 {
		addTimes(&sum, d.count(d.quarter(q, i%2, i/2)), 1)
	}
	if q.level > countedLevels { // differences round up, so that none is lost
		sum = engine.Pixel{Positions: sum.Positions / 4, Both: sum.Both / 4, Sum: sum.Sum / 4, First: (sum.First + 3) / 4, Second: (sum.Second + 3) / 4}
	}
	d.counts[q] = sum
	return sum
}
