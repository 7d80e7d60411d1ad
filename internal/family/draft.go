package family

import (
	"slices"

	"github.com/pequiv/pequiv/internal/expr"
)

// A draft is a pattern and its bounds as polynomials.
type draft struct {
	*algebra
	entries, excesses []polynomial
	filtered          counters // those that conditions other than bounds use
}

// fill expands the pattern and the conditions, and returns a plan with no loops yet.
func (d *draft) fill(pattern []expr.Term, conditions []expr.Condition) (plan, error) {
	var made plan
	for _, e := range pattern {
		entry, err := d.expand(e)
		if err != nil {
			return made, err
		}
		f, err := compile(entry)
		if err != nil {
			return made, err
		}
		d.entries = append(d.entries, entry)
		made.entries = append(made.entries, f)
	}
	for _, c := range conditions {
		tested, err := d.condition(c)
		if tested == nil && !isAlgebraic(c) {
			made.filters = append(made.filters, c)
			continue
		}
		if err != nil {
			return made, err
		}
		f, err := compile(tested)
		if err != nil {
			return made, err
		}
		made.tests = append(made.tests, test{c, f})
	}
	within, uses, err := d.scope(expr.All(made.filters...).Variables(nil))
	d.filtered |= uses
	made.scope = within
	made.atoms = d.atoms
	return made, err
}

// condition returns the polynomial that decides c, or nil if none does.
func (d *draft) condition(c expr.Condition) (polynomial, error) {
	if c.IsBound() && isWorthExpanding(c) {
		excess, err := d.excess(c)
		if err == nil {
			d.excesses = append(d.excesses, excess)
		}
		return excess, err
	}
	if !isAlgebraic(c) {
		return nil, nil
	}
	difference, err := d.expand(expr.Apply(expr.Subtract, c.Left, c.Right))
	d.filtered |= d.uses(difference)
	return difference, err
}

// isWorthExpanding reports whether a bound may end a loop. Opaque atoms are worked
// out at every step, so one that cannot is better left until the others hold.
func isWorthExpanding(c expr.Condition) bool {
	return !c.Has(swings) || c.Left.Op == expr.Variable || c.Right.Op == expr.Variable
}

// subtracts reports whether no entry can be negative, by itself or by one bound.
func (d *draft) subtracts() bool {
	for _, entry := range d.entries {
		byBound := func(excess polynomial) bool { return entry.plus(excess).isNatural() }
		if !entry.isNatural() && !slices.ContainsFunc(d.excesses, byBound) {
			return false
		}
	}
	return true
}

// isRun reports whether a counter moves each entry on in equal steps, and keeps
// every condition true that is.
func (d *draft) isRun(counter int) bool {
	crooked := func(entry polynomial) bool { return !d.isLinear(entry, counter) || d.falls(entry)>>counter&1 == 1 }
	tightens := func(excess polynomial) bool { return d.falls(excess.negated())>>counter&1 == 1 }
	return d.filtered>>counter&1 == 0 && !slices.ContainsFunc(d.entries, crooked) && !slices.ContainsFunc(d.excesses, tightens)
}
