package expr

import (
	"regexp"
	"slices"
)

// Choices are the values that some parameters take.
type Choices struct {
	Names     []string
	Condition Condition
	// Rows has each choice that meets the condition, in lexicographic order. It is nil if they have no end.
	Rows [][]int
}

// Linear returns a and b if t is a·name + b by its form, with whole a and b.
func (t Term) Linear(name string) (a, b int, ok bool) {
	if !t.isLinear() {
		return 0, 0, false
	}
	b, err := t.At(Point{[]string{name}, []int{0}})
	if err != nil {
		return 0, 0, false
	}
	a, err = Apply(Subtract, t, Constant(b)).At(Point{[]string{name}, []int{1}})
	return a, b, err == nil
}

// Fixed returns the value of a linear term whose one variable cancels, as in (n+2)-n.
func (t Term) Fixed() (n int, ok bool) {
	a, b, ok := t.Linear(append(t.Variables(nil), "")[0])
	return b, ok && a == 0
}

func (t Term) isLinear() bool {
	allLinear := !slices.ContainsFunc(t.Args, func(arg Term) bool { return !arg.isLinear() })
	switch t.Op {
	case Variable, Add, Subtract, Negate:
		return allLinear
	case Multiply:
		return allLinear && slices.ContainsFunc(t.Args, Term.IsConstant)
	case Divide:
		return allLinear && t.Args[1].IsConstant()
	default:
		return t.IsConstant()
	}
}

// A coefficient is a number, but no exponent, divisor or subscript, before one letter. 2e+1 would be a number.
var coefficient = regexp.MustCompile(`((?:^|[-+(,])\d+)\*([a-df-zA-DF-Z]\b)`)

// Terse is String with 4n for 4*n.
func (t Term) Terse() string { return coefficient.ReplaceAllString(t.String(), "$1$2") }
