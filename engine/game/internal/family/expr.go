package family

import (
	"fmt"
	"slices"
	"strconv"
)

// An Op is what an expression does with its arguments.
type Op byte

// The operations.
const (
	Number Op = iota
	Variable
	Add
	Subtract
	Negate
	Multiply
	Divide
	Power
	Factorial
	Binomial
	FibonacciNumber
)

// An Expr is an expression as it was written.
type Expr struct {
	Op   Op
	N    int    // of a Number; not negative
	Name string // of a Variable
	Args []Expr
}

// Constant is the expression for a number.
func Constant(n int) Expr {
	if n < 0 {
		return Apply(Negate, Expr{N: -n})
	}
	return Expr{N: n}
}

// Apply is the expression for an operation on others.
func Apply(op Op, args ...Expr) Expr { return Expr{Op: op, Args: args} }

// variables adds those of e to a list.
func (e Expr) variables(names []string) []string {
	if e.Op == Variable && !slices.Contains(names, e.Name) {
		return append(names, e.Name)
	}
	for _, arg := range e.Args {
		names = arg.variables(names)
	}
	return names
}

// A binding is how tightly an expression holds together.
type binding byte

const (
	asSum binding = iota
	asProduct
	asPower
	asAtom
)

func (e Expr) String() string { return e.spell(asSum) }

// spell puts e in brackets if it binds less than its place needs.
func (e Expr) spell(need binding) string {
	text, binds := e.bare()
	if binds < need {
		return "(" + text + ")"
	}
	return text
}

func (e Expr) bare() (string, binding) {
	switch e.Op {
	case Number:
		return strconv.Itoa(e.N), asAtom
	case Variable:
		return e.Name, asAtom
	case Add:
		return e.Args[0].spell(asSum) + "+" + e.Args[1].spell(asProduct), asSum
	case Subtract:
		return e.Args[0].spell(asSum) + "-" + e.Args[1].spell(asProduct), asSum
	case Negate:
		return "-" + e.Args[0].spell(asProduct), asSum
	case Multiply:
		return e.Args[0].spell(asProduct) + "*" + e.Args[1].spell(asPower), asProduct
	case Divide:
		return e.Args[0].spell(asProduct) + "/" + e.Args[1].spell(asPower), asProduct
	case Power:
		return e.Args[0].spell(asAtom) + "^" + e.Args[1].spell(asAtom), asPower
	case Factorial:
		return e.Args[0].spell(asAtom) + "!", asPower
	case Binomial:
		return fmt.Sprintf("binomial(%v,%v)", e.Args[0], e.Args[1]), asAtom
	default:
		return fmt.Sprintf("fibonacci(%v)", e.Args[0]), asAtom
	}
}

// A Relation is what a condition says of its two sides.
type Relation byte

// The relations. IsPrime has no right side.
const (
	AtMost Relation = iota
	Below
	Unequal
	Congruent
	Incongruent
	IsPrime
)

// A Condition restricts the variables of a family.
type Condition struct {
	Relation    Relation
	Left, Right Expr
	Modulus     int // of a congruence; positive
}

func (c Condition) variables(names []string) []string {
	return c.Right.variables(c.Left.variables(names))
}

func (c Condition) isBound() bool { return c.Relation == AtMost || c.Relation == Below }

// isFloor reports whether c is of the form 1 ≤ k.
func (c Condition) isFloor() bool {
	return c.isBound() && c.Right.Op == Variable && len(c.Left.variables(nil)) == 0
}

func (c Condition) String() string {
	switch c.Relation {
	case IsPrime:
		return fmt.Sprintf("%v prime", c.Left)
	case Congruent:
		return fmt.Sprintf("%v=%v (mod %d)", c.Left, c.Right, c.Modulus)
	case Incongruent:
		return fmt.Sprintf("%v != %v (mod %d)", c.Left, c.Right, c.Modulus)
	case Unequal:
		return fmt.Sprintf("%v != %v", c.Left, c.Right)
	default:
	}
	orEqual := ""
	if c.Relation == AtMost {
		orEqual = "="
	}
	if c.isFloor() {
		return fmt.Sprintf("%v>%s%v", c.Right, orEqual, c.Left)
	}
	return fmt.Sprintf("%v<%s%v", c.Left, orEqual, c.Right)
}
