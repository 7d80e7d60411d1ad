package sweep

import (
	"math"

	"github.com/pequiv/pequiv/internal/arith"
)

// A span is the whole numbers from lo to hi, both included.
type span struct{ lo, hi int }

func (s span) empty() bool      { return s.lo > s.hi }
func (s span) meet(t span) span { return span{max(s.lo, t.lo), min(s.hi, t.hi)} }

// where keeps the u with k·u ≤ most, of a span with none below 0.
func (s span) where(k, most int) span {
	switch {
	case k == 1:
		s.hi = min(s.hi, most)
	case k == -1:
		s.lo = max(s.lo, -most)
	case k > 0:
		s.hi = min(s.hi, arith.FloorDiv(most, k))
	case k < 0:
		if most < 0 { // or else it keeps every u from 0 up
			s.lo = max(s.lo, arith.FloorDiv(-most-k-1, -k))
		}
	case most < 0:
		s.hi = -1
	}
	return s
}

// A line places a row: bit u stands for (x0 + stepX·u, y0 − stepY·u).
type line struct {
	x0, y0 int
	slot   int // in the ring
	phase  int
	wall   int  // the last bit on the board
	needed span // the bits inside the cone
	wanted span // the bits inside the window
}

// place sets l to the row of cell c on a level, leaving its slot and phase alone.
func (p *Plan) place(l *line, c *cell, level int) {
	l.x0, l.y0 = 0, level-c.base
	if wy := p.weights[p.y]; wy > 1 {
		if l.y0%p.spacing != 0 {
			l.needed = span{0, -1}
			return
		}
		l.x0 = l.y0 / p.spacing % p.stepX * p.inverse % p.stepX
		l.y0 = (l.y0 - p.weights[p.x]*l.x0) / wy
	}
	needed := span{0, math.MaxInt}.where(p.stepY, l.y0)
	l.wall = needed.hi
	for i, s := range p.slopes {
		needed = needed.where(s.x*p.stepX-s.y*p.stepY, c.slack[i]-s.x*l.x0-s.y*l.y0)
	}
	l.needed, l.wanted = needed, span{0, -1}
	if c.maxY >= 0 {
		l.wanted = needed.
			where(p.stepX, p.Window.Largest(p.x)-l.x0).where(-p.stepX, l.x0-p.From[p.x]).
			where(-p.stepY, c.maxY-l.y0).where(p.stepY, l.y0-p.From[p.y])
	}
}
