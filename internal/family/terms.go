package family

import (
	"slices"

	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/expr"
)

func (s splitter) pushAll(cells []cell, terms []expr.Term) (_ []cell, ok bool) {
	for _, t := range terms {
		if cells, ok = each(cells, func(c cell) ([]cell, bool) { return s.push(c, t) }); !ok {
			return nil, false
		}
	}
	return cells, true
}

// push splits c into cells on which t is linear, and puts its value on their stacks.
func (s splitter) push(c cell, t expr.Term) ([]cell, bool) {
	if !s.Spend(c.Set) {
		return nil, false
	}
	if s.fixes(c, t.Variables(nil)) {
		if n, err := t.At(s.first(c)); err == nil {
			c = c.replaced(len(c.First), 1, func([]int) int { return 0 })
			c.First[c.top()] = s.Times(n, 1)
			return []cell{c}, true
		}
	}
	if t.Op == expr.Variable {
		j := slices.Index(s.names, t.Name)
		return []cell{c.replaced(len(c.First), 1, func(v []int) int { return v[j] })}, true
	}
	if plainer, is := rewritten(t); is {
		return s.push(c, plainer)
	}
	cells, ok := s.pushAll([]cell{c}, t.Args)
	if !ok {
		return nil, false
	}
	return each(cells, func(c cell) ([]cell, bool) { return s.apply(c, t.Op) })
}

// rewritten puts a term in operations that apply knows.
func rewritten(t expr.Term) (expr.Term, bool) {
	switch {
	case t.Op == expr.Negate:
		return expr.Apply(expr.Subtract, expr.Constant(0), t.Args[0]), true
	case t.Op == expr.Abs:
		return expr.Apply(expr.Max, t.Args[0], expr.Apply(expr.Negate, t.Args[0])), true
	case t.Op == expr.Mod:
		return expr.Apply(expr.Subtract, t.Args[0], expr.Apply(expr.Multiply, t.Args[1], expr.Apply(expr.Div, t.Args...))), true
	case (t.Op == expr.Min || t.Op == expr.Max) && len(t.Args) > 2:
		return expr.Apply(t.Op, t.Args[0], expr.Apply(t.Op, t.Args[1:]...)), true
	}
	return t, false
}

// apply replaces the arguments on the stack by the result.
func (s splitter) apply(c cell, op expr.Op) ([]cell, bool) {
	a, b := c.top()-1, c.top()
	switch op {
	case expr.Add:
		return []cell{s.sum(c, a, 1)}, true
	case expr.Subtract:
		return []cell{s.sum(c, a, -1)}, true
	case expr.Multiply:
		if c.IsConstant(a) {
			return []cell{s.scaled(c, b, c.First[a], c.denominators[a])}, true
		}
		return []cell{s.scaled(c, a, c.First[b], c.denominators[b])}, c.IsConstant(b)
	case expr.Divide, expr.Div:
		if !c.IsConstant(b) || c.First[b] == 0 || c.First[b] < 0 && op == expr.Div {
			return nil, false
		}
		if c = s.scaled(c, a, c.denominators[b], c.First[b]); op == expr.Div {
			return s.floor(c), true
		}
		return []cell{c}, true
	case expr.Floor:
		return s.floor(c), true
	case expr.Min, expr.Max:
		return s.extreme(c, op), true
	case expr.Power:
		return []cell{c.popped(b)}, c.IsConstant(b) && c.First[b] == c.denominators[b]
	default:
		return nil, false
	}
}

// sum keeps so many entries, and pushes the last but one plus sign times the last.
func (s splitter) sum(c cell, kept, sign int) cell {
	a, b := c.top()-1, c.top()
	common := arith.GCD(c.denominators[a], c.denominators[b])
	forA, forB := c.denominators[b]/common, c.denominators[a]/common
	return c.replaced(kept, s.Times(forA, c.denominators[a]), func(v []int) int { return s.Times(forA, v[a]) + sign*s.Times(forB, v[b]) })
}

// scaled replaces the top two entries by entry j times a fraction.
func (s splitter) scaled(c cell, j, numerator, denominator int) cell {
	if denominator < 0 {
		numerator, denominator = -numerator, -denominator
	}
	return c.replaced(c.top()-1, s.Times(denominator, c.denominators[j]), func(v []int) int { return s.Times(numerator, v[j]) })
}

func (s splitter) floor(c cell) []cell {
	j := c.top()
	parts := c.as(s.ByResidue(c.Set, j, c.denominators[j]))
	for i, part := range parts { // only whose first member needs rounding
		parts[i] = part.replaced(j, 1, func(v []int) int { return arith.FloorDiv(v[j], c.denominators[j]) })
	}
	return parts
}

func (s splitter) extreme(c cell, op expr.Op) (parts []cell) {
	kept := c.top() - 1
	take := func(cells []cell, j int) {
		for _, part := range cells {
			parts = append(parts, part.replaced(kept, part.denominators[j], func(v []int) int { return v[j] }))
		}
	}
	ifLarger, ifSmaller := kept, kept+1 // the result, by how the first argument compares
	if op == expr.Min {
		ifLarger, ifSmaller = ifSmaller, ifLarger
	}
	c = s.sum(c, len(c.First), -1)
	take(c.as(s.AtLeast(c.Set, c.top(), 0)), ifLarger)
	take(c.as(s.AtMost(c.Set, c.top(), -1)), ifSmaller)
	return parts
}
