package guess

import (
	"math"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/expr"
)

// axisLength is how many Grundy values of one heap alone are fitted.
const axisLength = 1 << 10

// axisValues returns, for each heap, a term for its Grundy values in normal play while all others are empty.
// They give the values of a sum of games. It returns nil if some heap has no such term.
func (f *finder) axisValues() (terms []expr.Term) {
	for heap, name := range f.heaps {
		term, found := fitSequence(name, f.axis(heap))
		if !found {
			return nil
		}
		terms = append(terms, term)
	}
	return terms
}

func (f *finder) axis(heap int) (values []int) {
	value, length := f.Form.Value, axisLength
	if len(f.heaps) == 1 {
		length = max(length, min(3*f.Period+1, longestSequence))
	}
	if !f.Game.Convention().Grundy {
		length /= 4
		bounds := slices.Repeat([]int{1}, len(f.heaps))
		bounds[heap] = length
		table, err := engine.Tabulate(f.Context, f.Game.Under(game.Convention{Grundy: true}), game.Box(bounds...), engine.Options{Threads: 1, MaxMemory: axisMemory})
		if err != nil { // as where moves add to other heaps
			return []int{0, 1}
		}
		value = table.Value
	}
	p := make(game.Position, len(f.heaps))
	for p[heap] = range length {
		values = append(values, int(value(p)))
	}
	return values
}

const (
	longestSequence = 1 << 18
	axisMemory      = 1 << 18
)

// subsets returns those with at least two of some terms.
func subsets(terms []expr.Term) (all [][]expr.Term) {
	for chosen := 1; chosen < 1<<len(terms); chosen++ {
		var subset []expr.Term
		for i, t := range terms {
			if chosen>>i&1 == 1 {
				subset = append(subset, t)
			}
		}
		if len(subset) > 1 {
			all = append(all, subset)
		}
	}
	return all
}

// quotients divides each term.
func quotients(terms []expr.Term, divisor int) []expr.Term {
	return each(terms, func(t expr.Term) expr.Term { return div(t, divisor) })
}

// valueShapes proposes terms for Grundy values.
func (f *finder) valueShapes() (shapes []expr.Term) {
	const mostDivisor = 32
	axes := f.axisValues()
	if len(f.heaps) == 1 {
		return axes
	}
	all := view{heaps: f.heaps}
	bases := append(slices.Clone(f.heaps), sum(f.heaps...), all.least(), all.largest())
	groups := subsets(f.heaps)
	if axes != nil {
		groups = append(groups, axes)
		shapes = append(shapes, axes...)
	}
	for _, group := range groups {
		shapes = append(shapes, nimSum(group...), sum(group...), expr.Apply(expr.Min, group...))
		for divisor := 2; divisor <= mostDivisor && len(group) == len(f.heaps); divisor++ {
			// Ryuo Nim is Nim in the quotients, and a subtraction game in the residues.
			blocks := nimSum(quotients(group, divisor)...)
			shapes = append(shapes, blocks, mod(sum(group...), divisor), sum(mod(sum(group...), divisor), times(divisor, blocks)))
			shapes = append(shapes, mod(expr.Apply(expr.Min, group...), divisor))
		}
	}
	for _, base := range append(bases, f.moveCounts()...) {
		if term, found := f.fitBy(base); found {
			shapes = append(shapes, term)
		}
	}
	return shapes
}

// moveCounts proposes terms for how often the one move that a game repeats can be made.
func (f *finder) moveCounts() (terms []expr.Term) {
	for _, wall := range f.walls {
		if len(wall) == 2 && wall[0] > 0 && wall[1] < 0 {
			for scale := 1; scale <= 4; scale++ {
				terms = append(terms, expr.Apply(expr.Min, div(f.heaps[0], -scale*wall[1]), div(f.heaps[1], scale*wall[0])))
			}
		}
	}
	return terms
}

// fitBy looks for a term for the values that depends on another alone.
func (f *finder) fitBy(base expr.Term) (expr.Term, bool) {
	const length = 96
	along := newSample(f.names)
	var values []int
	for size := 0; len(values) < length && size < axisLength; size++ {
		// Growing the heaps in turn meets each value of the base.
		p := make(game.Position, len(f.heaps))
		for heap := range p {
			p[heap] = (size + heap) / len(p)
		}
		along.add(p, 0)
	}
	for row, n := range along.column(base) {
		if n == len(values) && n < length {
			values = append(values, f.value(along.position(row)))
		}
	}
	if len(values) < 2 {
		return base, false
	}
	return fitSequence(base, values)
}

// beatty looks for the pairs (⌊αn⌋, ⌊αn⌋ + tn) of Fraenkel's t-Wythoff, where 1/α + 1/(α+t) = 1, or pairs
// a little beside them. It returns t, or 0, and notes some of them as landmarks.
func (f *finder) beatty() int {
	const mostGap, first, count, beside = 32, 200, 24, 2
	pair := func(gap, n int) game.Position {
		slope := (2 - float64(gap) + math.Sqrt(float64(gap*gap+4))) / 2
		for shift := -beside; shift <= beside; shift++ {
			low := int(slope*float64(n)) + shift
			if p := (game.Position{low, low + gap*n}); f.value(p) == 0 {
				return p
			}
		}
		return nil
	}
	for gap := 1; gap <= mostGap; gap++ {
		var pairs []game.Position
		for p := pair(gap, first); p != nil && len(pairs) < count; p = pair(gap, first+len(pairs)*len(pairs)) {
			pairs = append(pairs, p)
		}
		if len(pairs) == count {
			for _, p := range pairs {
				f.landmarks = append(f.landmarks, p, game.Position{p[1], p[0]}, game.Position{p[0] + 1, p[1] + 1}, game.Position{p[0] - 1, p[1] - 1})
				f.landmarks = append(f.landmarks, game.Position{p[0], p[1] + 1}, game.Position{p[0], p[1] - 1})
			}
			return gap
		}
	}
	return 0
}

// beattyFloor is ⌊αn⌋ for the pair whose heaps lie d = tn apart.
func beattyFloor(gap int, d expr.Term) expr.Term {
	if gap == 1 {
		return expr.Apply(expr.Floor, expr.Apply(expr.Multiply, expr.Apply(expr.Phi), d))
	}
	// α/t = (√(t²+4) − (t−2)) / 2t, and an even t cancels a 2.
	common := 2 - gap%2
	above := plus(expr.Apply(expr.Sqrt, expr.Constant((gap*gap+4)/(common*common))), -(gap-2)/common)
	return expr.Apply(expr.Floor, expr.Apply(expr.Divide, expr.Apply(expr.Multiply, above, d), expr.Constant(2*gap/common)))
}
