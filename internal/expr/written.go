package expr

import (
	"fmt"
	"strings"
)

// LineLength is the most characters that an alternative of a formula should have.
const LineLength = 100

// Written is t as people write it, with spaces round its plus and minus signs.
func (t Term) Written() string { return t.spell(airy, asWord) }

// Written is c as people write it, with spaces round its signs, and no brackets round a side that needs none.
func (c Condition) Written() string {
	switch {
	case c.Relation == Or && len(c.Parts) > 0:
		return strings.Join(c.Alternatives(), " or ")
	case c.Relation == And && len(c.Parts) > 0:
		return strings.Join(mapped(c.Parts, Condition.asPart), " and ")
	case c.Relation == Or:
		return "0 = 1"
	case c.Relation == And:
		return "0 = 0"
	case c.Relation == Not:
		return "not (" + c.Parts[0].Written() + ")"
	case c.Relation == IsPrime:
		return c.Left.spell(airy, asSum) + " prime"
	}
	left, sign, right := c.Sides()
	if c.Modulus > 0 {
		return fmt.Sprintf("%s %s %s (mod %d)", left.spell(airy, asSum), sign, right.spell(airy, asSum), c.Modulus)
	}
	// Without its brackets, x = y mod 3 would look like a congruence.
	if right.Op == Mod && left.Op != Mod {
		return left.Written() + " " + sign + " " + right.spell(airy, asSum)
	}
	return left.Written() + " " + sign + " " + right.Written()
}

// Alternatives writes the parts that "or" joins in c, or else c alone.
func (c Condition) Alternatives() []string {
	if c.Relation != Or || len(c.Parts) == 0 {
		return []string{c.Written()}
	}
	return mapped(c.Parts, Condition.asPart)
}

func (c Condition) asPart() string {
	if c.Relation == And || c.Relation == Or {
		return "(" + c.Written() + ")"
	}
	return c.Written()
}

var (
	signs       = map[Relation]string{AtMost: "<=", Below: "<", Equal: "=", Unequal: "!=", Congruent: "=", Incongruent: "!="}
	turnedSigns = map[Relation]string{AtMost: ">=", Below: ">"}
)

// Sides returns a comparison in the order in which it is written, which has a constant bound on the right.
func (c Condition) Sides() (left Term, sign string, right Term) {
	if c.IsBound() && c.Left.IsConstant() && !c.Right.IsConstant() {
		return c.Right, turnedSigns[c.Relation], c.Left
	}
	return c.Left, signs[c.Relation], c.Right
}
