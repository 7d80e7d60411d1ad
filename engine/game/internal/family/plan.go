package family

// Listing is a nest of loops, one for each counter. A loop stops when something
// that can only rise has passed its limit: an entry or the total of the move, or
// the excess of a bound. It surely stops if one of those grows beyond all bounds.
// Which loops do depends on the lower bounds taken and on the order of the nest,
// so all are tried.

import (
	"context"
	"fmt"
	"iter"
	"slices"
)

// maxChoices bounds the lower bounds that are tried, over all ways to take them.
const maxChoices = 1 << 10

// A plan lists one pattern of a family.
type plan struct {
	atoms   []atom
	entries []formula
	tests   []test
	loops   []loop // outermost first
	bounded int    // loops that the conditions alone stop
	// linear says that the innermost loop is a run, from the first move that it gives.
	linear bool
}

type test struct {
	Condition
	formula formula // the excess of a bound, or else left − right
}

type loop struct {
	counter int
	stops   []stop
}

// A stop ends a loop once its formula passes the most that a heap has, or 0, or the total.
type stop struct {
	formula formula
	heap    int
}

const (
	atZero  = -1
	atTotal = -2
)

func (p *plan) finite() bool { return p.bounded == len(p.loops) }

// merit prefers a finite plan, then one with runs, then one with few open loops.
func (p *plan) merit() int {
	switch {
	case p == nil:
		return -1
	case p.finite():
		return 3 * MaxVariables
	case p.linear:
		return MaxVariables + p.bounded
	}
	return p.bounded
}

// A planner searches for the best plan.
type planner struct {
	ctx        context.Context
	pattern    []Expr
	conditions []Condition
	names      []string

	choices int
	best    *plan
	// Why there is none. A fault of a whole choice says more than a missing bound.
	fault, unbounded error
}

// choose takes a lower bound for one more variable, in every way.
func (p *planner) choose(a *algebra) {
	p.choices++
	if len(a.variables) == len(p.names) {
		if err := p.arrange(a.clone()); err != nil && p.fault == nil {
			p.fault = err
		}
		return
	}
	for counter, name := range p.names {
		if a.variables[name] != nil {
			continue
		}
		p.unbounded = fmt.Errorf("%s has no lower bound such as %[1]s>=1", name)
		for _, c := range p.conditions {
			if p.choices >= maxChoices || p.ctx.Err() != nil {
				return
			}
			if next := a.clone(); next.bind(name, counter, c) {
				p.choose(next)
			}
		}
	}
}

// bind sets a variable to a counter plus the lower bound that c gives it, if c does.
func (a *algebra) bind(name string, counter int, c Condition) bool {
	own := single(counter)
	a.variables[name] = own
	if c.Relation == IsPrime && c.Left.Op == Variable && c.Left.Name == name {
		a.variables[name] = own.plus(constant(2))
		return true
	}
	if !c.isBound() || slices.ContainsFunc(c.variables(nil), func(used string) bool { return a.variables[used] == nil }) {
		return false
	}
	excess, err := a.excess(c)
	if err != nil {
		return false
	}
	lower := excess.plus(own)
	a.variables[name] = lower.plus(own)
	return a.uses(lower)>>counter&1 == 0
}

// arrange tries every order of the loops.
func (p *planner) arrange(a *algebra) error {
	d := &draft{algebra: a}
	base, err := d.fill(p.pattern, p.conditions)
	if err != nil {
		return err
	}
	for order := range permutations(len(p.names)) {
		made := base
		open := d.nest(&made, order)
		switch {
		case open >= 0:
			err = fmt.Errorf("nothing shows that the moves grow with %s, so listing those that fit a window might never end", p.names[open])
		case !made.finite() && !d.subtracts():
			return fmt.Errorf("%s may add matches, and %w", spellVector(p.pattern, Expr.String), ErrAdds)
		case made.merit() > p.best.merit():
			p.best = &made
		}
	}
	if err != nil && !d.subtracts() {
		return fmt.Errorf("%s may add matches, and %w", spellVector(p.pattern, Expr.String), ErrAdds)
	}
	return err
}

// permutations yields every order of 0 to n−1.
func permutations(n int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		if n == 0 {
			yield(nil)
			return
		}
		for shorter := range permutations(n - 1) {
			for at := n - 1; at >= 0; at-- {
				if !yield(slices.Insert(slices.Clone(shorter), at, n-1)) {
					return
				}
			}
		}
	}
}
