package expr

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/pequiv/pequiv/internal/arith"
)

// A Point gives each variable a value.
type Point struct {
	Names  []string
	Values []int
}

// ErrNotWhole marks a fraction or an irrational number where a whole one is needed.
var ErrNotWhole = errors.New("a number is not whole")

// A value is n, unless it is large or not whole. Most are neither, and then cost no allocation.
type value struct {
	n     int
	exact *surd
}

// Two numbers below these sizes have a product, and a sum, that fits an int.
const factorSize, summandSize = 1 << 31, 1 << 62

func (v value) isBelow(size int) bool { return v.exact == nil && -size < v.n && v.n < size }

func (v value) surd() surd {
	if v.exact != nil {
		return *v.exact
	}
	return wholeSurd(big.NewInt(int64(v.n)))
}

func valueOf(x surd, err error) (value, error) {
	if err != nil {
		return value{}, err
	}
	if n := x.whole(); n != nil {
		if n.IsInt64() {
			return value{n: int(n.Int64())}, nil
		}
		x = wholeSurd(n)
	}
	return value{exact: &x}, nil
}

// compare returns the sign of v − w.
func (v value) compare(w value) (int, error) {
	if v.exact == nil && w.exact == nil {
		return cmp.Compare(v.n, w.n), nil
	}
	difference, err := v.surd().plus(w.surd().negated())
	return difference.sign(), err
}

// At returns the value of t, which must be whole and fit an int. Those on the way need not.
func (t Term) At(p Point) (int, error) {
	v, err := t.value(p)
	switch {
	case err != nil:
	case v.exact == nil:
		return v.n, nil
	case v.exact.whole() == nil:
		err = ErrNotWhole
	default:
		err = ErrTooLarge
	}
	return 0, fmt.Errorf("in %v, %w", t, err)
}

func (t Term) value(p Point) (value, error) {
	switch t.Op {
	case Number:
		return value{n: t.N}, nil
	case Phi:
		return value{exact: &phi}, nil
	case Variable:
		if i := slices.Index(p.Names, t.Name); i >= 0 {
			return value{n: p.Values[i]}, nil
		}
		return value{}, fmt.Errorf("%s has no value", t.Name)
	default:
	}
	v, err := t.Args[0].value(p)
	if err == nil && len(t.Args) == 1 {
		return unary(t.Op, v)
	}
	for i := 1; err == nil && i < len(t.Args); i++ {
		var w value
		if w, err = t.Args[i].value(p); err == nil {
			v, err = binary(t.Op, v, w)
		}
	}
	return v, err
}

func unary(op Op, v value) (value, error) {
	switch op {
	case Negate:
		return binary(Subtract, value{}, v)
	case Abs:
		negated, err := unary(Negate, v)
		if err != nil {
			return v, err
		}
		return binary(Max, v, negated)
	case Floor:
		if v.exact == nil {
			return v, nil
		}
		return valueOf(wholeSurd(v.surd().floor()), nil)
	case Sqrt:
		return valueOf(v.surd().sqrt())
	default:
		return valueOf(onNaturals(op, v.surd(), wholeSurd(zero)))
	}
}

func binary(op Op, v, w value) (value, error) {
	if op == Min || op == Max {
		order, err := v.compare(w)
		if (order < 0) == (op == Min) {
			return v, err
		}
		return w, err
	}
	size := summandSize
	if op == Multiply {
		size = factorSize
	}
	if v.isBelow(size) && w.isBelow(size) {
		if n, done := onSmall(op, v.n, w.n); done {
			return value{n: n}, nil
		}
	}
	return valueOf(onSurds(op, v.surd(), w.surd()))
}

func onSmall(op Op, m, n int) (result int, done bool) {
	switch {
	case op == Add:
		return m + n, true
	case op == Subtract:
		return m - n, true
	case op == Multiply:
		return m * n, true
	case op == Div && n > 0:
		return arith.FloorDiv(m, n), true
	case op == Mod && n > 0:
		return arith.Mod(m, n), true
	case op == Power && n == 2 && -factorSize < m && m < factorSize:
		return m * m, true
	case op == Xor:
		return m ^ n, true
	}
	return 0, false
}

func onSurds(op Op, x, y surd) (surd, error) {
	switch op {
	case Add:
		return x.plus(y)
	case Subtract:
		return x.plus(y.negated())
	case Multiply:
		return x.times(y)
	case Divide:
		return x.over(y)
	case Power:
		return power(x, y)
	case Div, Mod:
		return divided(op, x, y)
	default:
		return onNaturals(op, x, y)
	}
}

// divided refuses a negative divisor, on which languages disagree.
func divided(op Op, x, y surd) (surd, error) {
	if y.sign() < 0 {
		return x, errors.New("a divisor is negative")
	}
	ratio, err := x.over(y)
	if err != nil {
		return x, err
	}
	quotient := wholeSurd(ratio.floor())
	if op == Div {
		return quotient, nil
	}
	multiple, err := quotient.times(y)
	if err != nil {
		return x, err
	}
	return x.plus(multiple.negated())
}

func power(base, exponent surd) (result surd, err error) {
	count := exponent.whole()
	if count == nil {
		return base, ErrNotWhole
	}
	result = wholeSurd(one)
	if count.Sign() < 0 {
		base, err = result.over(base)
		count = minus(count)
	}
	for bit := count.BitLen() - 1; bit >= 0 && err == nil; bit-- {
		result, err = result.times(result)
		if err == nil && count.Bit(bit) == 1 {
			result, err = result.times(base)
		}
	}
	return result, err
}

// onNaturals does the operations that mean nothing for other numbers.
func onNaturals(op Op, x, y surd) (surd, error) {
	m, n := x.whole(), y.whole()
	switch {
	case m == nil || n == nil:
		return x, ErrNotWhole
	case op == Xor: // in two's complement, so that it has a value where a difference is negative
		return wholeSurd(new(big.Int).Xor(m, n)), nil
	case m.Sign() < 0 || n.Sign() < 0:
		return x, errors.New("an argument is negative")
	case op == Binomial && m.IsInt64() && n.IsInt64() && min(n.Int64(), m.Int64()-n.Int64()) <= maxBits:
		return wholeSurd(new(big.Int).Binomial(m.Int64(), n.Int64())).checked()
	case op == Binomial || m.Cmp(big.NewInt(maxBits)) > 0:
		return x, ErrTooLarge
	case op == Factorial:
		return wholeSurd(new(big.Int).MulRange(1, m.Int64())).checked()
	}
	this, next := zero, one
	for range m.Int64() {
		this, next = next, sum(this, next)
	}
	return wholeSurd(this), nil
}
