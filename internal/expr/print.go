package expr

import (
	"fmt"
	"strconv"
	"strings"
)

// A binding is how tightly a term holds together.
type binding byte

const (
	// Readers differ on how tightly div, mod and xor bind, so they always get brackets.
	asWord binding = iota
	asSum
	asProduct
	asPower
	asAtom
)

var spellings = map[Op]string{
	Binomial: "binomial", Fibonacci: "fibonacci", Min: "min", Max: "max", Abs: "abs", Floor: "floor", Sqrt: "sqrt",
	Div: " div ", Mod: " mod ", Xor: " xor ",
}

// A style is what stands on either side of a plus or a minus.
type style string

const (
	// tight is that of families. Stored files hold it, so it never changes.
	tight style = ""
	airy  style = " "
)

func (t Term) String() string { return t.spell(tight, asWord) }

// spell puts t in brackets if it binds less than its place needs.
func (t Term) spell(s style, need binding) string {
	text, binds := t.bare(s)
	if binds < need {
		return "(" + text + ")"
	}
	return text
}

func (t Term) bare(s style) (string, binding) {
	switch t.Op {
	case Number:
		return strconv.Itoa(t.N), asAtom
	case Variable:
		return t.Name, asAtom
	case Phi:
		return "phi", asAtom
	case Add:
		return t.Args[0].spell(s, asSum) + string(s+"+"+s) + t.Args[1].spell(s, asProduct), asSum
	case Subtract:
		return t.Args[0].spell(s, asSum) + string(s+"-"+s) + t.Args[1].spell(s, asProduct), asSum
	case Negate:
		return "-" + t.Args[0].spell(s, asProduct), asSum
	case Multiply:
		return t.Args[0].spell(s, asProduct) + "*" + t.Args[1].spell(s, asPower), asProduct
	case Divide:
		return t.Args[0].spell(s, asProduct) + "/" + t.Args[1].spell(s, asPower), asProduct
	case Power:
		return t.Args[0].spell(s, asAtom) + "^" + t.Args[1].spell(s, asAtom), asPower
	case Factorial:
		return t.Args[0].spell(s, asAtom) + "!", asPower
	case Div, Mod, Xor:
		left := asPower
		if t.Op == Xor && t.Args[0].Op == Xor {
			left = asWord
		}
		return t.Args[0].spell(s, left) + spellings[t.Op] + t.Args[1].spell(s, asPower), asWord
	default:
		args := mapped(t.Args, func(arg Term) string { return arg.spell(s, asWord) })
		return spellings[t.Op] + "(" + strings.Join(args, ",") + ")", asAtom
	}
}

func (c Condition) String() string {
	left, right := c.Left.spell(tight, asSum), c.Right.spell(tight, asSum)
	switch c.Relation {
	case And:
		return c.joined(" and ", "0=0")
	case Or:
		return c.joined(" or ", "0=1")
	case Not:
		return fmt.Sprintf("not (%v)", c.Parts[0])
	case IsPrime:
		return left + " prime"
	case Congruent:
		return fmt.Sprintf("%s (mod %d)", Compare(c.Left, Equal, c.Right), c.Modulus)
	case Incongruent:
		return fmt.Sprintf("%s != %s (mod %d)", left, right, c.Modulus)
	case Unequal:
		return left + " != " + right
	case Equal:
		if strings.HasSuffix(left, "!") { // k!=2 says something else
			return left + " = " + right
		}
		return left + "=" + right
	default:
	}
	orEqual := ""
	if c.Relation == AtMost {
		orEqual = "="
	}
	// This way round, "1<=j, k<=5" is not taken for bounds that j and k share.
	if c.IsLowerBound() {
		return right + ">" + orEqual + left
	}
	return left + "<" + orEqual + right
}

func (c Condition) joined(word, ifEmpty string) string {
	if len(c.Parts) == 0 {
		return ifEmpty
	}
	return strings.Join(mapped(c.Parts, func(part Condition) string {
		if part.Relation == And || part.Relation == Or {
			return "(" + part.String() + ")"
		}
		return part.String()
	}), word)
}
