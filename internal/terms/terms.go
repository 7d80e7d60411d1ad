// Package terms writes formulas as the trusted code has them.
package terms

import (
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

var (
	operations = map[expr.Op]claim.Op{
		expr.Add: claim.Add, expr.Subtract: claim.Subtract, expr.Negate: claim.Negate, expr.Multiply: claim.Multiply,
		expr.Divide: claim.Divide, expr.Div: claim.Div, expr.Mod: claim.Mod, expr.Xor: claim.Xor, expr.Min: claim.Min,
		expr.Max: claim.Max, expr.Abs: claim.Abs, expr.Floor: claim.Floor, expr.Phi: claim.Phi,
	}
	relations = map[expr.Relation]claim.Op{
		expr.AtMost: claim.AtMost, expr.Below: claim.Below, expr.Equal: claim.Equal, expr.Unequal: claim.Unequal,
		expr.Congruent: claim.Equal, expr.Incongruent: claim.Unequal, expr.And: claim.And, expr.Or: claim.Or, expr.Not: claim.Not,
	}
)

// largestNumber is the largest that a claim may have.
const largestNumber = 1 << 60

// LargestRadicand is the largest under a root.
const LargestRadicand = 1 << 16

// A translator writes a formula in the trusted code's terms. It keeps the first thing that those cannot say.
type translator struct {
	heaps    []string
	products bool // of heaps are wanted
	refused  fmt.Stringer
}

// Of is a formula that is to be proved. The error matches [claim.ErrUnreadable].
func Of(f expr.Formula) (claim.Term, error) {
	t := &translator{heaps: f.Heaps}
	var translated claim.Term
	if f.Grundy {
		translated = t.term(f.Term)
	} else {
		translated = t.condition(f.Condition)
	}
	if t.refused != nil {
		return translated, fmt.Errorf("%w, as it has %v", claim.ErrUnreadable, t.refused)
	}
	return translated, nil
}

// OfEnding is a condition that ends a game. It is true or false at every position.
func OfEnding(f expr.Formula) (claim.Term, error) {
	t := &translator{heaps: f.Heaps, products: true}
	translated := t.condition(f.Condition)
	if t.refused != nil {
		return translated, fmt.Errorf("an ending cannot have %v", t.refused)
	}
	return translated, translated.CheckEnding(len(f.Heaps))
}

func (t *translator) refuse(part fmt.Stringer) claim.Term {
	if t.refused == nil {
		t.refused = part
	}
	return claim.Term{}
}

func number(n int) claim.Term { return claim.Term{Op: claim.Number, N: n} }

func (t *translator) condition(c expr.Condition) claim.Term {
	op, known := relations[c.Relation]
	switch {
	case !known:
		return t.refuse(c)
	case c.Modulus > 0:
		difference := t.term(c.Left)
		if c.Right.Op != expr.Number || c.Right.N != 0 {
			difference = claim.Apply(claim.Subtract, difference, t.term(c.Right))
		}
		return claim.Apply(op, claim.Apply(claim.Mod, difference, number(c.Modulus)), number(0))
	case op != claim.And && op != claim.Or && op != claim.Not:
		return claim.Apply(op, t.term(c.Left), t.term(c.Right))
	case len(c.Parts) == 0 && op == claim.And:
		return claim.Apply(claim.Equal, number(0), number(0))
	case len(c.Parts) == 0:
		return claim.Apply(claim.Equal, number(0), number(1))
	}
	joined := claim.Apply(op)
	for _, part := range c.Parts {
		joined.Args = append(joined.Args, t.condition(part))
	}
	return joined
}

func (t *translator) term(e expr.Term) claim.Term {
	if n, err := e.At(expr.Point{}); err == nil && max(n, -n) <= largestNumber {
		return number(n)
	}
	op, known := operations[e.Op]
	switch {
	case e.Op == expr.Variable && slices.Contains(t.heaps, e.Name):
		return claim.Term{Op: claim.Heap, N: slices.Index(t.heaps, e.Name)}
	case e.Op == expr.Sqrt:
		if n, err := e.Args[0].At(expr.Point{}); err == nil && 0 < n && n <= LargestRadicand {
			return claim.Term{Op: claim.Root, N: n}
		}
	case !t.products && multipliesHeaps(e):
	case e.Op == expr.Power:
		return t.power(e)
	case (e.Op == expr.Divide || e.Op == expr.Div || e.Op == expr.Mod) && !e.Args[1].IsConstant():
	case known:
		applied := claim.Apply(op)
		for _, arg := range e.Args {
			applied.Args = append(applied.Args, t.term(arg))
		}
		return applied
	}
	return t.refuse(e)
}

func multipliesHeaps(e expr.Term) bool {
	return (e.Op == expr.Power || e.Op == expr.Multiply && !e.Args[1].IsConstant()) && !e.Args[0].IsConstant()
}

// power multiplies out one such as phi^2.
func (t *translator) power(e expr.Term) claim.Term {
	const largestExponent = 8
	exponent, err := e.Args[1].At(expr.Point{})
	if err != nil || exponent < 1 || exponent > largestExponent || e.Args[0].Has(func(part expr.Term) bool { return part.Op == expr.Power }) {
		return t.refuse(e)
	}
	base := t.term(e.Args[0])
	product := base
	for range exponent - 1 {
		product = claim.Apply(claim.Multiply, product, base)
	}
	return product
}

// Condition is a term of the trusted code as a formula has it.
func Condition(t claim.Term, heaps []string) expr.Condition {
	var c expr.Condition
	for relation, op := range relations {
		if op == t.Op && relation != expr.Congruent && relation != expr.Incongruent {
			c.Relation = relation
		}
	}
	if t.Op != claim.And && t.Op != claim.Or && t.Op != claim.Not {
		return expr.Compare(quantity(t.Args[0], heaps), c.Relation, quantity(t.Args[1], heaps))
	}
	for _, part := range t.Args {
		c.Parts = append(c.Parts, Condition(part, heaps))
	}
	return c
}

func quantity(t claim.Term, heaps []string) (e expr.Term) {
	switch t.Op {
	case claim.Number:
		return expr.Constant(t.N)
	case claim.Heap:
		return expr.Named(heaps[t.N])
	case claim.Root:
		return expr.Apply(expr.Sqrt, expr.Constant(t.N))
	default:
	}
	for own, op := range operations {
		if op == t.Op {
			e.Op = own
		}
	}
	for _, arg := range t.Args {
		e.Args = append(e.Args, quantity(arg, heaps))
	}
	return e
}
