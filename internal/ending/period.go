package ending

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// Cycle returns one by which a condition on one heap repeats, if the trusted code confirms any.
// A nil condition repeats from the start.
func (c *Condition) Cycle() (cycle claim.Cycle, known bool) {
	if c == nil {
		return claim.Cycle{Period: 1}, true
	}
	if found := c.cycle(); found != nil {
		return *found, true
	}
	return cycle, false
}

func (c *Condition) findCycle() *claim.Cycle {
	const firstLook, lastLook, checkBytes = 1 << 8, 1 << 18, 256 << 20
	if len(c.Formula.Heaps) > 1 {
		return nil
	}
	tried := map[claim.Cycle]bool{}
	confirmed := func(cycle claim.Cycle) bool {
		if tried[cycle] {
			return false
		}
		tried[cycle] = true
		return cycle.CheckRepeats(c.Term, claim.Budget{Context: context.Background(), Bytes: checkBytes}) == nil
	}
	if cycle := c.cycleByForm(); cycle.Period > 0 && confirmed(cycle) {
		return &cycle
	}
	var holds []bool
	for bound := firstLook; bound <= lastLook; bound *= 4 {
		for len(holds) < bound {
			holds = append(holds, c.Holds([]int{len(holds)}))
		}
		var cycle claim.Cycle
		if cycle.Start, cycle.Period = arith.SeemingCycle(holds); cycle.Period > 0 && confirmed(cycle) {
			return &cycle
		}
	}
	return nil
}

// cycleByForm starts after the last bound of a region. Its period is 0 if none is known.
func (c *Condition) cycleByForm() claim.Cycle {
	var cycle claim.Cycle
	var rest []expr.Condition
	for _, r := range c.regions {
		for _, h := range r.halves {
			if slope := h.normal[0]; slope != 0 {
				cycle.Start = max(cycle.Start, h.most/slope+1)
			}
		}
		rest = append(rest, r.rest...)
	}
	cycle.Period = periodOf(expr.All(rest...))
	return cycle
}

// longestPeriod bounds those that are worth knowing.
const longestPeriod = 1 << 12

// periodOf returns a number of matches that, added to any heap, never changes a condition. It is 0 if none is known.
func periodOf(c expr.Condition) int {
	period := 1
	join := func(other int) {
		if period == 0 || other == 0 || other > longestPeriod || arith.LCM(period, other) > longestPeriod {
			period = 0
		} else {
			period = arith.LCM(period, other)
		}
	}
	switch {
	case c.Modulus > 0:
		join(residuePeriod(expr.Apply(expr.Subtract, c.Left, c.Right), c.Modulus))
	case c.Parts == nil && c.Relation != expr.And && c.Relation != expr.Or:
		eachPeriod(c.Left, join)
		eachPeriod(c.Right, join)
	}
	for _, part := range c.Parts {
		join(periodOf(part))
	}
	return period
}

// eachPeriod reports that of each residue in a term, and 0 for a heap outside one.
func eachPeriod(t expr.Term, report func(int)) {
	if t.Op == expr.Variable {
		report(0)
		return
	}
	if t.Op == expr.Mod {
		if modulus, err := t.Args[1].At(expr.Point{}); err == nil {
			report(residuePeriod(t.Args[0], modulus))
			return
		}
	}
	for _, arg := range t.Args {
		eachPeriod(arg, report)
	}
}

// residuePeriod is the modulus for a polynomial with whole coefficients, and else 0.
func residuePeriod(t expr.Term, modulus int) int {
	ring := []expr.Op{expr.Number, expr.Variable, expr.Add, expr.Subtract, expr.Negate, expr.Multiply}
	if t.Has(func(part expr.Term) bool { return !slices.Contains(ring, part.Op) }) {
		return 0
	}
	return modulus
}
