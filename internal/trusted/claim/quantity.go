package claim

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
)

// A quantity is a rational number that depends on a machine's tracks. In each last state
// it is one of a few forms plus a bounded constant, over a fixed denominator.
type quantity struct {
	forms       []form
	bound, over int
	whole       bool // it is sure to be
	// at says which form and which constant, in the state that is being judged.
	at func() (which, constant int)
}

// ErrUnreadable marks a formula that no machine here reads. It may well be true.
var ErrUnreadable = errors.New("no proof covers the formula")

// An unreadable is the panic that ends the making of a machine.
type unreadable struct{ error }

func need(ok bool, complaint string) {
	if !ok {
		panic(unreadable{fmt.Errorf("%w: %s", ErrUnreadable, complaint)})
	}
}

// Coefficients, constants and denominators stay below maxFactor, so that their products fit.
const maxFactor, maxForms = 1 << 28, 1 << 10

// finish checks a new quantity's size, lists each form once, and has it worked out once a state.
func (m *machine) finish(q quantity) *quantity {
	need(len(q.forms) <= maxForms, "it has too many cases")
	var distinct []form
	places := make([]int, len(q.forms))
	for i, f := range q.forms {
		need(max(slices.Max(f[:]), -slices.Min(f[:]), q.bound, q.over) <= maxFactor, "a factor, a divisor or a modulus is too large")
		if places[i] = slices.Index(distinct, f); places[i] < 0 {
			places[i], distinct = len(distinct), append(distinct, f)
		}
	}
	at, clock, which, constant := q.at, 0, 0, 0
	q.forms, q.at = distinct, func() (int, int) {
		if clock != m.clock {
			which, constant = at()
			clock = m.clock
		}
		return places[which], constant
	}
	return &q
}

func (m *machine) small(n int) *quantity {
	return m.finish(quantity{forms: []form{{}}, bound: max(n, -n), over: 1, whole: true, at: func() (int, int) { return 0, n }})
}

func (m *machine) onTrack(t int) *quantity {
	q := m.small(0)
	q.forms[0][t] = 1
	return q
}

func (m *machine) addTrack(t track) int {
	need(len(m.tracks) < maxTracks, "it needs too many numbers to be read at once")
	m.tracks = append(m.tracks, t)
	return len(m.tracks) - 1
}

// constant gives a large number a track, as a gauge would have to count up to it.
func (m *machine) constant(r *big.Rat) *quantity {
	const mostSmall = 16
	size := new(big.Int).Abs(r.Num())
	need(size.BitLen() <= 61, "a number is too large")
	if size.Int64() <= mostSmall {
		return m.scale(m.small(1), r)
	}
	digits, ok := m.digitsOf(int(size.Int64()))
	need(ok, "a number has too many digits")
	t := slices.IndexFunc(m.tracks, func(t track) bool { return slices.Equal(t.constant, digits) })
	if t < 0 {
		t = m.addTrack(track{constant: digits})
	}
	m.longest = max(m.longest, len(digits))
	return m.scale(m.onTrack(t), new(big.Rat).Quo(r, new(big.Rat).SetInt(size)))
}

func (m *machine) scale(q *quantity, by *big.Rat) *quantity {
	need(max(by.Num().BitLen(), by.Denom().BitLen()) <= 28, "a factor, a divisor or a modulus is too large")
	n, d := int(by.Num().Int64()), int(by.Denom().Int64())
	common := gcd(max(n, -n), q.over)
	scaled := m.expand(q, n/common)
	scaled.over, scaled.whole = q.over/common*d, q.whole && d == 1
	return m.finish(scaled)
}

// expand multiplies the numerator alone.
func (m *machine) expand(q *quantity, n int) quantity {
	forms := slices.Clone(q.forms)
	for i := range forms {
		for t := range forms[i] {
			forms[i][t] *= n
		}
	}
	return quantity{forms: forms, bound: q.bound * max(n, -n), over: 1, whole: true, at: func() (int, int) {
		which, constant := q.at()
		return which, n * constant
	}}
}

// numerators returns those of two quantities over a common denominator.
func (m *machine) numerators(a, b *quantity) (ofA, ofB *quantity, over int) {
	over = a.over / gcd(a.over, b.over) * b.over
	return m.finish(m.expand(a, over/a.over)), m.finish(m.expand(b, over/b.over)), over
}

