package claim

// A case is checked for each n up to a horizon. Beyond it the ends of the runs keep
// their order, so a larger n only puts more whole words between them, and nothing is new.

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
)

// A CaseError says that a case is false for one N.
type CaseError struct {
	N     int
	Fault string
}

func (e *CaseError) Error() string { return fmt.Sprintf("for n = %d, %s", e.N, e.Fault) }

// A trial is the check of one case.
type trial struct {
	*Case
	game   ParametricGame
	budget *Budget
	// unit is a multiple of the length of each word that is repeated without bound.
	unit int
	// drift bounds the offset of every cut: the end of a run, moved by any shift that is checked.
	drift int
	// slope bounds their slopes.
	slope int
}

// Confirm returns nil only if a case is true of the game, for every n that it covers.
func (g ParametricGame) Confirm(c *Case, b Budget) error {
	if err := cmp.Or(g.Check(), c.check(g)); err != nil {
		return err
	}
	t := &trial{Case: c, game: g, budget: &b, unit: 1}
	if err := t.measure(); err != nil {
		return err
	}
	primes := map[int]bool{}
	err := t.toHorizon(1, func(n int) error { return t.checkAt(n, primes) })
	for _, q := range slices.Sorted(maps.Keys(primes)) {
		if err == nil {
			err = t.toHorizon(q, func(n int) error { return t.checkPart(n, q) })
		}
	}
	return err
}

func (t *trial) measure() error {
	var end Affine
	ends := 0
	for i, r := range slices.Concat(t.Prefix, t.Cycle) {
		end = end.Plus(r.Length)
		ends = max(ends, end.Offset, -end.Offset)
		if r.Length.Slope > 0 || t.Period.Slope == 0 && i == len(t.Prefix) {
			t.unit = lcm(t.unit, len(r.Word))
		}
		if t.unit > maxEntry {
			return &BudgetError{math.Inf(1)}
		}
	}
	steepest, shift := 0, t.unit
	for _, amount := range t.game.Amounts {
		steepest, shift = max(steepest, amount.Slope), max(shift, amount.Offset, -amount.Offset)
	}
	// The check reads no more copies of the cycle than these. A constant one is a single, endless run.
	copies := 3
	if t.Period.Slope > 0 {
		copies += steepest/t.Period.Slope + 1
	}
	t.drift = ends + copies*max(t.Period.Offset, -t.Period.Offset) + shift
	t.slope = end.Slope + copies*t.Period.Slope + steepest
	return nil
}

// toHorizon visits every n of the case that can show something new, where the slopes of the cuts are multiples of 1/q.
func (t *trial) toHorizon(q int, visit func(n int) error) error {
	horizon := float64(t.First + 1)
	if t.Modulus > 0 {
		settled := float64(q) * float64(2*t.drift+t.unit)
		horizon = max(horizon, settled) + float64(q)*float64(lcm(t.Modulus, t.unit))
	}
	// So the horizon is exact, and no heap overflows.
	if horizon > 4*maxSize || horizon*float64(t.slope)+float64(t.drift) > 1<<62 {
		return &BudgetError{math.Inf(1)}
	}
	for n := t.First; n < int(horizon); n += max(1, t.Modulus) {
		if err := cmp.Or(t.budget.take(1), visit(n)); err != nil {
			return err
		}
	}
	return nil
}

// checkAt checks the values and the preperiod for one n. It notes each prime q for which the cycle might be q equal parts.
func (t *trial) checkAt(n int, primes map[int]bool) error {
	s := t.sequence(n, t.budget)
	shifts := []int{0}
	for _, amount := range t.game.Amounts {
		shifts = append(shifts, -amount.At(n))
	}
	// Any later heap has the value, and the options, of the one a period before.
	wrong, err := s.count(0, s.start+s.period-slices.Min(shifts), shifts, t.game.breaksRecursion, 1)
	if err != nil || wrong > 0 {
		return cmp.Or[error](err, &CaseError{n, "the values break the recursion"})
	}
	if s.start > 0 && s.at(s.start-1).value(0) == s.at(s.start-1+s.period).value(0) {
		return &CaseError{n, "the values repeat sooner"}
	}
	// Equal parts have equally many heaps whose value differs from that a unit later.
	multiple, err := s.changes(t.unit, math.MaxInt)
	if multiple == 0 {
		multiple = s.period
		if err == nil && s.period > t.unit {
			return &CaseError{n, "there is a shorter period"}
		}
	}
	for err == nil && multiple > 1 {
		q := leastFactor(multiple)
		primes[q], multiple = true, multiple/q
	}
	return err
}

// checkPart requires that the cycle is not q equal parts.
func (t *trial) checkPart(n, q int) error {
	if t.Period.At(n)%q != 0 {
		return nil
	}
	s := t.sequence(n, t.budget)
	changes, err := s.changes(s.period/q, 1)
	if err == nil && changes == 0 {
		return &CaseError{n, "there is a shorter period"}
	}
	return err
}

// breaksRecursion takes the value of a heap, and then those of its options.
func (g ParametricGame) breaksRecursion(values []int) bool {
	options, due := values[1:], 0
	for slices.Contains(options, due) {
		due++
	}
	if g.Misere && slices.Max(options) == offBoard || !g.Grundy && due > 1 {
		due = 1
	}
	return values[0] != due
}

func lcm(a, b int) int { return a / gcd(a, b) * b }
