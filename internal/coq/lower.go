package coq

import (
	"errors"
	"math/big"
	"slices"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// inIntegers rewrites a well-formed term without fractions and roots. A number that is not whole
// is rounded down. An error names the part that has no such form, to follow the word "with".
func inIntegers(t claim.Term) (integral, error) {
	var l lowering
	var result integral
	if isCondition(t) {
		result = l.condition(t)
	} else {
		result = l.floor(l.amount(t))
	}
	return result, l.err
}

var (
	comparisons = map[claim.Op]constructor{claim.AtMost: opAtMost, claim.Below: opBelow, claim.Equal: opEqual, claim.Unequal: opUnequal}
	connectives = map[claim.Op]constructor{claim.And: opAnd, claim.Or: opOr, claim.Not: opNot}
)

func isCondition(t claim.Term) bool { return comparisons[t.Op] != "" || connectives[t.Op] != "" }

// A lowering keeps the first fault that it meets, and goes on with 0 in its place.
type lowering struct {
	field
	err error
}

func (l *lowering) refuse(part string) amount {
	if l.err == nil {
		l.err = errors.New(part)
	}
	return nil
}

// An amount is a sum of whole numbers, each times a constant. Its own constant is a multiple of the number 1.
type amount []summand

type summand struct {
	factor quadratic
	whole  integral
}

func wholeAmount(t integral) amount { return amount{{fraction(1, 1), t}} }

func constantAmount(c quadratic) amount { return amount{{c, literal(1)}} }

func (x amount) constant() (c quadratic, ok bool) {
	c = fraction(0, 1)
	for _, s := range x {
		if s.whole.op != opNum || !isOne(s.whole.numbers[0]) {
			return c, false
		}
		c = c.plus(s.factor)
	}
	return c, true
}

func (x amount) isWhole() bool {
	return !slices.ContainsFunc(x, func(s summand) bool { return !s.factor.isWhole() })
}

func (x amount) isRational() bool {
	return !slices.ContainsFunc(x, func(s summand) bool { return !s.factor.isRational() })
}

func (x amount) plus(y amount) amount {
	total := slices.Clone(x)
	for _, s := range y {
		if i := slices.IndexFunc(total, func(t summand) bool { return t.whole.tree() == s.whole.tree() }); i >= 0 {
			total[i].factor = total[i].factor.plus(s.factor)
		} else {
			total = append(total, s)
		}
	}
	return slices.DeleteFunc(total, func(s summand) bool { return s.factor.isZero() })
}

func (l *lowering) scale(x amount, by quadratic) (scaled amount) {
	for _, s := range x {
		scaled = append(scaled, summand{l.times(s.factor, by), s.whole})
	}
	return scaled
}

func (l *lowering) minus(x, y amount) amount { return x.plus(l.scale(y, fraction(-1, 1))) }

// denominator is the least that serves all factors of some amounts.
func denominator(amounts ...amount) *big.Int {
	common := big.NewInt(1)
	for _, s := range slices.Concat(amounts...) {
		for _, d := range []*big.Int{s.factor.a.Denom(), s.factor.b.Denom()} {
			common.Mul(common, new(big.Int).Div(d, new(big.Int).GCD(nil, nil, common, d)))
		}
	}
	return common
}

func numerator(r *big.Rat, over *big.Int) *big.Int {
	return new(big.Rat).Mul(r, new(big.Rat).SetInt(over)).Num()
}

// parts returns the a and b for which an amount is (a + b√d) / over.
func (x amount) parts(over *big.Int) (a, b integral) {
	a, b = literal(0), literal(0)
	for _, s := range x {
		a, b = plusMultiple(a, numerator(s.factor.a, over), s.whole), plusMultiple(b, numerator(s.factor.b, over), s.whole)
	}
	return a, b
}

// whole is for an amount that is.
func (x amount) whole() integral {
	a, _ := x.parts(big.NewInt(1))
	return a
}

func isZero(t integral) bool { return t.op == opNum && t.numbers[0].Sign() == 0 }

func plusMultiple(total integral, times *big.Int, t integral) integral {
	switch {
	case times.Sign() == 0:
		return total
	case isZero(total):
		return multiple(times, t)
	case times.Sign() < 0:
		return apply(opSub, total, multiple(new(big.Int).Neg(times), t))
	}
	return apply(opAdd, total, multiple(times, t))
}

func multiple(times *big.Int, t integral) integral {
	switch {
	case t.op == opNum:
		return applyWith(opNum, new(big.Int).Mul(times, t.numbers[0]))
	case isOne(times):
		return t
	case isOne(new(big.Int).Neg(times)):
		return apply(opNeg, t)
	}
	return applyWith(opScale, times, t)
}

func quotient(t integral, by *big.Int) integral {
	if isOne(by) {
		return t
	}
	return applyWith(opDiv, by, t)
}

func (l *lowering) amount(t claim.Term) amount {
	var args []amount
	for _, arg := range t.Args {
		args = append(args, l.amount(arg))
	}
	switch t.Op {
	case claim.Number:
		return constantAmount(fraction(t.N, 1))
	case claim.Heap:
		return wholeAmount(applyWith(opHeap, big.NewInt(int64(t.N))))
	case claim.Root:
		return l.rootAmount(t.N)
	case claim.Phi:
		return l.scale(l.rootAmount(1).plus(l.rootAmount(5)), fraction(1, 2))
	case claim.Negate:
		return l.minus(nil, args[0])
	case claim.Add:
		return args[0].plus(args[1])
	case claim.Subtract:
		return l.minus(args[0], args[1])
	case claim.Multiply:
		return l.product(args[0], args[1])
	case claim.Divide, claim.Div, claim.Mod:
		return l.divided(t.Op, args[0], args[1])
	case claim.Floor:
		return l.rounded(args[0])
	case claim.Xor:
		if !args[0].isWhole() || !args[1].isWhole() {
			return l.refuse("xor of numbers that need not be whole")
		}
		return wholeAmount(apply(opXor, args[0].whole(), args[1].whole()))
	case claim.Abs:
		return l.abs(args[0])
	default:
		return l.extreme(t.Op, args)
	}
}

func (l *lowering) rootAmount(n int) amount {
	root, ok := l.root(n)
	if !ok {
		return l.refuse("roots of two different fields")
	}
	return constantAmount(root)
}

func (l *lowering) product(x, y amount) amount {
	if c, ok := x.constant(); ok {
		return l.scale(y, c)
	}
	if c, ok := y.constant(); ok {
		return l.scale(x, c)
	}
	return l.refuse("a product of heaps")
}

func (l *lowering) divided(op claim.Op, x, y amount) amount {
	by, ok := y.constant()
	switch {
	case !ok || by.isZero():
		return l.refuse("a division by a heap, or by 0")
	case op == claim.Divide:
		return l.scale(x, l.inverse(by))
	case !l.isPositive(by):
		return l.refuse("div or mod by a negative number")
	case op == claim.Mod && x.isWhole() && by.isWhole():
		return wholeAmount(applyWith(opMod, by.a.Num(), x.whole()))
	}
	times := l.rounded(l.scale(x, l.inverse(by)))
	if op == claim.Div {
		return times
	}
	return l.minus(x, l.scale(times, by))
}

func (l *lowering) rounded(x amount) amount {
	if x.isWhole() {
		return x
	}
	return wholeAmount(l.floor(x))
}

func (l *lowering) floor(x amount) integral {
	over := denominator(x)
	a, b := x.parts(over)
	if x.isRational() {
		return quotient(a, over)
	}
	rest := slices.DeleteFunc(slices.Clone(x), func(s summand) bool { return s.factor.isWhole() })
	if s := rest[0]; len(rest) == 1 && s.factor.b.Sign() > 0 && s.whole.isNatural() {
		// This is the usual shape, as in floor(phi*n).
		beatty := l.surd(numerator(s.factor.a, over), numerator(s.factor.b, over), over, s.whole)
		return wholeAmount(beatty).plus(l.minus(x, rest)).whole()
	}
	zero, one := new(big.Int), big.NewInt(1)
	root := l.surd(zero, one, one, b)
	if !b.isNatural() {
		// No multiple of the root but 0 is whole.
		root = l.surd(zero, one, one, apply(opAbs, b))
		root = apply(opIfBelow, b, literal(0), apply(opSub, literal(-1), root), root)
	}
	return quotient(plusMultiple(a, one, root), over)
}

// surd rounds m(a + b√d)/over down, where neither m nor b is negative.
func (l *lowering) surd(a, b, over *big.Int, m integral) integral {
	radicand := new(big.Int).Mul(b, b)
	return integral{opSurd, []*big.Int{a, radicand.Mul(radicand, big.NewInt(l.d)), over}, []integral{m}}
}

// over is the amount (a + b√d) / by.
func over(a, b integral, by *big.Int) amount {
	share := new(big.Rat).SetFrac(big.NewInt(1), by)
	x := amount{{rationalOf(share), a}}
	if isZero(b) {
		return x
	}
	return x.plus(amount{{quadratic{new(big.Rat), share}, b}})
}

func (l *lowering) abs(x amount) amount {
	if !x.isRational() {
		return l.extreme(claim.Max, []amount{x, l.minus(nil, x)})
	}
	by := denominator(x)
	a, b := x.parts(by)
	return over(apply(opAbs, a), b, by)
}

// extreme is for min and max.
func (l *lowering) extreme(op claim.Op, args []amount) amount {
	best := args[0]
	for _, next := range args[1:] {
		by := denominator(best, next)
		a, b := best.parts(by)
		nextA, nextB := next.parts(by)
		if best.isRational() && next.isRational() {
			best = over(apply(map[claim.Op]constructor{claim.Min: opMin, claim.Max: opMax}[op], a, nextA), b, by)
			continue
		}
		lead := l.minus(best, next)
		if op == claim.Max {
			lead = l.minus(next, best)
		}
		best = over(apply(opIfBelow, l.floor(lead), literal(0), a, nextA), apply(opIfBelow, l.floor(lead), literal(0), b, nextB), by)
	}
	return best
}

func (l *lowering) condition(t claim.Term) integral {
	if op, compares := comparisons[t.Op]; compares {
		return l.compare(op, l.amount(t.Args[0]), l.amount(t.Args[1]))
	}
	first := l.condition(t.Args[0])
	switch {
	case t.Op == claim.Not:
		return apply(opNot, first)
	case len(t.Args) == 1:
		return first
	}
	return apply(connectives[t.Op], first, l.condition(claim.Apply(t.Op, t.Args[1:]...)))
}

func (l *lowering) compare(op constructor, x, y amount) integral {
	by := denominator(x, y)
	xa, xb := x.parts(by)
	ya, yb := y.parts(by)
	switch {
	case x.isRational() && y.isRational():
		return apply(op, xa, ya)
	case op == opEqual:
		return apply(opAnd, apply(op, xa, ya), apply(op, xb, yb))
	case op == opUnequal:
		return apply(opOr, apply(op, xa, ya), apply(op, xb, yb))
	case op == opAtMost && x.isWhole():
		return apply(op, x.whole(), l.floor(y))
	case op == opAtMost:
		return apply(op, literal(0), l.floor(l.minus(y, x)))
	case y.isWhole():
		return apply(op, l.floor(x), y.whole())
	}
	return apply(op, l.floor(l.minus(x, y)), literal(0))
}
