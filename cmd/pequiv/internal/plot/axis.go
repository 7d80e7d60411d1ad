package plot

import (
	"fmt"
	"strconv"

	"github.com/pequiv/pequiv/internal/arith"
)

// An axis maps pixels to the numbers on its ticks.
type axis struct {
	label          string
	first, size    int // in positions
	scale, perUnit int // positions a pixel, and label units a position
	base           int
}

func (f *Figure) axes() (x, y axis) {
	x, y = axis{size: f.Width, scale: f.ScaleX, perUnit: 1}, axis{size: f.Height, scale: f.ScaleY, perUnit: 1}
	switch {
	case f.wraps():
		x.label, y.label, y.perUnit, y.base = "plus", "matches", f.Width, f.From[0]
		return x, y
	case f.Automaton:
		x.label, y.label = "cell", "time"
	default:
		x.label, y.label = fmt.Sprint("heap ", f.X+1), fmt.Sprint("heap ", f.Y+1)
	}
	x.first, y.first = f.From[f.X], f.From[f.Y]
	return x, y
}

type tick struct {
	at   float64 // in pixels
	text string
}

func (a axis) name(n int) string { return strconv.Itoa(a.base + n*a.perUnit) }

// ticks puts ticks on round numbers, at least gap pixels apart.
func (a axis) ticks(gap float64) []tick {
	step := 1
	for i := 0; float64(step) < gap*float64(a.scale); i++ {
		step = step * []int{4, 5, 4}[i%3] / 2 // 1, 2, 5, 10, …
	}
	var ticks []tick
	for n := arith.RoundUp(a.first, step); n < a.first+a.size; n += step {
		ticks = append(ticks, tick{(float64(n-a.first) + 0.5) / float64(a.scale), a.name(n)})
	}
	if ticks == nil {
		return []tick{{0.5 / float64(a.scale), a.name(a.first)}}
	}
	return ticks
}

// digits is the width of the longest tick.
func (a axis) digits() int { return len(a.name(a.first + a.size - 1)) }
