package family

import (
	"math/big"

	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A reading takes terms as polynomials in one sequence of a variable, such as k, 2^k or k!.
type reading struct {
	name     string
	prime    string // the base of a prime power, if that is sought
	sequence claim.Sequence
	base     int
}

// part returns the values of a term as amounts, as yet for every k.
func (r *reading) part(t expr.Term) (claim.Amounts, bool) {
	p, known := r.polynomial(t)
	if !known {
		return claim.Amounts{}, false
	}
	return r.partOf(p)
}

func (r *reading) partOf(p polynomial) (claim.Amounts, bool) {
	denominator, fits := small(p.denominator())
	part := claim.Amounts{Sequence: r.sequence, Base: r.base, Denominator: denominator, Modulus: 1}
	for m, c := range p.scaled(p.denominator()) {
		for len(part.Polynomial) <= len(m) {
			part.Polynomial = append(part.Polynomial, 0)
		}
		n, isSmall := small(c)
		part.Polynomial[len(m)], fits = n, fits && isSmall
	}
	return part, fits && len(part.Polynomial) > 1
}

// atom is the sequence itself. All in a term must be the same.
func (r *reading) atom(sequence claim.Sequence, base int) (polynomial, bool) {
	same := r.sequence == "" || r.sequence == sequence && r.base == base
	r.sequence, r.base = sequence, base
	return single(0), same
}

func (r *reading) polynomial(t expr.Term) (polynomial, bool) {
	if n, err := t.At(expr.Point{}); err == nil {
		return constant(n), true
	}
	switch {
	case isNamed(t, r.name):
		return r.atom(claim.Naturals, 0)
	case t.Op == expr.Factorial && isNamed(t.Args[0], r.name):
		return r.atom(claim.Factorials, 0)
	case t.Op == expr.Fibonacci && isNamed(t.Args[0], r.name):
		return r.atom(claim.Fibonacci, 0)
	case t.Op == expr.Power && isNamed(t.Args[0], r.prime) && isNamed(t.Args[1], r.name):
		return r.atom(claim.PrimePowers, 0)
	case t.Op == expr.Power && t.Args[0].IsConstant():
		return r.exponential(t.Args[0], t.Args[1])
	case t.Op == expr.Negate:
		return r.polynomial(expr.Apply(expr.Subtract, expr.Constant(0), t.Args[0]))
	case len(t.Args) < 2:
		return nil, false
	}
	p, known := r.polynomial(t.Args[0])
	for i := 1; known && i < len(t.Args); i++ {
		var q polynomial
		if q, known = r.polynomial(t.Args[i]); known {
			p, known = combine(t.Op, p, q)
		}
	}
	return p, known
}

func combine(op expr.Op, p, q polynomial) (polynomial, bool) {
	count, whole := q.start()
	switch {
	case op == expr.Add:
		return p.plus(q), true
	case op == expr.Subtract:
		return p.minus(q), true
	case op == expr.Multiply:
		product, err := p.times(q)
		return product, err == nil
	case op == expr.Divide && q.isConstant() && len(q) > 0:
		return p.scaled(new(big.Rat).Inv(q.coefficient(""))), true
	case op != expr.Power && op != expr.Binomial || !q.isConstant() || !whole || count < 0 || count > maxDegree:
		return nil, false
	}
	product, known := constant(1), true
	for i := 0; i < count && known; i++ {
		factor := p
		if op == expr.Binomial {
			factor = p.minus(constant(i)).scaled(big.NewRat(1, int64(i+1)))
		}
		product, known = combine(expr.Multiply, product, factor)
	}
	return product, known
}

// exponential reads b^(ak+c) as b^c times the powers of b^a.
func (r *reading) exponential(base, exponent expr.Term) (polynomial, bool) {
	line, known := (&reading{name: r.name}).part(exponent)
	b, err := base.At(expr.Point{})
	if !known || err != nil || b < 2 || line.Sequence != claim.Naturals || len(line.Polynomial) != 2 || line.Denominator != 1 {
		return nil, false
	}
	c, a := line.Polynomial[0], line.Polynomial[1]
	ratio, factor := apply(expr.Power, [2]int{b, a}), apply(expr.Power, [2]int{b, max(c, -c)})
	if a < 1 || max(ratio, factor) >= exact {
		return nil, false
	}
	scale := big.NewRat(int64(factor), 1)
	if c < 0 {
		scale.Inv(scale)
	}
	powers, same := r.atom(claim.Powers, ratio)
	return powers.scaled(scale), same
}
