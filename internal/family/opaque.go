package family

// What cannot be multiplied out, such as k div 3 or j xor k, is an atom that
// package expr evaluates. If it can be shown never to fall, it serves like a
// power. Otherwise it is erratic: all that is known is that it is not negative.

import (
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/internal/expr"
)

// A scope works out some variables from the atoms.
type scope struct {
	names    []string
	formulas []formula
}

// scope also returns the counters on which the variables depend.
func (a *algebra) scope(names []string) (s scope, uses counters, err error) {
	s.names = names
	for _, name := range names {
		f, err := compile(a.variables[name])
		if err != nil {
			return s, 0, err
		}
		s.formulas = append(s.formulas, f)
		uses |= a.uses(a.variables[name])
	}
	return s, uses, nil
}

// point puts the values after those in room.
func (s scope) point(atoms, room []int) (expr.Point, error) {
	for _, f := range s.formulas {
		n, err := f.numerator(atoms)
		if err != nil || n == exact || n == -exact {
			return expr.Point{}, errOverflow
		}
		room = append(room, n)
	}
	return expr.Point{Names: s.names, Values: room}, nil
}

// evaluate returns the value of t, given those of the atoms.
func (s scope) evaluate(t expr.Term, atoms []int) (int, error) {
	var room [8]int
	p, err := s.point(atoms, room[:0])
	if err != nil {
		return 0, err
	}
	return t.At(p)
}

// isOpaque reports whether t itself, whatever its arguments, is more than algebra can follow.
func isOpaque(t expr.Term) bool {
	switch t.Op {
	case expr.Div, expr.Mod, expr.Xor, expr.Min, expr.Max, expr.Abs, expr.Floor, expr.Sqrt, expr.Phi:
		return true
	default:
		return false
	}
}

func (a *algebra) opaque(t expr.Term) (polynomial, error) {
	if t.IsConstant() {
		n, err := t.At(expr.Point{})
		return constant(n), err
	}
	if t.Op == expr.Sqrt {
		return nil, fmt.Errorf("%v may not be whole, unless floor rounds it", t)
	}
	within, uses, err := a.scope(t.Variables(nil))
	if err != nil {
		return nil, err
	}
	made := atom{op: t.Op, term: &t, scope: within, uses: uses}
	if grows, rises := a.growth(t); rises {
		made.grows = grows
		if made.start, err = within.evaluate(t, make([]int, len(a.atoms))); err != nil {
			return nil, err
		}
		return a.admit(made)
	}
	made.erratic = true
	if a.isNatural(t) {
		return a.admit(made)
	}
	return a.signed(made)
}

// swings reports whether t itself is an operation that may fall as its arguments rise.
func swings(t expr.Term) bool { return t.Op == expr.Mod || t.Op == expr.Xor || t.Op == expr.Abs }

// isNatural reports whether t can be shown never to be negative.
func (a *algebra) isNatural(t expr.Term) bool {
	if _, rises := a.growth(t); rises || swings(t) {
		return true
	}
	switch t.Op {
	case expr.Add, expr.Multiply, expr.Divide, expr.Div, expr.Power, expr.Min, expr.Floor, expr.Sqrt:
		return !slices.ContainsFunc(t.Args, func(arg expr.Term) bool { return !a.isNatural(arg) })
	case expr.Max:
		return slices.ContainsFunc(t.Args, a.isNatural)
	default:
		return false
	}
}

// signed takes an atom that may be negative for the difference of two that are not.
func (a *algebra) signed(made atom) (polynomial, error) {
	var parts []polynomial
	for _, t := range []expr.Term{*made.term, expr.Apply(expr.Negate, *made.term)} {
		part := expr.Apply(expr.Max, t, expr.Constant(0))
		made.term = &part
		p, err := a.admit(made)
		if err != nil {
			return nil, err
		}
		parts = append(parts, p)
	}
	return parts[0].minus(parts[1]), nil
}

// growth reports whether t, which need not be whole, can be shown never to be
// negative or to fall. If so, each counter returned takes it beyond all bounds.
func (a *algebra) growth(t expr.Term) (grows counters, rises bool) {
	switch {
	case t.IsConstant():
		natural, _ := expr.Compare(expr.Constant(0), expr.AtMost, t).Holds(expr.Point{})
		return 0, natural
	case !t.Has(isOpaque):
		own := a.clone()
		p, err := own.expand(t)
		return own.grows(p), err == nil && p.isNatural() && own.falls(p) == 0
	}
	switch t.Op {
	case expr.Div, expr.Divide:
		grows, rises = a.growth(t.Args[0])
		return grows, rises && isPositive(t.Args[1])
	case expr.Multiply:
		return a.growthOfProduct(t.Args[0], t.Args[1])
	case expr.Add, expr.Min, expr.Max, expr.Abs, expr.Floor, expr.Sqrt:
		return a.growthOfAll(t)
	default:
		return 0, false
	}
}

func (a *algebra) growthOfAll(t expr.Term) (grows counters, rises bool) {
	for i, arg := range t.Args {
		own, rises := a.growth(arg)
		switch {
		case !rises:
			return 0, false
		case t.Op == expr.Min && i > 0:
			grows &= own
		default:
			grows |= own
		}
	}
	return grows, true
}

func (a *algebra) growthOfProduct(left, right expr.Term) (grows counters, rises bool) {
	leftGrows, leftRises := a.growth(left)
	rightGrows, rightRises := a.growth(right)
	grows = leftGrows & rightGrows
	if isPositive(left) || isPositive(right) {
		grows = leftGrows | rightGrows
	}
	return grows, leftRises && rightRises
}

// isPositive reports whether t is a constant above 0.
func isPositive(t expr.Term) bool {
	positive, _ := expr.Compare(expr.Constant(0), expr.Below, t).Holds(expr.Point{})
	return positive
}
