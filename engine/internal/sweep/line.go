package sweep

import (
	"math"

	"github.com/pequiv/pequiv/internal/arith"
)

type span = arith.Span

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
			l.needed = span{Lo: 0, Hi: -1}
			return
		}
		l.x0 = l.y0 / p.spacing % p.stepX * p.inverse % p.stepX
		l.y0 = (l.y0 - p.weights[p.x]*l.x0) / wy
	}
	needed := span{Lo: 0, Hi: math.MaxInt}.Where(p.stepY, l.y0)
	l.wall = needed.Hi
	for i, s := range p.slopes {
		needed = needed.Where(s.x*p.stepX-s.y*p.stepY, c.slack[i]-s.x*l.x0-s.y*l.y0)
	}
	l.needed, l.wanted = needed, span{Lo: 0, Hi: -1}
	if c.maxY >= 0 {
		l.wanted = needed.
			Where(p.stepX, p.Window.Largest(p.x)-l.x0).Where(-p.stepX, l.x0-p.From[p.x]).
			Where(-p.stepY, c.maxY-l.y0).Where(p.stepY, l.y0-p.From[p.y])
	}
}
