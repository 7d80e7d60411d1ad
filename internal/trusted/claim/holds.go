package claim

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
)

// CheckEnding returns nil only for a condition that is true or false at every position.
func (t Term) CheckEnding(heaps int) error {
	const mostParts = 1 << 10 // which bounds the numbers that products make
	if err := t.check(heaps, true, 0); err != nil {
		return err
	}
	parts := t.parts()
	if len(parts) > mostParts {
		return fmt.Errorf("the ending has more than %d parts", mostParts)
	}
	f := fieldOf(parts)
	if slices.ContainsFunc(parts, func(part Term) bool { return !f.has(part.radicand()) }) {
		return errors.New("the ending has square roots that are no rational multiples of each other")
	}
	for _, part := range parts { // arguments first, so that each has a value
		if err := f.checkPart(part); err != nil {
			return err
		}
	}
	return nil
}

func (f field) checkPart(t Term) error {
	switch {
	case t.Op == Xor:
		return require(t.Args[0].isWhole() && t.Args[1].isWhole(), "xor needs whole numbers")
	case t.Op != Divide && t.Op != Div && t.Op != Mod:
		return nil
	case slices.ContainsFunc(t.Args[1].parts(), func(part Term) bool { return part.Op == Heap }):
		return errors.New("the ending divides by a heap")
	}
	sign := f.sign(f.value(t.Args[1], nil))
	return require(sign > 0 || sign < 0 && t.Op == Divide, "the ending divides by 0, or has div or mod by a negative number")
}

// parts lists all terms within t, each after its arguments.
func (t Term) parts() (all []Term) {
	for _, arg := range t.Args {
		all = append(all, arg.parts()...)
	}
	return append(all, t)
}

// isWhole goes by the form of a term.
func (t Term) isWhole() bool {
	switch t.Op {
	case Floor, Div:
		return true
	case Root, Phi, Divide:
		return false
	default:
		return !slices.ContainsFunc(t.Args, func(arg Term) bool { return !arg.isWhole() })
	}
}

// Equal reports whether two terms are written alike.
func (t Term) Equal(u Term) bool {
	return t.Op == u.Op && t.N == u.N && slices.EqualFunc(t.Args, u.Args, Term.Equal)
}

// A field has the numbers a + b√d, for rational a and b. It is d, which is no square unless it is 1.
type field int

// radicand is what a term takes the root of, or 1.
func (t Term) radicand() int {
	switch t.Op {
	case Root:
		return t.N
	case Phi:
		return 5
	default:
		return 1
	}
}

func fieldOf(parts []Term) field {
	for _, part := range parts {
		if _, whole := squareRoot(part.radicand()); !whole {
			return field(part.radicand())
		}
	}
	return 1
}

func (f field) has(radicand int) bool {
	_, whole := squareRoot(radicand)
	_, multiple := squareRoot(radicand * int(f))
	return whole || multiple
}

// Holds reports whether a condition that has passed [Term.CheckEnding] is true at a position.
func (t Term) Holds(p Vector) bool { return fieldOf(t.parts()).holds(t, p) }

func (f field) holds(t Term, p Vector) bool {
	switch t.Op {
	case And:
		return !slices.ContainsFunc(t.Args, func(part Term) bool { return !f.holds(part, p) })
	case Or:
		return slices.ContainsFunc(t.Args, func(part Term) bool { return f.holds(part, p) })
	case Not:
		return !f.holds(t.Args[0], p)
	default:
	}
	switch sign := f.sign(f.value(t.Args[0], p).minus(f.value(t.Args[1], p))); t.Op {
	case AtMost:
		return sign <= 0
	case Below:
		return sign < 0
	case Equal:
		return sign == 0
	default:
		return sign != 0
	}
}

// An exact number is a + b√d, in a field that is known.
type exact struct{ a, b *big.Rat }

func whole64(n int) exact       { return exact{rational(n), rational(0)} }
func wholeBig(n *big.Int) exact { return exact{new(big.Rat).SetInt(n), rational(0)} }

func (x exact) plus(y exact) exact { return exact{ratSum(x.a, y.a), ratSum(x.b, y.b)} }

func (x exact) minus(y exact) exact {
	return exact{new(big.Rat).Sub(x.a, y.a), new(big.Rat).Sub(x.b, y.b)}
}

func (f field) value(t Term, p Vector) exact {
	switch t.Op {
	case Number:
		return whole64(t.N)
	case Heap:
		return whole64(p[t.N])
	case Root:
		return f.root(t.N)
	case Phi:
		return f.over(whole64(1).plus(f.root(5)), whole64(2))
	case Negate:
		return whole64(0).minus(f.value(t.Args[0], p))
	case Abs:
		x := f.value(t.Args[0], p)
		return f.apply(Max, x, whole64(0).minus(x))
	case Floor:
		return f.floor(f.value(t.Args[0], p))
	default:
	}
	x := f.value(t.Args[0], p)
	for _, arg := range t.Args[1:] {
		x = f.apply(t.Op, x, f.value(arg, p))
	}
	return x
}

func (f field) apply(op Op, x, y exact) exact {
	switch op {
	case Add:
		return x.plus(y)
	case Subtract:
		return x.minus(y)
	case Multiply:
		return f.times(x, y)
	case Divide:
		return f.over(x, y)
	case Div:
		return f.floor(f.over(x, y))
	case Mod:
		return x.minus(f.times(y, f.apply(Div, x, y)))
	case Xor:
		return wholeBig(new(big.Int).Xor(x.a.Num(), y.a.Num()))
	default:
	}
	if (f.sign(x.minus(y)) < 0) == (op == Min) {
		return x
	}
	return y
}

func (f field) root(n int) exact {
	if root, whole := squareRoot(n); whole {
		return whole64(root)
	}
	times, _ := squareRoot(n * int(f))
	return exact{rational(0), big.NewRat(int64(times), int64(f))}
}

func (f field) times(x, y exact) exact {
	return exact{
		ratSum(ratProduct(x.a, y.a), ratProduct(rational(int(f)), ratProduct(x.b, y.b))),
		ratSum(ratProduct(x.a, y.b), ratProduct(x.b, y.a)),
	}
}

// over multiplies by the conjugate, and divides by the norm.
func (f field) over(x, y exact) exact {
	conjugate := exact{y.a, new(big.Rat).Neg(y.b)}
	return f.times(f.times(x, conjugate), exact{new(big.Rat).Inv(f.times(y, conjugate).a), rational(0)})
}

// floor writes x as (m + n√d) / q. Unless n is 0, n√d lies strictly between two whole numbers.
func (f field) floor(x exact) exact {
	m, n := new(big.Int).Mul(x.a.Num(), x.b.Denom()), new(big.Int).Mul(x.b.Num(), x.a.Denom())
	below := new(big.Int).Mul(n, n)
	below.Sqrt(below.Mul(below, bigInt(int(f))))
	if n.Sign() < 0 {
		below.Not(below) // −1 − below
	}
	return wholeBig(m.Div(m.Add(m, below), new(big.Int).Mul(x.a.Denom(), x.b.Denom())))
}

func (f field) sign(x exact) int {
	switch {
	case x.b.Sign() == 0:
		return x.a.Sign()
	case f.floor(x).a.Sign() < 0:
		return -1
	}
	return 1
}
