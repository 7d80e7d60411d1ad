package formulas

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

// The largest number, and the largest under a root, that a claim may have.
const largestNumber, largestRadicand = 1 << 60, 1 << 16

// A translator writes a formula in the trusted code's terms. It keeps the first thing that those cannot say.
type translator struct {
	heaps []string
	err   error
}

// Term is a formula as a claim has it. The error matches [claim.ErrUnreadable].
func Term(f expr.Formula) (claim.Term, error) {
	t := &translator{heaps: f.Heaps}
	var translated claim.Term
	if f.Grundy {
		translated = t.term(f.Term)
	} else {
		translated = t.condition(f.Condition)
	}
	return translated, t.err
}

func (t *translator) refuse(part fmt.Stringer) claim.Term {
	if t.err == nil {
		t.err = fmt.Errorf("%w, as it has %v", claim.ErrUnreadable, part)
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
		if n, err := e.Args[0].At(expr.Point{}); err == nil && 0 < n && n <= largestRadicand {
			return claim.Term{Op: claim.Root, N: n}
		}
	case e.Op == expr.Power && e.Args[0].IsConstant():
		return t.power(e)
	case e.Op == expr.Multiply && !e.Args[0].IsConstant() && !e.Args[1].IsConstant():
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
