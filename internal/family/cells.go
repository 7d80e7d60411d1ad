package family

// The values of a builder's variables are split into cells, each a linear set on
// which every condition is decided and every term is linear. A term's value is one
// more entry of the cell's members, so that a condition is about a single entry.

import (
	"slices"

	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/linear"
)

// A cell has an entry for each variable, and then a stack of the values of terms.
type cell struct {
	linear.Set
	denominators []int // of each entry
}

func (c cell) top() int { return len(c.First) - 1 }

// as returns cells for the parts of c.
func (c cell) as(parts []linear.Set) []cell {
	cells := make([]cell, len(parts))
	for i, part := range parts {
		cells[i] = cell{part, c.denominators}
	}
	return cells
}

// popped keeps so many entries.
func (c cell) popped(kept int) cell {
	return cell{c.Map(func(v []int) []int { return v[:kept:kept] }), c.denominators[:kept:kept]}
}

// replaced keeps so many entries, and pushes a linear function of them all.
func (c cell) replaced(kept, denominator int, f func([]int) int) cell {
	return cell{c.Map(func(v []int) []int { return append(v[:kept:kept], f(v)) }), append(c.denominators[:kept:kept], denominator)}
}

// A splitter splits the cells of one builder. Its methods return false for what is not linear on a cell.
type splitter struct {
	*linear.Work
	names []string
}

// each splits every one of some cells.
func each(cells []cell, split func(cell) ([]cell, bool)) (parts []cell, ok bool) {
	for _, c := range cells {
		own, ok := split(c)
		if !ok {
			return nil, false
		}
		parts = append(parts, own...)
	}
	return parts, true
}

// linearSets returns the moves of a pattern, and whether it also has amounts that are not whole.
func linearSets(w *linear.Work, pattern []expr.Term, c expr.Condition) (sets []linear.Set, fractions bool) {
	names, conditions := relevant(pattern, c.Split(expr.And))
	s := splitter{w, names}
	all := cell{linear.Set{First: make([]int, len(names))}, slices.Repeat([]int{1}, len(names))}
	for j := range names {
		all.Steps = append(all.Steps, unit(len(names), j, 1), unit(len(names), j, -1))
	}
	cells, ok := s.where(all, conditions)
	if ok {
		cells, ok = s.pushAll(cells, pattern)
	}
	if !ok {
		w.Fail()
	}
	for _, c := range cells {
		parts := []linear.Set{c.Set}
		for j := len(names); j <= c.top(); j++ {
			parts = linear.Each(parts, func(part linear.Set) []linear.Set {
				fractions = fractions || len(w.Multiples(part, j, c.denominators[j], false)) > 0
				return w.Multiples(part, j, c.denominators[j], true)
			})
		}
		for _, part := range parts {
			sets = append(sets, part.Map(func(v []int) (move []int) {
				for j := len(names); j < len(v); j++ {
					move = append(move, -v[j]/c.denominators[j])
				}
				return move
			}))
		}
	}
	return sets, fractions
}

func unit(entries, j, n int) []int {
	v := make([]int, entries)
	v[j] = n
	return v
}

// urgency puts first the conditions that split a cell least.
func urgency(c expr.Condition) int {
	switch {
	case c.IsLowerBound():
		return 0
	case c.IsBound() || c.Relation == expr.Equal:
		return 1
	case c.Relation == expr.Or:
		return 3
	}
	return 2
}

// where returns the part of c in which all conditions hold. One that is not linear
// waits, since the others may leave its variables few values.
func (s splitter) where(c cell, conditions []expr.Condition) ([]cell, bool) {
	if len(conditions) == 0 || !s.Spend(c.Set) {
		return []cell{c}, !s.Failed()
	}
	conditions = slices.Clone(conditions)
	slices.SortStableFunc(conditions, func(a, b expr.Condition) int { return urgency(a) - urgency(b) })
	for _, split := range []func(cell, expr.Condition) ([]cell, bool){s.satisfying, s.peeled} {
		for i, condition := range conditions {
			if parts, ok := split(c, condition); ok {
				rest := slices.Delete(conditions, i, i+1)
				return each(parts, func(part cell) ([]cell, bool) { return s.where(part, rest) })
			}
		}
	}
	i := slices.IndexFunc(conditions, func(c expr.Condition) bool { return c.Relation == expr.Or })
	if i < 0 {
		return nil, false
	}
	var parts []cell
	for _, choice := range conditions[i].Parts {
		own, ok := s.where(c, slices.Concat(conditions[:i], conditions[i+1:], choice.Split(expr.And)))
		if !ok {
			return nil, false
		}
		parts = append(parts, own...)
	}
	return parts, true
}

