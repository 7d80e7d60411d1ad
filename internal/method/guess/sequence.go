package guess

import (
	"slices"

	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/expr"
)

// deepestFit bounds the residues of residues in a term for a sequence.
const deepestFit = 3

// fitSequence looks for a term in t that has some values at t = 0, 1, 2, …, and goes on as they do. They
// may rise by a saltus in each period, of which they must show three. They may also be so after a shift.
func fitSequence(t expr.Term, values []int) (best expr.Term, found bool) {
	period := leastPeriod(values)
	if 3*period > len(values) {
		return best, false
	}
	saltus := values[period] - values[0]
	for _, shift := range shiftsOf(values[:period+1]) {
		shifted := slices.Concat(each(values[period-shift:period], func(v int) int { return v - saltus }), values[:3*period-shift])
		term, fits := fit(plus(t, shift), shifted, deepestFit)
		if fits && (!found || len(term.Written()) < len(best.Written())) {
			best, found = term, true
		}
	}
	return best, found
}

// shiftsOf proposes to start a period where it does, and at its first few falls, as misère play needs.
func shiftsOf(values []int) []int {
	const most = 4
	shifts, period := []int{0}, len(values)-1
	for i := 1; i < period && len(shifts) < most; i++ {
		if values[i] < values[i-1] {
			shifts = append(shifts, period-i)
		}
	}
	return shifts
}

// fit writes values as a saltus for each period, plus a term for the place within it.
func fit(t expr.Term, values []int, depth int) (expr.Term, bool) {
	if slices.Max(values) == slices.Min(values) {
		return expr.Constant(values[0]), true
	}
	period := leastPeriod(values)
	saltus := values[period] - values[0]
	if depth == 0 || saltus < 0 {
		return t, false
	}
	within, fits := fit(mod(t, period), values[:period], depth-1)
	return sum(times(saltus, div(t, period)), within), fits
}

// leastPeriod is that of the differences of at least two values.
func leastPeriod(values []int) int {
	steps := make([]int, len(values)-1)
	for i := range steps {
		steps[i] = values[i+1] - values[i]
	}
	return arith.LeastPeriod(steps)
}
