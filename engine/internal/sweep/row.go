package sweep

import (
	"math/bits"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/planes"
	"github.com/pequiv/pequiv/internal/arith"
)

// A Row is a run of positions inside the window, lent to a visitor.
//
// A and B are its outcomes. To read its values as planes of binary digits, under
// any convention, take [Row.Digit](k, w) for each k below [Row.Digits], beside
// A[w] and under the same [Row.Mask]. [Row.Plane] has a plane for each value.
type Row struct {
	A, B   []uint64 // a set bit is a P-position; B is the second game's, if any
	Lo, Hi int      // the bits that count, both included

	plan    *Plan
	cell    *cell
	x0, y0  int
	scratch game.Position

	// Under Grundy, where each game's values lie.
	planes [2][][]uint64
	at     piece
	words  [2]planes.Word
}

// XY returns the sizes of the axis heaps at a bit.
func (r *Row) XY(bit int) (x, y int) {
	return r.x0 + r.plan.stepX*bit, r.y0 - r.plan.stepY*bit
}

// Step is how x and y change from one bit to the next.
func (r *Row) Step() (dx, dy int) { return r.plan.stepX, -r.plan.stepY }

// Position returns the position at a bit.
func (r *Row) Position(bit int) game.Position {
	at := make(game.Position, len(r.cell.at))
	r.Place(at, bit)
	return at
}

// Place sets at to the position at a bit.
func (r *Row) Place(at game.Position, bit int) {
	copy(at, r.cell.at)
	at[r.plan.x], at[r.plan.y] = r.XY(bit)
}

// Total is the number of matches at a bit.
func (r *Row) Total(bit int) int {
	x, y := r.XY(bit)
	return r.cell.at.Total() + x + y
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

// Planes is the number of values that have a plane in game g, 0 or 1. A position
// in none of them has that number for its value, as in a [planes.Word].
func (r *Row) Planes(g int) int { return max(1, len(r.planes[g])) }

// Plane has a bit set where game g has the value v. Plane 0 is A or B.
func (r *Row) Plane(g, v int) []uint64 {
	switch {
	case v > 0:
		return r.planes[g][v][r.at.index:][:r.at.words]
	case g == 0:
		return r.A
	}
	return r.B
}

// Word returns the values of game g in word w. It reuses the slice.
func (r *Row) Word(g, w int) planes.Word {
	word := r.words[g][:0]
	for v := range r.Planes(g) {
		word = append(word, r.Plane(g, v)[w])
	}
	r.words[g] = word
	return word
}

// Digits is how many binary digits the first game's values have in this row, at
// most. It is 1 for outcomes, and may differ from row to row.
func (r *Row) Digits() int { return max(1, bits.Len(uint(r.Planes(0)-1))) }

// Digit returns binary digit k of the first game's values in word w.
func (r *Row) Digit(k, w int) uint64 {
	if !r.plan.grundy && k == 0 {
		return ^r.A[w]
	}
	return r.Word(0, w).Digit(k)
}

// Count is the number of positions in the first game's plane v.
func (r *Row) Count(v int) int { return r.plan.path.Count(r.Plane(0, v), r.Lo, r.Hi) }

// Mask has the bits of word w that count.
func (r *Row) Mask(w int) uint64 { return arith.Mask(r.Lo-64*w, r.Hi-64*w) }

// SmallestDifference returns the row's smallest position where the games'
// values differ, or nil.
func (r *Row) SmallestDifference() (smallest game.Position) {
	// The smaller of two values has a plane in both games.
	for v := range min(r.Planes(0), r.Planes(1)) {
		at := r.smallestDifference(r.Plane(0, v), r.Plane(1, v))
		if at != nil && (smallest == nil || at.Compare(smallest) < 0) {
			smallest = at
		}
	}
	return smallest
}

func (r *Row) smallestDifference(a, b []uint64) game.Position {
	first, last := r.Lo>>6, r.Hi>>6
	if last-first > 2 && slices.Equal(a[first+1:last], b[first+1:last]) &&
		(a[first]^b[first])&r.Mask(first)|(a[last]^b[last])&r.Mask(last) == 0 {
		return nil
	}
	if r.plan.stepX >= r.plan.stepY { // totals do not fall along the row
		for w := first; w <= last; w++ {
			if diff := (a[w] ^ b[w]) & r.Mask(w); diff != 0 {
				return r.Position(64*w + bits.TrailingZeros64(diff))
			}
		}
		return nil
	}
	for w := last; w >= first; w-- {
		if diff := (a[w] ^ b[w]) & r.Mask(w); diff != 0 {
			return r.Position(64*w + bits.Len64(diff) - 1)
		}
	}
	return nil
}
