package claim

// The word of a → aᵗb, b → a is the characteristic Sturmian word of the slope
// γ = (t + 2 − √(t² + 4)) / 2t: its first n letters hold ⌊(n+1)γ⌋ letters b. That
// is how a machine rounds multiples of square roots.

import (
	"math"
	"math/big"
	"slices"
)

// A surd is the constant a + bγ.
type surd struct{ a, b *big.Rat }

func rational(n int) *big.Rat { return big.NewRat(int64(n), 1) }

func ratSum(x, y *big.Rat) *big.Rat     { return new(big.Rat).Add(x, y) }
func ratProduct(x, y *big.Rat) *big.Rat { return new(big.Rat).Mul(x, y) }

// t is that of the machine's substitution, or 0 if it has another shape.
func (m *machine) t() int {
	t := len(m.Substitution[0]) - 1
	if !slices.EqualFunc(m.Substitution, Substitution{append(make(Vector, t), 1), {0}}, slices.Equal) {
		return 0
	}
	return t
}

func squareRoot(n int) (root int, whole bool) {
	root = int(math.Round(math.Sqrt(float64(n))))
	return root, root*root == n
}

// root uses √(t² + 4) = t + 2 − 2tγ.
func (m *machine) root(n int) surd {
	if root, whole := squareRoot(n); whole {
		return surd{rational(root), rational(0)}
	}
	t := m.t()
	times, whole := squareRoot(n * (t*t + 4))
	need(t > 0 && whole, "a square root does not suit the numeration")
	factor := big.NewRat(int64(times), int64(t*t+4))
	return surd{ratProduct(factor, rational(t+2)), ratProduct(factor, rational(-2*t))}
}

// timesGamma uses tγ² = (t + 2)γ − 1.
func (m *machine) timesGamma(x surd) surd {
	t := int64(max(m.t(), 1)) // without a t, no surd has a γ
	return surd{ratProduct(x.b, big.NewRat(-1, t)), ratSum(x.a, ratProduct(x.b, big.NewRat(t+2, t)))}
}

func (m *machine) times(x, y surd) surd {
	z := m.timesGamma(x)
	product := surd{ratSum(ratProduct(x.a, y.a), ratProduct(z.a, y.b)), ratSum(ratProduct(x.b, y.a), ratProduct(z.b, y.b))}
	need(max(product.a.Num().BitLen(), product.a.Denom().BitLen(), product.b.Num().BitLen(), product.b.Denom().BitLen()) <= 256, "a number is too large")
	return product
}

// inverse divides the conjugate by the norm.
func (m *machine) inverse(x surd) surd {
	conjugate := surd{m.timesGamma(x).b, new(big.Rat).Neg(x.b)}
	norm := m.times(x, conjugate).a
	need(norm.Sign() != 0, "it divides by 0")
	return m.times(conjugate, surd{new(big.Rat).Inv(norm), rational(0)})
}

// surdOf works out a term that is made of constants by + − * and /.
func (m *machine) surdOf(t Term) (x surd, ok bool) {
	var args []surd
	for _, arg := range t.Args {
		if x, ok = m.surdOf(arg); !ok {
			return x, false
		}
		args = append(args, x)
	}
	minusOne := surd{rational(-1), rational(0)}
	plus := func(x, y surd) surd { return surd{ratSum(x.a, y.a), ratSum(x.b, y.b)} }
	switch t.Op {
	case Number:
		return surd{rational(t.N), rational(0)}, true
	case Root:
		return m.root(t.N), true
	case Phi:
		return m.times(plus(m.root(1), m.root(5)), surd{big.NewRat(1, 2), rational(0)}), true
	case Negate:
		return m.times(args[0], minusOne), true
	case Add:
		return plus(args[0], args[1]), true
	case Subtract:
		return plus(args[0], m.times(args[1], minusOne)), true
	case Multiply:
		return m.times(args[0], args[1]), true
	case Divide:
		return m.times(args[0], m.inverse(args[1])), true
	default:
		return x, false
	}
}

// An amount is the quantity a plus γ times the quantity b.
type amount struct{ a, b *quantity }

func (x amount) isRational() bool { return x.b.bound == 0 && slices.Equal(x.b.forms, []form{{}}) }

func (m *machine) rationalAmount(q *quantity) amount { return amount{q, m.small(0)} }

func (m *machine) scaleAmount(x amount, by surd) amount {
	byGamma := m.timesGamma(by)
	return amount{m.plus(m.scale(x.a, by.a), m.scale(x.b, byGamma.a)), m.plus(m.scale(x.a, by.b), m.scale(x.b, byGamma.b))}
}

func (m *machine) difference(x, y amount) amount { return amount{m.minus(x.a, y.a), m.minus(x.b, y.b)} }

func (m *machine) floor(x amount) *quantity {
	if x.isRational() {
		return m.quotient(x.a, 1)
	}
	whole, k, over := m.numerators(x.a, x.b)
	// n is |k| − 1, or 0 for k = 0.
	negative := m.isNegative(k)
	below := m.plus(k, m.small(-1))
	n := m.trackOf(m.choose(negative, m.complement(k), m.choose(m.isNegative(below), m.small(0), below)))
	// The image of n letters has t+1 for each a, and 1 for each b.
	t, image := m.t(), m.onTrack(m.addTrack(track{shifts: &n}))
	bs := m.scale(m.minus(m.scale(m.onTrack(n), rational(t+1)), image), big.NewRat(1, int64(t)))
	bs.whole = true
	return m.quotient(m.plus(whole, m.choose(negative, m.complement(bs), bs)), over)
}

// below is the condition x < y.
func (m *machine) below(x, y amount) func() bool {
	d := m.difference(x, y)
	if d.isRational() {
		return m.isNegative(d.a)
	}
	return m.isNegative(m.floor(d))
}

// equal uses that γ is irrational.
func (m *machine) equal(x, y amount) func() bool {
	d := m.difference(x, y)
	a, _ := m.sign(d.a)
	b, _ := m.sign(d.b)
	return func() bool { return a() == 0 && b() == 0 }
}
