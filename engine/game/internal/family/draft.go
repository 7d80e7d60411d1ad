package family

import "slices"

// A draft is a pattern and its bounds as polynomials.
type draft struct {
	*algebra
	entries, excesses []polynomial
	filtered          counters // those that conditions other than bounds use
}

// fill expands the pattern and the conditions, and returns a plan with no loops yet.
func (d *draft) fill(pattern []Expr, conditions []Condition) (plan, error) {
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
		if err != nil {
			return made, err
		}
		f, err := compile(tested)
		if err != nil {
			return made, err
		}
		made.tests = append(made.tests, test{c, f})
	}
	made.atoms = d.atoms
	return made, nil
}

func (d *draft) condition(c Condition) (polynomial, error) {
	if c.isBound() {
		excess, err := d.excess(c)
		d.excesses = append(d.excesses, excess)
		return excess, err
	}
	difference, err := d.expand(Apply(Subtract, c.Left, c.Right))
	d.filtered |= d.uses(difference)
	return difference, err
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

// nest gives a plan its loops. It returns a counter whose loop may not stop, or -1.
func (d *draft) nest(made *plan, order []int) (open int) {
	total := polynomial{}
	for _, entry := range d.entries {
		total = total.plus(entry)
	}
	inner := counters(1)<<len(order) - 1
	for _, counter := range order {
		l := loop{counter: counter}
		stopAt := func(p polynomial, heap int) (surely bool) {
			f, err := compile(p)
			if err != nil || !d.rises(p, inner) {
				return false
			}
			l.stops = append(l.stops, stop{f, heap})
			return d.grows(p)>>counter&1 == 1
		}
		stops := false
		for _, excess := range d.excesses {
			stops = stopAt(excess, atZero) || stops
		}
		if stops {
			made.bounded++
		}
		for heap, entry := range d.entries {
			stops = stopAt(entry, heap) || stops
		}
		if !stopAt(total, atTotal) && !stops {
			return counter
		}
		made.loops = append(made.loops, l)
		inner &^= 1 << counter
	}
	made.linear = len(order) > 0 && d.isRun(order[len(order)-1])
	return -1
}

// isRun reports whether a counter moves each entry on in equal steps, and keeps
// every condition true that is.
func (d *draft) isRun(counter int) bool {
	crooked := func(entry polynomial) bool { return !d.isLinear(entry, counter) || !d.rises(entry, 1<<counter) }
	tightens := func(excess polynomial) bool { return !d.rises(excess.negated(), 1<<counter) }
	return d.filtered>>counter&1 == 0 && !slices.ContainsFunc(d.entries, crooked) && !slices.ContainsFunc(d.excesses, tightens)
}