func (m *machine) plus(a, b *quantity) *quantity {
	whole := a.whole && b.whole
	a, b, over := m.numerators(a, b)
	need(len(a.forms)*len(b.forms) <= maxForms, "it has too many cases")
	var sums []form
	for _, f := range a.forms {
		for _, g := range b.forms {
			for t := range g {
				g[t] += f[t]
			}
			sums = append(sums, g)
		}
	}
	return m.finish(quantity{sums, a.bound + b.bound, over, whole, func() (int, int) {
		i, c := a.at()
		j, d := b.at()
		return i*len(b.forms) + j, c + d
	}})
}

func (m *machine) minus(a, b *quantity) *quantity { return m.plus(a, m.scale(b, big.NewRat(-1, 1))) }

func (m *machine) choose(first func() bool, a, b *quantity) *quantity {
	whole := a.whole && b.whole
	a, b, over := m.numerators(a, b)
	return m.finish(quantity{slices.Concat(a.forms, b.forms), max(a.bound, b.bound), over, whole, func() (int, int) {
		if first() {
			return a.at()
		}
		which, constant := b.at()
		return len(a.forms) + which, constant
	}})
}

// sign returns a number with the sign of a quantity, and the gauges that give it.
func (m *machine) sign(q *quantity) (func() int, []int) {
	var gauges []int
	for _, f := range q.forms {
		gauges = append(gauges, m.gauge(f, 0, q.bound))
	}
	return func() int {
		which, constant := q.at()
		return m.value(gauges[which]) + constant
	}, gauges
}

func (m *machine) isNegative(q *quantity) func() bool {
	sign, _ := m.sign(q)
	return func() bool { return sign() < 0 }
}

// remainder is what is left of a quantity by a whole divisor above 0.
func (m *machine) remainder(q *quantity, divisor int) *quantity {
	modulus := q.over * divisor
	need(modulus <= maxFactor, "a factor, a divisor or a modulus is too large")
	var gauges []int
	for _, f := range q.forms {
		gauges = append(gauges, m.gauge(f, modulus, 0))
	}
	return m.finish(quantity{[]form{{}}, modulus - 1, q.over, q.whole, func() (int, int) {
		which, constant := q.at()
		return 0, mod(m.value(gauges[which])+constant, modulus)
	}})
}

func (m *machine) quotient(q *quantity, divisor int) *quantity {
	if q.whole && divisor == 1 {
		return q
	}
	quotient := m.scale(m.minus(q, m.remainder(q, divisor)), big.NewRat(1, int64(divisor)))
	quotient.whole = true
	return quotient
}

// trackOf returns a track that holds a whole quantity, which must not be negative.
func (m *machine) trackOf(q *quantity) int {
	t := m.addTrack(track{})
	sign, gauges := m.sign(m.minus(q, m.onTrack(t)))
	m.definitions = append(m.definitions, definition{func() bool { return sign() == 0 }, gauges})
	return t
}

// complement is −1 − q, which has the opposite digits in two's complement.
func (m *machine) complement(q *quantity) *quantity { return m.minus(m.small(-1), q) }

// binary returns a track with a whole quantity or, where that is negative, its complement.
func (m *machine) binary(q *quantity) (t int, negative func() bool) {
	for t := range m.tracks {
		if q.bound == 0 && q.over == 1 && slices.Equal(q.forms, m.onTrack(t).forms) {
			return t, nil
		}
	}
	negative = m.isNegative(q)
	return m.trackOf(m.choose(negative, m.complement(q), q)), negative
}

func (m *machine) xor(a, b *quantity) *quantity {
	need(slices.EqualFunc(m.Substitution, Binary, slices.Equal), "xor needs base 2")
	need(a.whole && b.whole, "xor needs whole numbers")
	s, firstNegative := m.binary(a)
	t, secondNegative := m.binary(b)
	sum := m.onTrack(m.addTrack(track{xor: []int{s, t}}))
	for _, negative := range []func() bool{firstNegative, secondNegative} {
		if negative != nil {
			sum = m.choose(negative, m.complement(sum), sum)
		}
	}
	return sum
}
