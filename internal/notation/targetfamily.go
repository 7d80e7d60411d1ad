package notation

// A family too may say where its moves lead, as in {(x-t,y),(x,y-t) : t>=1}.

import (
	"slices"

	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/family"
)

// heapsOf returns the variables that name the heaps, or nil if the patterns are
// no targets. Each starts its entry in every pattern, and has no lower bound in numbers.
func (p *parser) heapsOf(patterns [][]expr.Term, condition expr.Condition) (heaps []string) {
	if p.subtract {
		return nil
	}
	for _, entry := range patterns[0] {
		name, _ := splitTarget(entry)
		heaps = append(heaps, name)
	}
	var changes []string
	for _, pattern := range patterns {
		for j, entry := range pattern {
			name, change := splitTarget(entry)
			if name == "" || name != heaps[j] {
				return nil
			}
			changes = change.Variables(changes)
		}
	}
	for _, c := range condition.Split(expr.And) {
		if len(lacking(c.Variables(nil), heaps)) == 0 {
			return nil
		}
	}
	if len(lacking(changes, heaps)) == 0 || !slices.ContainsFunc(heaps, isHeapLetter) && len(lacking(heaps, condition.Variables(nil))) == 0 {
		return nil
	}
	return heaps
}

func isHeapLetter(name string) bool { return isAxis(name) || name == "n" }

// splitTarget returns the x of x-t+1 and the rest, or no name if t starts with no variable.
func splitTarget(t expr.Term) (heap string, change expr.Term) {
	if t.Op != expr.Add && t.Op != expr.Subtract {
		return t.Name, expr.Constant(0)
	}
	heap, change = splitTarget(t.Args[0])
	switch {
	case t.Args[0].Op != expr.Variable:
		return heap, expr.Apply(t.Op, change, t.Args[1])
	case t.Op == expr.Subtract:
		return heap, expr.Apply(expr.Negate, t.Args[1])
	}
	return heap, t.Args[1]
}

// fromTargets leaves the changes in the patterns, and returns the condition on those.
func (p *parser) fromTargets(d draft, heaps []string, condition expr.Condition) expr.Condition {
	p.needMoves(d.at)
	if p.heapNames == nil {
		p.nameHeaps(heaps, d.at)
	}
	if !slices.Equal(heaps, p.heapNames) {
		p.fail(d.at, targetFix, "the heaps are not named as they were before")
	}
	for _, pattern := range d.patterns {
		for j, entry := range pattern {
			_, pattern[j] = splitTarget(entry)
		}
	}
	kept := slices.DeleteFunc(slices.Clone(condition.Split(expr.And)), func(c expr.Condition) bool { return saysLegal(c, d.patterns, heaps) })
	if names := expr.All(kept...).Variables(family.Shown(d.patterns)); len(lacking(names, heaps)) < len(names) {
		p.cannotPlay(d.at, "a move or a condition uses the size of a heap, and %s", byPosition)
	}
	return expr.All(kept...)
}

// saysLegal reports whether c says only that a heap has what every pattern takes from it, as t<=x does of x-t.
func saysLegal(c expr.Condition, changes [][]expr.Term, heaps []string) bool {
	if c.Right.Op == expr.Min {
		return !slices.ContainsFunc(c.Right.Args, func(heap expr.Term) bool {
			return !saysLegal(expr.Compare(c.Left, c.Relation, heap), changes, heaps)
		})
	}
	j := slices.Index(heaps, c.Right.Name)
	differs := func(change []expr.Term) bool { return negated(change[j]).String() != c.Left.String() }
	return c.Relation == expr.AtMost && j >= 0 && !slices.ContainsFunc(changes, differs)
}
