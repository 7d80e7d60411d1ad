package expr

import (
	"fmt"
	"slices"
)

// Holds reports whether c is true at p. It goes from left to right, and only as
// far as it must, so that k != 0 may guard a division by k.
func (c Condition) Holds(p Point) (bool, error) {
	switch c.Relation {
	case Not:
		holds, err := c.Parts[0].Holds(p)
		return !holds && err == nil, err
	case And, Or:
		decisive := c.Relation == Or
		for _, part := range c.Parts {
			if holds, err := part.Holds(p); holds == decisive || err != nil {
				return holds, err
			}
		}
		return !decisive, nil
	default:
	}
	holds, err := c.relates(p)
	if err != nil {
		return false, fmt.Errorf("in %v, %w", c, err)
	}
	return holds, nil
}

// Folded is c with the parts that have no variable worked out, where they can be.
func (c Condition) Folded() Condition {
	if c.Relation == And || c.Relation == Or {
		parts := mapped(c.Parts, Condition.Folded)
		decisive := func(part Condition) bool { return part.Relation == opposites[c.Relation] && part.Parts == nil }
		if i := slices.IndexFunc(parts, decisive); i >= 0 {
			return parts[i]
		}
		return join(c.Relation, parts)
	}
	holds, err := c.Holds(Point{})
	switch {
	case err != nil:
		return c
	case holds:
		return All()
	}
	return Any()
}

func (c Condition) relates(p Point) (bool, error) {
	left, err := c.Left.value(p)
	if err != nil {
		return false, err
	}
	right, err := c.Right.value(p)
	if err != nil {
		return false, err
	}
	difference, err := binary(Subtract, left, right)
	if err == nil && c.Modulus > 0 {
		difference, err = binary(Mod, difference, value{n: c.Modulus})
	}
	if err != nil {
		return false, err
	}
	if c.Relation == IsPrime {
		return isPrime(difference)
	}
	sign, err := difference.compare(value{})
	switch c.Relation {
	case AtMost:
		return sign <= 0, err
	case Below:
		return sign < 0, err
	case Equal, Congruent:
		return sign == 0, err
	default:
		return sign != 0, err
	}
}

func isPrime(v value) (bool, error) {
	n := v.surd().whole()
	if n != nil && n.BitLen() > 64 { // up to there the test is sure
		return false, ErrTooLarge
	}
	return n != nil && n.ProbablyPrime(0), nil
}
