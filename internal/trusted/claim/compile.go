package claim

import (
	"math/big"
	"slices"
)

// A compiler turns terms into what a machine can tell in its last state.
type compiler struct {
	*machine
	heaps int
	known map[string]amount // so that a term that recurs gets no second track
}

func (c *compiler) condition(t Term) func() bool {
	if operations[t.Op].binds == asLogic {
		var parts []func() bool
		for _, arg := range t.Args {
			parts = append(parts, c.condition(arg))
		}
		return func() bool {
			if t.Op == And {
				return !slices.ContainsFunc(parts, func(part func() bool) bool { return !part() })
			}
			return slices.ContainsFunc(parts, func(part func() bool) bool { return part() }) == (t.Op == Or)
		}
	}
	x, y := c.amount(t.Args[0]), c.amount(t.Args[1])
	not := func(holds func() bool) func() bool { return func() bool { return !holds() } }
	switch t.Op {
	case Below:
		return c.below(x, y)
	case AtMost:
		return not(c.below(y, x))
	case Equal:
		return c.equal(x, y)
	default:
		return not(c.equal(x, y))
	}
}

func (c *compiler) amount(t Term) amount {
	key := t.Spell(c.heaps)
	if _, known := c.known[key]; !known {
		c.known[key] = c.fresh(t)
	}
	return c.known[key]
}

func (c *compiler) fresh(t Term) amount {
	if x, constant := c.surdOf(t); constant {
		return amount{c.constant(x.a), c.constant(x.b)}
	}
	zero := c.rationalAmount(c.small(0))
	switch t.Op {
	case Heap:
		return c.rationalAmount(c.onTrack(t.N))
	case Negate:
		return c.difference(zero, c.amount(t.Args[0]))
	case Add:
		return c.difference(c.amount(t.Args[0]), c.difference(zero, c.amount(t.Args[1])))
	case Subtract:
		return c.difference(c.amount(t.Args[0]), c.amount(t.Args[1]))
	case Multiply, Divide:
		return c.product(t)
	case Div, Mod:
		return c.divided(t)
	case Floor:
		return c.rationalAmount(c.floor(c.amount(t.Args[0])))
	case Xor:
		x, y := c.amount(t.Args[0]), c.amount(t.Args[1])
		need(x.isRational() && y.isRational(), "xor needs whole numbers")
		return c.rationalAmount(c.xor(x.a, y.a))
	case Abs:
		return c.amount(Apply(Max, t.Args[0], Apply(Negate, t.Args[0])))
	default:
		return c.extreme(t)
	}
}

func (c *compiler) product(t Term) amount {
	by, constant := c.surdOf(t.Args[1])
	if constant && t.Op == Divide {
		by = c.inverse(by)
	}
	if constant {
		return c.scaleAmount(c.amount(t.Args[0]), by)
	}
	by, constant = c.surdOf(t.Args[0])
	need(constant && t.Op == Multiply, "it multiplies or divides by a heap")
	return c.scaleAmount(c.amount(t.Args[1]), by)
}

func (c *compiler) divided(t Term) amount {
	by, constant := c.surdOf(t.Args[1])
	need(constant && by.b.Sign() == 0 && by.a.IsInt() && by.a.Sign() > 0, "div and mod need a whole constant above 0")
	need(by.a.Cmp(rational(maxFactor)) <= 0, "a factor, a divisor or a modulus is too large")
	x, divisor := c.amount(t.Args[0]), int(by.a.Num().Int64())
	if t.Op == Mod && x.isRational() {
		return c.rationalAmount(c.remainder(x.a, divisor))
	}
	quotient := c.quotient(c.floor(x), divisor)
	if t.Op == Mod {
		return c.difference(x, c.rationalAmount(c.scale(quotient, big.NewRat(int64(divisor), 1))))
	}
	return c.rationalAmount(quotient)
}

// extreme is for min and max.
func (c *compiler) extreme(t Term) amount {
	best := c.amount(t.Args[0])
	for _, arg := range t.Args[1:] {
		low, high := best, c.amount(arg)
		lowIsBelow := c.below(low, high)
		if t.Op == Max {
			low, high = high, low
		}
		best = amount{c.choose(lowIsBelow, low.a, high.a), c.choose(lowIsBelow, low.b, high.b)}
	}
	return best
}
