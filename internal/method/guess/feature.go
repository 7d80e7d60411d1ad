package guess

import (
	"math/bits"
	"slices"

	"github.com/pequiv/pequiv/internal/expr"
)

// A feature is a number that each position has, left − right. A formula compares features with constants.
type feature struct {
	left, right expr.Term
	// modulus is set if left is a residue, and right is 0.
	modulus int
	length  int // as printed
	// Values are kept as bins from 0 to bins−1, of which bin 0 stands for lowest. Unless the
	// feature is a residue, the first bin also has all below, and the last all above.
	lowest, bins int
	// natural says that no value is negative.
	natural bool
	column  []uint16
}

// newFeature tells apart the values up to reach, either way.
func newFeature(left, right expr.Term, reach int) *feature {
	if isZero(left) {
		left, right = right, left
	}
	f := &feature{left: left, right: right, lowest: -reach, bins: 2*reach + 1, natural: isZero(right)}
	f.length = len(left.Written()) + len(right.Written())
	if f.natural {
		f.lowest, f.bins = 0, reach+1
	}
	if f.natural && left.Op == expr.Mod {
		f.modulus, f.bins = left.Args[1].N, left.Args[1].N
	}
	return f
}

func (f *feature) binsOn(s *sample) []uint16 {
	return each(s.column(minus(f.left, f.right)), func(n int) uint16 { return uint16(min(max(n-f.lowest, 0), f.bins-1)) })
}

// An atom says that a feature lies in the bins from one to another, which go round if from is above to.
type atom struct {
	*feature
	from, to int
}

func (a atom) has(bin uint16) bool {
	b := int(bin)
	if a.from <= a.to {
		return a.from <= b && b <= a.to
	}
	return a.from <= b || b <= a.to
}

func (a atom) width() int { return (a.to-a.from+a.bins)%a.bins + 1 }

// cost is about its printed length, and more for a large constant.
func (a atom) cost() int {
	const joining, shifting, adding = 8, 5, 3
	cost := a.length + joining
	if a.from != a.to {
		cost++
	}
	if a.modulus == 0 {
		if bound := a.bound(); bound > 0 {
			cost += adding + bits.Len(uint(bound))
		}
	} else if a.from > 0 && a.to < a.bins-1 && 1 < a.width() && a.width() < a.bins-1 {
		cost += shifting
	}
	return cost
}

// bound is about the size of the constant that an atom without a modulus is written with.
func (a atom) bound() int {
	n := a.from + a.lowest
	switch {
	case a.from == a.to:
	case a.from == 0 && a.to+a.lowest == -1, a.to == a.bins-1 && n == 1:
		return 0
	case a.from == 0:
		n = a.to + a.lowest
	case a.from > a.to:
		n--
	}
	return max(n, -n)
}

func (a atom) condition() expr.Condition {
	from, to, top := a.from+a.lowest, a.to+a.lowest, a.bins-1
	switch {
	case a.from == a.to && (a.modulus > 0 || a.to < top && (a.from > 0 || a.natural)):
		return a.compare(expr.Equal, from)
	case a.from == 0 && a.modulus > 0:
		return expr.Compare(a.left, expr.Below, expr.Constant(to+1))
	case a.from == 0 && to == -1:
		return a.compare(expr.Below, 0)
	case a.from == 0:
		return a.compare(expr.AtMost, to)
	case a.to == top && from == 1:
		return a.compare(expr.AtMost, 0).Negated()
	case a.to == top:
		return a.compare(expr.Below, from).Negated()
	case a.width() == top:
		return a.compare(expr.Unequal, to+1)
	}
	return expr.Compare(mod(plus(a.left.Args[0], a.modulus-from), a.modulus), expr.Below, expr.Constant(a.width()))
}

// compare relates the feature to a number, which goes to the side where it is positive.
func (f *feature) compare(r expr.Relation, n int) expr.Condition {
	return expr.Compare(plus(f.left, max(-n, 0)), r, plus(f.right, max(n, 0)))
}

// A rule is atoms that all hold only at P-positions. It is one alternative of a formula.
type rule []atom

func (r rule) cost() (total int) {
	for _, a := range r {
		total += a.cost()
	}
	return total
}

func (r rule) with(a atom) rule   { return append(slices.Clip(r), a) }
func (r rule) without(i int) rule { return slices.Delete(slices.Clone(r), i, i+1) }

// among returns those of some rows at which r holds.
func (r rule) among(rows []int32) []int32 {
	rows = slices.Clone(rows)
	for _, a := range r {
		rows = slices.DeleteFunc(rows, func(row int32) bool { return !a.has(a.column[row]) })
	}
	return rows
}

func (r rule) holdsAt(row int32) bool {
	return !slices.ContainsFunc(r, func(a atom) bool { return !a.has(a.column[row]) })
}
