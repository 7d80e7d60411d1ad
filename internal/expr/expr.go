// Package expr is the syntax of formulas in whole numbers: terms, and conditions
// on them. Both are plain data. They are evaluated exactly, and are printed in a
// form that package notation reads back.
package expr

import "slices"

// An Op is what a term does with its arguments.
type Op byte

// The operations.
const (
	Number Op = iota
	Variable
	Add
	Subtract
	Negate
	Multiply
	Divide // exactly, so that it may give a fraction
	Power
	Factorial
	Binomial
	Fibonacci
	Div // rounds down
	Mod // what Div leaves
	Xor
	Min // of two arguments or more, as is Max
	Max
	Abs
	Floor
	Sqrt
	Phi // the golden ratio
)

// A Term is a formula that stands for a number.
type Term struct {
	Op   Op
	N    int    // of a Number; not negative
	Name string // of a Variable
	Args []Term
}

// Constant is the term for a number.
func Constant(n int) Term {
	if n < 0 {
		return Apply(Negate, Term{N: -n})
	}
	return Term{N: n}
}

// Named is the term for a variable.
func Named(name string) Term { return Term{Op: Variable, Name: name} }

// Apply is the term for an operation on others.
func Apply(op Op, args ...Term) Term { return Term{Op: op, Args: args} }

// Has reports whether t or any term within it passes a test.
func (t Term) Has(test func(Term) bool) bool {
	return test(t) || slices.ContainsFunc(t.Args, func(arg Term) bool { return arg.Has(test) })
}

// IsConstant reports whether t has no variable.
func (t Term) IsConstant() bool {
	return !t.Has(func(part Term) bool { return part.Op == Variable })
}

// Variables adds the names in t to a list, unless it has them.
func (t Term) Variables(names []string) []string {
	if t.Op == Variable && !slices.Contains(names, t.Name) {
		return append(names, t.Name)
	}
	for _, arg := range t.Args {
		names = arg.Variables(names)
	}
	return names
}

// With is t with a term in the place of a variable.
func (t Term) With(name string, value Term) Term {
	if t.Op == Variable && t.Name == name {
		return value
	}
	t.Args = slices.Clone(t.Args)
	for i, arg := range t.Args {
		t.Args[i] = arg.With(name, value)
	}
	return t
}

// A Relation is what a condition says of its sides, or of its parts.
type Relation byte

// The relations. IsPrime has no right side. And, Or and Not have parts in the place of sides.
const (
	AtMost Relation = iota
	Below
	Equal
	Unequal
	Congruent // the sides differ by a whole multiple of the modulus
	Incongruent
	IsPrime
	And
	Or
	Not
)

// A Condition is a formula that is true or false.
type Condition struct {
	Relation    Relation
	Left, Right Term
	Modulus     int // of a congruence; positive
	Parts       []Condition
}

// Compare is the condition that two terms are in a relation.
func Compare(left Term, r Relation, right Term) Condition {
	return Condition{Relation: r, Left: left, Right: right}
}

// Congruence is the condition that left ≡ right (mod modulus).
func Congruence(left, right Term, modulus int) Condition {
	return Condition{Relation: Congruent, Left: left, Right: right, Modulus: modulus}
}

// All is the condition that every part holds. With no parts it is true.
func All(parts ...Condition) Condition { return join(And, parts) }

// Any is the condition that some part holds. With no parts it is false.
func Any(parts ...Condition) Condition { return join(Or, parts) }

func join(r Relation, parts []Condition) Condition {
	joined := Condition{Relation: r}
	for _, part := range parts {
		joined.Parts = append(joined.Parts, part.Split(r)...)
	}
	if len(joined.Parts) == 1 {
		return joined.Parts[0]
	}
	return joined
}

// Split returns the parts that And or Or, as given, joins in c, or else c alone.
func (c Condition) Split(r Relation) []Condition {
	if c.Relation == r {
		return c.Parts
	}
	return []Condition{c}
}

var opposites = map[Relation]Relation{
	AtMost: Below, Below: AtMost, Equal: Unequal, Unequal: Equal, Congruent: Incongruent, Incongruent: Congruent, And: Or, Or: And,
}

// Negated holds exactly where c does not. It puts Not before nothing but IsPrime.
func (c Condition) Negated() Condition {
	switch c.Relation {
	case IsPrime:
		return Condition{Relation: Not, Parts: []Condition{c}}
	case Not:
		return c.Parts[0]
	case And, Or:
		return join(opposites[c.Relation], mapped(c.Parts, Condition.Negated))
	case AtMost, Below:
		c.Left, c.Right = c.Right, c.Left
	default:
	}
	c.Relation = opposites[c.Relation]
	return c
}

// Has reports whether any term in c passes a test.
func (c Condition) Has(test func(Term) bool) bool {
	return c.Left.Has(test) || c.Right.Has(test) || slices.ContainsFunc(c.Parts, func(part Condition) bool { return part.Has(test) })
}

// Variables adds the names in c to a list, unless it has them.
func (c Condition) Variables(names []string) []string {
	for _, part := range c.Parts {
		names = part.Variables(names)
	}
	return c.Right.Variables(c.Left.Variables(names))
}

// With is c with a term in the place of a variable.
func (c Condition) With(name string, value Term) Condition {
	c.Left = c.Left.With(name, value)
	c.Right = c.Right.With(name, value)
	c.Parts = mapped(c.Parts, func(part Condition) Condition { return part.With(name, value) })
	return c
}

// IsBound reports whether c says that one side is at most, or below, the other.
func (c Condition) IsBound() bool { return c.Relation == AtMost || c.Relation == Below }

// IsLowerBound reports whether c is of the form 1 ≤ k.
func (c Condition) IsLowerBound() bool {
	return c.IsBound() && c.Right.Op == Variable && c.Left.IsConstant()
}

func mapped[From, To any](list []From, f func(From) To) []To {
	var results []To
	for _, item := range list {
		results = append(results, f(item))
	}
	return results
}
