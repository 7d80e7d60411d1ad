package guess

import (
	"slices"

	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/expr"
)

// These build terms as a person would, with no factor of 1 and no summand of 0.

func isZero(t expr.Term) bool { return t.Op == expr.Number && t.N == 0 }

func times(n int, t expr.Term) expr.Term {
	switch {
	case n == 0 || isZero(t):
		return expr.Constant(0)
	case n == 1:
		return t
	}
	return expr.Apply(expr.Multiply, expr.Constant(n), t)
}

// fold joins terms by an operation that 0 leaves alone.
func fold(op expr.Op, terms ...expr.Term) expr.Term {
	all := expr.Constant(0)
	for _, t := range terms {
		switch {
		case isZero(all):
			all = t
		case t.Op == op:
			all = fold(op, all, t.Args[0], t.Args[1])
		case !isZero(t):
			all = expr.Apply(op, all, t)
		}
	}
	return all
}

func sum(terms ...expr.Term) expr.Term    { return fold(expr.Add, terms...) }
func nimSum(terms ...expr.Term) expr.Term { return fold(expr.Xor, terms...) }

func minus(a, b expr.Term) expr.Term {
	if isZero(b) {
		return a
	}
	return expr.Apply(expr.Subtract, a, b)
}

func plus(t expr.Term, n int) expr.Term {
	if n < 0 {
		return minus(t, expr.Constant(-n))
	}
	return sum(t, expr.Constant(n))
}

func div(t expr.Term, n int) expr.Term {
	if n == 1 || isZero(t) {
		return t
	}
	return expr.Apply(expr.Div, t, expr.Constant(n))
}

func mod(t expr.Term, n int) expr.Term {
	switch {
	case n == 1 || isZero(t):
		return expr.Constant(0)
	case t.Op == expr.Mod && t.Args[1].N%n == 0:
		return mod(t.Args[0], n)
	}
	return expr.Apply(expr.Mod, t, expr.Constant(n))
}

func distance(a, b expr.Term) expr.Term { return expr.Apply(expr.Abs, minus(a, b)) }

func each[From, To any](list []From, f func(From) To) []To {
	results := make([]To, len(list))
	for i, item := range list {
		results[i] = f(item)
	}
	return results
}

// A form is linear, with a coefficient for each heap.
type form []int

func (f form) at(p []int) (total int) {
	for i, c := range f {
		total += c * p[i]
	}
	return total
}

// size is the sum of the coefficients without their signs.
func (f form) size() (total int) {
	for _, c := range f {
		total += max(c, -c)
	}
	return total
}

// primitive has no common factor, and its first coefficient is positive.
func (f form) primitive() form {
	factor := 0
	for _, c := range f {
		factor = arith.GCD(factor, max(c, -c))
	}
	if i := slices.IndexFunc(f, func(c int) bool { return c != 0 }); i >= 0 && f[i] < 0 {
		factor = -factor
	}
	if factor == 0 {
		return f
	}
	return each(f, func(c int) int { return c / factor })
}

// A view says what the coefficients of a form multiply: the heaps as they come, or two or three in order of size.
type view struct {
	heaps  []expr.Term
	sorted bool
}

func (v view) least() expr.Term   { return expr.Apply(expr.Min, v.heaps...) }
func (v view) largest() expr.Term { return expr.Apply(expr.Max, v.heaps...) }

// sides writes a form as left − right, where no coefficient is negative. With a modulus other than 0, it may change them by that.
func (v view) sides(f form, modulus int) (left, right expr.Term) {
	terms := v.heaps
	if v.sorted {
		f, terms = v.byExtremes(f)
	}
	for i, c := range f {
		if modulus > 0 {
			c = arith.Mod(c+(modulus-1)/2, modulus) - (modulus-1)/2
		}
		if c > 0 {
			left = sum(left, times(c, terms[i]))
		} else {
			right = sum(right, times(-c, terms[i]))
		}
	}
	return left, right
}

// byExtremes writes a form in sorted heaps by their total, the least and the largest.
func (v view) byExtremes(f form) (form, []expr.Term) {
	first, last := f[0], f[len(f)-1]
	if len(f) == 2 && first == -last {
		return form{last}, []expr.Term{distance(v.heaps[0], v.heaps[1])}
	}
	shared := f[1]
	if len(f) == 2 && first != last {
		shared = 0
	}
	return append(slices.Repeat(form{shared}, len(f)), first-shared, last-shared), append(slices.Clone(v.heaps), v.least(), v.largest())
}

// residue writes a form modulo a number, or the opposite form if that has no positive coefficient.
func (v view) residue(f form, modulus int) expr.Term {
	left, right := v.sides(f, modulus)
	if isZero(left) {
		return mod(right, modulus)
	}
	return mod(lessEach(left, right), modulus)
}

// lessEach takes away a sum one summand at a time, which needs no brackets.
func lessEach(t, summands expr.Term) expr.Term {
	if summands.Op == expr.Add {
		return minus(lessEach(t, summands.Args[0]), summands.Args[1])
	}
	return minus(t, summands)
}

// unit is the form that is one heap.
func unit(heaps, heap int) form {
	f := make(form, heaps)
	f[heap] = 1
	return f
}
