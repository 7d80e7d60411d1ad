package engine

import (
	"cmp"
	"context"
	"math/bits"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/sweep"
	"github.com/pequiv/pequiv/internal/rules"
)

// A Triangle holds the values of a game on two heaps at all positions with fewer
// matches than some total. The positions of one total are a row of bits, in a
// plane for each binary digit of the values.
type Triangle struct {
	total  int
	planes [][]uint64
}

// rowStart is the number of words in the rows before one: row s has s/64+1.
func rowStart(total int) int {
	full := total >> 6
	return total + full*(total-32*(full+1))
}

// TabulateBelow returns the values of a game on two heaps below a total.
func TabulateBelow(ctx context.Context, g *game.Game, total int, o Options) (*Triangle, error) {
	box := game.Cube(2, total)
	if err := box.Check(g.Heaps()); err != nil {
		return nil, err
	}
	planeBytes := float64(total) * (float64(total)/16 + 16)
	if err := o.fits(planeBytes); err != nil {
		return nil, err
	}
	t := &Triangle{total: total}
	if bytes, suits := directBytes(g, total); suits && o.method == automatic && o.fits(bytes) == nil {
		t.fillDirectly(g)
		return t, ctx.Err()
	}
	g, o, err := o.cut(ctx, g, box)
	if err != nil {
		return nil, err
	}
	if !sweeps.Takes(rules.Of(g)) {
		return t, t.fillFromTable(ctx, g, o.holding(planeBytes*float64(max(1, digitsOf(g, box)))))
	}
	// One thread, since the rows of a weighted or a modular game cross those of the triangle.
	plan, err := o.holding(planeBytes).plan(ctx, sweep.Job{Games: []*game.Game{g}, Window: box, Threads: 1})
	if err != nil {
		return nil, err
	}
	var refusal error
	add := func(r *sweep.Row) {
		for refusal == nil && len(t.planes) < r.Digits() {
			refusal = o.fits(plan.Held + planeBytes*float64(len(t.planes)))
			if refusal == nil {
				t.planes = append(t.planes, make([]uint64, rowStart(total)))
			}
		}
		if refusal == nil {
			t.add(r)
		}
	}
	err = plan.Run(ctx, func(int) func(*sweep.Row) { return add }, func(p sweep.Progress) bool {
		return refusal == nil && p.Settled < total
	})
	return t, cmp.Or(refusal, err)
}

func (t *Triangle) fillFromTable(ctx context.Context, g *game.Game, o Options) error {
	table, err := Tabulate(ctx, g, game.Cube(2, t.total), o)
	if err != nil {
		return err
	}
	for k := range max(1, len(table.digits)) {
		t.planes = append(t.planes, make([]uint64, rowStart(t.total)))
		for total := 0; total < t.total && ctx.Err() == nil; total++ {
			for x := range total + 1 {
				if table.Value(game.Position{x, total - x})>>k&1 == 1 {
					setBit(t.Row(k, total), x)
				}
			}
		}
	}
	return ctx.Err()
}

func (t *Triangle) add(r *sweep.Row) {
	dx, dy := r.Step()
	x0, y0 := r.XY(0)
	if dx == 1 && dy == -1 {
		t.copyRow(r, x0, x0+y0)
		return
	}
	for k := range r.Digits() {
		for w := r.Lo >> 6; w <= r.Hi>>6; w++ {
			word := r.Digit(k, w) & r.Mask(w)
			for ; word != 0; word &= word - 1 {
				if x, y := r.XY(64*w + bits.TrailingZeros64(word)); x+y < t.Total() {
					t.Row(k, x+y)[x>>6] |= 1 << (x & 63)
				}
			}
		}
	}
}

// copyRow takes a row of the sweep that has one total. Such a row starts a word.
func (t *Triangle) copyRow(r *sweep.Row, x, total int) {
	first, last := r.Lo>>6, r.Hi>>6
	if total >= t.total || first > last {
		return
	}
	for k := range r.Digits() {
		row := t.Row(k, total)
		for w := first; w <= last; w++ {
			row[x>>6+w] = r.Digit(k, w)
		}
		row[x>>6+first] &= r.Mask(first)
		row[x>>6+last] &= r.Mask(last)
	}
}

// Total is the least number of matches that the triangle does not cover.
func (t *Triangle) Total() int { return t.total }

// Digits is the number of planes.
func (t *Triangle) Digits() int { return len(t.planes) }

// Row has, in bit x, one binary digit of the value at (x, total−x). The caller
// must not change it.
func (t *Triangle) Row(digit, total int) []uint64 {
	return t.planes[digit][rowStart(total):][:total>>6+1]
}

// Value returns the value at (x,y), which must lie in the triangle.
func (t *Triangle) Value(x, y int) game.Value {
	var v game.Value
	for k := range t.planes {
		v |= game.Value(t.Row(k, x+y)[x>>6]>>(x&63)&1) << k
	}
	return v
}
