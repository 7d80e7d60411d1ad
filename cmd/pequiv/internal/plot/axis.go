package plot

import (
	"strconv"
	"strings"

	"github.com/pequiv/pequiv/internal/arith"
)

const heapSize = "heap size"

// An axis maps pixels to the numbers on its ticks.
type axis struct {
	label          label
	first, size    int // in positions
	scale, perUnit int // positions a pixel, and label units a position
	base           int
	silent         bool // has no ticks
}

func (f *Figure) axes() (x, y axis) {
	x, y = axis{size: f.Width, scale: f.ScaleX, perUnit: 1}, axis{size: f.Height, scale: f.ScaleY, perUnit: 1}
	switch {
	case f.grid != nil:
		return f.grid.X.axis(f.ScaleX), f.grid.Y.axis(f.ScaleY)
	case f.wraps() && f.Height == 1:
		x.label, x.first = plain(heapSize), f.From[0]
		y.silent = true
		return x, y
	case f.wraps():
		x.label, y.label = plain("column; the heap size is row + column"), plain("row")
		y.perUnit, y.base = f.Width, f.From[0]
		return x, y
	case f.Cellular:
		x.label, y.label = plain("cell"), plain("time")
	default:
		names := f.heapNames()
		x.label, y.label = label{math: names[f.X]}, label{math: names[f.Y]}
	}
	x.first, y.first = f.From[f.X], f.From[f.Y]
	return x, y
}

type tick struct {
	at   float64 // in pixels
	text string
}

// vast reports whether the axis runs from 0 so far that its round numbers are written as 2e9.
func (a axis) vast() bool { return a.first == 0 && a.base == 0 && a.perUnit == 1 && a.size > 1e7 }

func (a axis) name(n int) string {
	if a.vast() && n > 0 {
		return strings.NewReplacer("e+0", "e", "e+", "e").Replace(strconv.FormatFloat(float64(n), 'e', -1, 64))
	}
	return strconv.Itoa(a.base + n*a.perUnit)
}

// ticks puts ticks on round numbers, at least gap pixels apart.
func (a axis) ticks(gap float64) []tick {
	if a.silent {
		return nil
	}
	step := 1
	for i := 0; float64(step) < gap*float64(a.scale); i++ {
		step = step * []int{4, 5, 4}[i%3] / 2 // 1, 2, 5, 10, …
	}
	var ticks []tick
	for n := arith.RoundUp(a.first, step); n < a.first+a.size; n += step {
		ticks = append(ticks, tick{(float64(n-a.first) + 0.5) / float64(a.scale), a.name(n)})
	}
	if ticks != nil {
		return ticks
	}
	ticks = []tick{{0.5 / float64(a.scale), a.name(a.first)}}
	if last := a.size - 1; float64(last) >= gap*float64(a.scale) {
		ticks = append(ticks, tick{(float64(last) + 0.5) / float64(a.scale), a.name(a.first + last)})
	}
	return ticks
}

// digits is the width of the longest tick.
func (a axis) digits() int {
	if a.vast() {
		return len("1.25e15")
	}
	return max(len(a.name(a.first)), len(a.name(a.first+a.size-1)))
}
