package coq

import "math/big"

// A quadratic is the number a + b√d, where a [field] has the d.
type quadratic struct{ a, b *big.Rat }

// A field is the rationals with the root of one square-free number, or of 0 while none is needed.
type field struct{ d int64 }

func rationalOf(a *big.Rat) quadratic { return quadratic{a, new(big.Rat)} }

func fraction(above, below int) quadratic { return rationalOf(big.NewRat(int64(above), int64(below))) }

func (x quadratic) isRational() bool { return x.b.Sign() == 0 }

func (x quadratic) isWhole() bool { return x.isRational() && x.a.IsInt() }

func (x quadratic) isZero() bool { return x.isRational() && x.a.Sign() == 0 }

func (x quadratic) plus(y quadratic) quadratic {
	return quadratic{new(big.Rat).Add(x.a, y.a), new(big.Rat).Add(x.b, y.b)}
}

// root returns √n, unless that lies in another field.
func (f *field) root(n int) (x quadratic, ok bool) {
	factor, rest := int64(1), int64(n)
	for k := int64(2); k*k <= rest; k++ {
		for rest%(k*k) == 0 {
			factor, rest = factor*k, rest/(k*k)
		}
	}
	if rest == 1 {
		return rationalOf(big.NewRat(factor, 1)), true
	}
	if f.d == 0 {
		f.d = rest
	}
	return quadratic{new(big.Rat), big.NewRat(factor, 1)}, f.d == rest
}

func (f *field) times(x, y quadratic) quadratic {
	mul := func(p, q *big.Rat) *big.Rat { return new(big.Rat).Mul(p, q) }
	return quadratic{mul(x.a, y.a), mul(x.a, y.b)}.plus(quadratic{mul(mul(x.b, y.b), big.NewRat(f.d, 1)), mul(x.b, y.a)})
}

// inverse divides the conjugate by the norm. The number must not be 0.
func (f *field) inverse(x quadratic) quadratic {
	conjugate := quadratic{x.a, new(big.Rat).Neg(x.b)}
	return f.times(conjugate, rationalOf(new(big.Rat).Inv(f.times(x, conjugate).a)))
}

// isPositive compares the squares of the two parts, where their signs differ.
func (f *field) isPositive(x quadratic) bool {
	if x.a.Sign()*x.b.Sign() >= 0 {
		return x.a.Sign()+x.b.Sign() > 0
	}
	return f.times(x, quadratic{x.a, new(big.Rat).Neg(x.b)}).a.Sign() == x.a.Sign()
}
