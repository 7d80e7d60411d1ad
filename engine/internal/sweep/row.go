package sweep

import (
	"math"
	"math/bits"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
)

// A span is the whole numbers from lo to hi, both included.
type span struct{ lo, hi int }

func (s span) empty() bool      { return s.lo > s.hi }
func (s span) meet(t span) span { return span{max(s.lo, t.lo), min(s.hi, t.hi)} }

// where keeps the u with k·u ≤ most.
func (s span) where(k, most int) span {
	switch {
	case k == 1:
		s.hi = min(s.hi, most)
	case k == -1:
		s.lo = max(s.lo, -most)
	case k > 0:
		s.hi = min(s.hi, arith.FloorDiv(most, k))
	case k < 0:
		s.lo = max(s.lo, arith.CeilDiv(-most, -k))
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

// A Row is a run of outcomes inside the window, lent to a visitor.
type Row struct {
	A, B   []uint64 // a set bit is a P-position; B is the second game's, if any
	Lo, Hi int      // the bits that count, both included

	plan    *Plan
	cell    *cell
	x0, y0  int
	scratch game.Position
}

// XY returns the sizes of the axis heaps at a bit.
func (r *Row) XY(bit int) (x, y int) {
	return r.x0 + r.plan.stepX*bit, r.y0 - r.plan.stepY*bit
}

// Step is how x and y change from one bit to the next.
func (r *Row) Step() (dx, dy int) { return r.plan.stepX, -r.plan.stepY }

// Position returns the position at a bit.
func (r *Row) Position(bit int) game.Position {
	at := slices.Clone(r.cell.at)
	at[r.plan.x], at[r.plan.y] = r.XY(bit)
	return at
}

// Index returns strides·position at bit 0, and its change from bit to bit.
func (r *Row) Index(strides game.Weights) (first, step int) {
	x, y := strides[r.plan.x], strides[r.plan.y]
	return strides.Of(r.cell.at) + x*r.x0 + y*r.y0, x*r.plan.stepX - y*r.plan.stepY
}

// Key is the same for all the positions of a row, and seldom for two rows.
func (p *Plan) Key(at game.Position) int {
	const mix = 0x1e3779b97f4a7c15 // any large odd number
	key := p.weights[p.x]*at[p.x] + p.weights[p.y]*at[p.y]
	for j, n := range at {
		if j != p.x && j != p.y {
			key = key*mix + n
		}
	}
	return key
}

// Key is [Plan.Key] of the row's positions.
func (r *Row) Key() int {
	r.scratch = append(r.scratch[:0], r.cell.at...)
	r.scratch[r.plan.x], r.scratch[r.plan.y] = r.x0, r.y0
	return r.plan.Key(r.scratch)
}

// Find returns the bit of a position, if the row holds it.
func (r *Row) Find(at game.Position) (bit int, found bool) {
	bit = (at[r.plan.x] - r.x0) / r.plan.stepX
	return bit, r.Lo <= bit && bit <= r.Hi && slices.Equal(r.Position(bit), at)
}

// Count is the number of P-positions of the first game.
func (r *Row) Count() int { return r.plan.path.Count(r.A, r.Lo, r.Hi) }

// Mask has the bits of word w that count.
func (r *Row) Mask(w int) uint64 { return arith.Mask(r.Lo-64*w, r.Hi-64*w) }

// SmallestDifference returns the row's smallest position where the games
// differ, or nil.
func (r *Row) SmallestDifference() game.Position {
	first, last := r.Lo>>6, r.Hi>>6
	if last-first > 2 && slices.Equal(r.A[first+1:last], r.B[first+1:last]) &&
		(r.A[first]^r.B[first])&r.Mask(first)|(r.A[last]^r.B[last])&r.Mask(last) == 0 {
		return nil
	}
	if r.plan.stepX >= r.plan.stepY { // totals do not fall along the row
		for w := first; w <= last; w++ {
			if diff := (r.A[w] ^ r.B[w]) & r.Mask(w); diff != 0 {
				return r.Position(64*w + bits.TrailingZeros64(diff))
			}
		}
		return nil
	}
	for w := last; w >= first; w-- {
		if diff := (r.A[w] ^ r.B[w]) & r.Mask(w); diff != 0 {
			return r.Position(64*w + bits.Len64(diff) - 1)
		}
	}
	return nil
}