func (s splitter) satisfying(c cell, condition expr.Condition) ([]cell, bool) {
	if s.fixes(c, condition.Variables(nil)) {
		holds, err := condition.Holds(s.first(c))
		if !holds {
			return nil, err == nil
		}
		return []cell{c}, true
	}
	switch condition.Relation {
	case expr.And:
		return s.where(c, condition.Parts)
	case expr.Or:
		return s.satisfyingAny(c, condition.Parts)
	case expr.Not:
		if condition.Parts[0].Relation == expr.IsPrime {
			return nil, false
		}
		return s.satisfying(c, condition.Parts[0].Negated())
	case expr.IsPrime:
		return nil, false
	default:
	}
	if byFactors, is := factored(condition); is {
		return s.satisfying(c, byFactors)
	}
	cells, ok := s.push(c, expr.Apply(expr.Subtract, condition.Left, condition.Right))
	var parts []cell
	for _, difference := range cells {
		for _, part := range difference.as(s.related(difference, condition)) {
			parts = append(parts, part.popped(len(c.First)))
		}
	}
	return parts, ok
}

// factored puts jk = 0 as j = 0 or k = 0, and jk != 0 likewise.
func factored(c expr.Condition) (expr.Condition, bool) {
	if c.Left.Op != expr.Multiply || c.Right.Op != expr.Number || c.Right.N != 0 {
		return c, false
	}
	some := expr.Any(expr.Compare(c.Left.Args[0], expr.Equal, c.Right), expr.Compare(c.Left.Args[1], expr.Equal, c.Right))
	if c.Relation == expr.Unequal {
		return some.Negated(), true
	}
	return some, c.Relation == expr.Equal
}

func (s splitter) satisfyingAny(c cell, choices []expr.Condition) (parts []cell, ok bool) {
	for _, choice := range choices {
		own, ok := s.satisfying(c, choice)
		if !ok || len(own) == 1 && slices.Equal(own[0].First, c.First) && slices.EqualFunc(own[0].Steps, c.Steps, slices.Equal) {
			return own, ok
		}
		parts = append(parts, own...)
	}
	return parts, true
}

// related returns the members whose top entry, as left − right, meets a condition.
func (s splitter) related(c cell, condition expr.Condition) []linear.Set {
	switch j := c.top(); condition.Relation {
	case expr.AtMost:
		return s.AtMost(c.Set, j, 0)
	case expr.Below:
		return s.AtMost(c.Set, j, -1)
	case expr.Equal:
		return s.Zero(c.Set, j)
	case expr.Unequal:
		return s.NotZero(c.Set, j)
	default:
		return s.Multiples(c.Set, j, s.Times(condition.Modulus, c.denominators[j]), condition.Relation == expr.Congruent)
	}
}

// peeled settles a bound of any shape, such as k² < 50, that changes once along
// some step and never back. It takes the cell apart up to there.
func (s splitter) peeled(c cell, bound expr.Condition) (parts []cell, ok bool) {
	if !bound.IsBound() {
		return nil, false
	}
	i, inTheEnd := s.risingStep(c, bound), false
	if i < 0 {
		i, inTheEnd = s.risingStep(c, bound.Negated()), true
	}
	for ; i >= 0 && s.Spend(c.Set); c.Set = s.Moved(c.Set, 1, c.Steps[i]) {
		holds, err := bound.Holds(s.first(c))
		if holds && inTheEnd {
			parts = append(parts, c)
		}
		if holds == inTheEnd || err != nil {
			return parts, err == nil
		}
		own, ok := s.where(cell{c.WithoutStep(i), c.denominators}, []expr.Condition{bound})
		if !ok {
			break
		}
		parts = append(parts, own...)
	}
	return nil, false
}

// risingStep returns a step that breaks a bound in the end, if no step can mend it, and else -1.
func (s splitter) risingStep(c cell, bound expr.Condition) int {
	const cost = 64 // of multiplying out, in splits
	for range cost {
		s.Spend(c.Set)
	}
	if len(c.Steps) > MaxVariables {
		return -1
	}
	a := newAlgebra(len(c.Steps))
	for j, name := range s.names {
		value := constant(c.First[j])
		for i, step := range c.Steps {
			value = value.plus(single(i).scaled(constant(step[j]).coefficient("")))
		}
		a.variables[name] = value
	}
	excess, err := a.excess(bound)
	for i := 0; i < len(c.Steps) && err == nil && a.falls(excess) == 0; i++ {
		if a.grows(excess)>>i&1 == 1 {
			return i
		}
	}
	return -1
}

// fixes reports whether some variables have one value each in c.
func (s splitter) fixes(c cell, names []string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return !c.IsConstant(slices.Index(s.names, name)) })
}

func (s splitter) first(c cell) expr.Point { return expr.Point{Names: s.names, Values: c.First} }
