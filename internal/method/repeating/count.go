package repeating

import (
	"context"
	"iter"
	"math"
	"math/big"
	"sort"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// Between two neighbouring rays r and s, every position is one of a
// parallelogram, plus k·r + l·s. From some k on its value does not depend on k,
// and likewise for l. So the cone falls into finitely many points, half-lines
// and quadrants of one value each, and those are counted by formulas.

// A cone is the positions between two neighbouring rays. It includes the first
// ray, and the second only if that is the axis.
type cone struct {
	r, s         claim.Point
	lastK, lastL int // from these on, values no longer change
	closed       bool
}

func (f *Form) cones() []cone {
	var cones []cone
	for i := range len(f.shifts) - 1 {
		a, b := f.shifts[i], f.shifts[i+1]
		cones = append(cones, cone{a.Step, b.Step, stepsToEnter(a) - 1, stepsToEnter(b) - 1, i+2 == len(f.shifts)})
	}
	return cones
}

// stepsToEnter is the least multiple of a rule's step that lies in its zone.
func stepsToEnter(shift claim.Shift) int {
	steps := 1
	for _, h := range shift.Zone {
		if slope := h.Normal.Dot(shift.Step); slope > 0 {
			steps = max(steps, arith.CeilDiv(h.Least, slope))
		}
	}
	return steps
}

// parallelogram yields the positions of the cone with k = l = 0.
func (c cone) parallelogram() iter.Seq[claim.Point] {
	area := cross(c.r, c.s)
	open := 1
	if c.closed {
		open = 0
	}
	return func(yield func(claim.Point) bool) {
		for z := range spanned(c.r, c.s).tile() {
			k := arith.FloorDiv(cross(z, c.s)-open, area)
			l := arith.FloorDiv(cross(c.r, z), area)
			if !yield(z.Plus(-k, c.r).Plus(-l, c.s)) {
				return
			}
		}
	}
}

// CountCost implements [decide.Form].
func (f *Form) CountCost() float64 {
	if c := f.repeats.Cycle; c != nil {
		return float64(c.Start + c.Period)
	}
	cost := 0.0
	for _, c := range f.cones() {
		cost += float64(cross(c.r, c.s)) * float64(c.lastK+1) * float64(c.lastL+1)
	}
	return cost
}

// A tally counts the positions from lo to hi, both included, by value.
type tally struct {
	lo, hi claim.Point
	counts []wide
}

func (t *tally) of(v game.Value) *wide {
	for int(v) >= len(t.counts) {
		t.counts = append(t.counts, wide{})
	}
	return &t.counts[v]
}

// Counts implements [decide.Form].
func (f *Form) Counts(ctx context.Context, box decide.Box) ([]*big.Int, error) {
	from, extent := corners(box)
	t := &tally{lo: from, hi: from.Plus(1, extent)}
	if c := f.repeats.Cycle; c != nil {
		for n := 0; n < c.Start+c.Period && ctx.Err() == nil; n++ {
			steps := 1
			if n >= c.Start {
				steps = math.MaxInt
			}
			z := claim.Point{X: n}
			t.of(f.at(z)).add(1, t.onLine(z, f.shifts[0].Step, steps))
		}
	}
	for _, c := range f.cones() {
		for z := range c.parallelogram() {
			if ctx.Err() != nil {
				break
			}
			f.countFrom(z, c, t)
		}
	}
	counts := make([]*big.Int, len(t.counts))
	for v, n := range t.counts {
		counts[v] = n.big()
	}
	return counts, ctx.Err()
}

// countFrom counts the positions z + k·r + l·s.
func (f *Form) countFrom(z claim.Point, c cone, t *tally) {
	far := z.Plus(c.lastK, c.r).Plus(c.lastL, c.s)
	t.addQuadrant(t.of(f.at(far)), far, c)
	for k := range c.lastK {
		start := z.Plus(k, c.r).Plus(c.lastL, c.s)
		if n := t.onLine(start, c.s, math.MaxInt); n > 0 {
			t.of(f.at(start)).add(1, n)
		}
	}
	for l := range c.lastL {
		start := z.Plus(l, c.s)
		lo, hi := t.inside(start, c.r)
		for k := lo; k <= min(hi, c.lastK-1); k++ {
			t.of(f.at(start.Plus(k, c.r))).add(1, 1)
		}
		if n := hi - max(lo, c.lastK) + 1; n > 0 {
			t.of(f.at(start.Plus(c.lastK, c.r))).add(1, n)
		}
	}
}

// inside returns the k ≥ 0 from lo to hi for which start + k·step is in the box.
func (t *tally) inside(start, step claim.Point) (lo, hi int) {
	hi = math.MaxInt - 1
	along := func(start, step, least, most int) {
		if step > 0 {
			lo = max(lo, arith.CeilDiv(least-start, step))
			hi = min(hi, arith.FloorDiv(most-start, step))
		} else if start < least || start > most {
			hi = -1
		}
	}
	along(start.X, step.X, t.lo.X, t.hi.X)
	along(start.Y, step.Y, t.lo.Y, t.hi.Y)
	return lo, hi
}

// onLine is how many of the first so many points of a half-line are in the box.
func (t *tally) onLine(start, step claim.Point, points int) int {
	lo, hi := t.inside(start, step)
	return max(0, min(hi, points-1)-lo+1)
}

func (t *tally) addQuadrant(sum *wide, apex claim.Point, c cone) {
	for i, x := range []int{t.hi.X, t.lo.X - 1} {
		for j, y := range []int{t.hi.Y, t.lo.Y - 1} {
			n := latticePoints(c.r, c.s, claim.Point{X: x - apex.X, Y: y - apex.Y})
			if i != j {
				n = n.negated()
			}
			*sum = sum.plus(n)
		}
	}
}

// latticePoints counts the k, l ≥ 0 for which k·r + l·s is at most corner on both heaps.
func latticePoints(r, s, corner claim.Point) wide {
	if corner.X < 0 || corner.Y < 0 {
		return wide{}
	}
	last := corner.X / r.X
	if r.Y > 0 {
		last = min(last, corner.Y/r.Y)
	}
	// The lines along s leave by the top for k below turn, and else by the side.
	turn := sort.Search(last+1, func(k int) bool { return boundedDot(s.Left(), corner.Plus(-k, r)) > 0 })
	var n wide
	n.add(1, last+1)
	n.addFloors(turn, r.Y, corner.Y-(turn-1)*r.Y, s.Y)
	n.addFloors(last+1-turn, r.X, corner.X-last*r.X, s.X)
	return n
}
