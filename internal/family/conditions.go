package family

// The planner learns only from bounds. So conditions are first put as bounds
// where they can be, and are split into cases at each "or".

import (
	"slices"

	"github.com/pequiv/pequiv/internal/expr"
)

// These bound the cases into which conditions are split, and about how many all those hold.
const (
	maxCases   = 1 << 8
	maxInCases = 1 << 14
)

// simplified returns conditions that all hold exactly where c does.
func simplified(c expr.Condition) (all []expr.Condition) {
	switch c.Relation {
	case expr.And:
		for _, part := range c.Parts {
			all = append(all, simplified(part)...)
		}
		return all
	case expr.Equal, expr.Unequal:
		return simplifiedEquation(c)
	case expr.AtMost, expr.Below:
		return simplifiedBound(c)
	default:
		return []expr.Condition{c}
	}
}

func simplifiedEquation(c expr.Condition) []expr.Condition {
	left, right := c.Left, c.Right
	if left.Op == expr.Mod && left.Args[1].Op == expr.Number && right.Op == expr.Number && right.N < left.Args[1].N {
		congruence := expr.Congruence(left.Args[0], right, left.Args[1].N)
		if c.Relation == expr.Unequal {
			congruence = congruence.Negated()
		}
		return []expr.Condition{congruence}
	}
	if c.Relation == expr.Unequal {
		return []expr.Condition{c}
	}
	return simplified(expr.All(expr.Compare(left, expr.AtMost, right), expr.Compare(right, expr.AtMost, left)))
}

func simplifiedBound(c expr.Condition) (all []expr.Condition) {
	lefts, rights := []expr.Term{c.Left}, []expr.Term{c.Right}
	switch {
	case c.Left.Op == expr.Abs:
		lefts = []expr.Term{c.Left.Args[0], expr.Apply(expr.Negate, c.Left.Args[0])}
	case c.Left.Op == expr.Max:
		lefts = c.Left.Args
	case c.Right.Op == expr.Min:
		rights = c.Right.Args
	default:
		return []expr.Condition{c}
	}
	for _, left := range lefts {
		for _, right := range rights {
			all = append(all, expr.Compare(left, c.Relation, right))
		}
	}
	return all
}

// cases returns lists of conditions with no "or", one of which holds exactly
// where c does. It returns nil if they are too many.
func cases(c expr.Condition) (found [][]expr.Condition) {
	switch c.Relation {
	case expr.Or:
		for _, part := range c.Parts {
			own := cases(part)
			if own == nil || len(found)+len(own) > maxCases {
				return nil
			}
			found = append(found, own...)
		}
	case expr.And:
		found = [][]expr.Condition{nil}
		for _, part := range c.Parts {
			found = combined(found, cases(part))
		}
	default:
		found = [][]expr.Condition{simplified(c)}
	}
	return found
}

// combined joins each of firsts, which it may change, with each of seconds.
func combined(firsts, seconds [][]expr.Condition) (both [][]expr.Condition) {
	if firsts == nil || len(firsts)*len(seconds) > maxCases || len(firsts)*len(seconds)*len(firsts[0]) > maxInCases {
		return nil
	}
	for _, first := range firsts {
		for _, second := range seconds {
			if len(seconds) > 1 {
				first = slices.Clip(first)
			}
			both = append(both, append(first, second...))
		}
	}
	return both
}

// isAlgebraic reports whether c is one relation between terms that can be multiplied out.
func isAlgebraic(c expr.Condition) bool {
	return c.Relation != expr.And && c.Relation != expr.Or && c.Relation != expr.Not && !c.Has(isOpaque)
}

// relevant leaves out the variables that a pattern does not use and that have only
// lower bounds, as j does for (k,0) in {(k,0),(0,j) : j,k ≥ 1}.
func relevant(pattern []expr.Term, conditions []expr.Condition) (names []string, kept []expr.Condition) {
	for _, e := range pattern {
		names = e.Variables(names)
	}
	for _, c := range conditions {
		if !c.IsLowerBound() {
			names = c.Variables(names)
		}
	}
	idle := func(c expr.Condition) bool { return c.IsLowerBound() && !slices.Contains(names, c.Right.Name) }
	return names, slices.DeleteFunc(slices.Clone(conditions), idle)
}
