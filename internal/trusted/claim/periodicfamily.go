package claim

// docs/families.md has the argument in full.

import (
	"errors"
	"fmt"
	"slices"
)

// PeriodicFamily claims that the values of a subtraction game, or of two, have this
// least cycle, and are those of the statement if there is one. Two games agree.
//
// The values below Reach are tabulated, and continued by the cycle. The result obeys the
// recursion everywhere: no amount joins two positions of one value, and each position
// has options of all smaller values.
type PeriodicFamily struct {
	Games     []Subtraction `json:"games"`
	Cycle     Cycle         `json:"cycle"`
	Reach     int           `json:"reach"`
	Statement *Statement    `json:"statement,omitempty"`
}

// ErrReach marks a claim that may pass with a larger reach.
var ErrReach = errors.New("the amounts below the reach do not show that the values go on so")

func (c *PeriodicFamily) String() string {
	name := c.Games[0].String()
	if len(c.Games) == 1 {
		return c.closedForm(c.Games[0], nil).wordsFor(name)
	}
	return fmt.Sprintf("The games\n  A = %s\n  B = %v\nhave the same %s at every position, with preperiod %d and period %d.",
		name, c.Games[1], c.Games[0].With(nil).noun(), c.Cycle.Start, c.Cycle.Period)
}

func (c *PeriodicFamily) closedForm(g Subtraction, amounts []int) *ClosedForm {
	return &ClosedForm{Game: g.With(amounts), Repeats: Repeats{Cycle: &c.Cycle}, Statement: c.Statement}
}

func (c *PeriodicFamily) check() error {
	if len(c.Games) != 1 && (len(c.Games) != 2 || c.Games[0].Grundy != c.Games[1].Grundy || c.Statement != nil) {
		return errors.New("it needs one game, or else no statement and two games, with Grundy values for both or for neither")
	}
	if !(Vector{c.Cycle.Start, c.Cycle.Period - 1, c.Reach}).within(3, 0, maxEntry) || c.Reach < c.Cycle.Start+2*c.Cycle.Period {
		return errors.New("it needs a start from 0 up, a period from 1 up, and a reach of two periods beyond the start")
	}
	if c.Statement != nil {
		late := func(e Valued) bool { return !allWithin(e.At, 1, 0, c.Cycle.Start-1) }
		if slices.ContainsFunc(c.Statement.Exceptions, late) {
			return errors.New("an exception must lie before the start")
		}
		most := map[bool]int{false: 1, true: c.Reach}[c.Games[0].Grundy]
		if err := c.closedForm(c.Games[0], nil).checkStatement(most); err != nil {
			return err
		}
	}
	return errors.Join(c.Games[0].check(), c.Games[len(c.Games)-1].check())
}

// Core implements [Tabled].
func (c *PeriodicFamily) Core() int { return c.Reach }

// encode leaves a formula that nothing refutes.
func (c *PeriodicFamily) encode(*Builder) {}

func (c *PeriodicFamily) confirm(b *Budget) error {
	first, err := c.values(c.Games[0], b)
	if err != nil || len(c.Games) == 1 {
		return err
	}
	second, err := c.values(c.Games[1], b)
	if err != nil {
		return err
	}
	return require(slices.Equal(first, second), "the games differ")
}

// values returns those of a game before the cycle's second turn, once it has seen that they go on so.
func (c *PeriodicFamily) values(g Subtraction, b *Budget) ([]int, error) {
	amounts, beyond, err := g.below(c.Reach, b)
	if err != nil {
		return nil, err
	}
	// No larger amount is legal in this table.
	t, err := c.closedForm(g, amounts).confirmBelow(c.Reach, b)
	if err != nil {
		return nil, err
	}
	const bytesPerValue = 8 + 2
	if err := b.take(bytesPerValue * float64(c.Reach)); err != nil {
		return nil, err
	}
	values := make([]int, c.Cycle.Start+c.Cycle.Period)
	for n := range values {
		values[n] = t.at(Point{X: n})
	}
	// An amount leads to each position from one of the same value as its folded amount does.
	folded := make([]bool, len(values))
	for _, n := range slices.Concat(amounts, g.Listed) {
		folded[c.fold(n)] = true
	}
	for i, part := range g.Parts {
		note := func(residue int) { folded[c.Cycle.Start+mod(residue-c.Cycle.Start, c.Cycle.Period)] = true }
		if err := part.eachResidue(beyond[i], c.Cycle.Period, b, note); err != nil {
			return nil, err
		}
	}
	if err := c.joinsNone(g, values, folded, b); err != nil {
		return nil, err
	}
	return values, c.keepsOptions(g, values, amounts, b)
}

// fold returns the position before the cycle's second turn that has the value of n.
func (c *PeriodicFamily) fold(n int) int {
	return min(n, c.Cycle.Start+mod(n-c.Cycle.Start, c.Cycle.Period))
}

// joinsNone makes sure that no move joins two P-positions, or two of one Grundy value.
func (c *PeriodicFamily) joinsNone(g Subtraction, values []int, folded []bool, b *Budget) error {
	for amount, occurs := range folded {
		for to := 0; occurs && to < len(values); to++ {
			if v := values[to]; (v == 0 || g.Grundy) && v == values[c.fold(to+amount)] {
				return fmt.Errorf("an amount that is %d modulo %d may lead to %d from a position of the same value",
					amount%c.Cycle.Period, c.Cycle.Period, to)
			}
		}
		if err := b.Context.Err(); err != nil {
			return err
		}
	}
	return nil
}

// keepsOptions makes sure that each position of the table's last stride has options of all
// smaller values, by moves that serve any number of strides later too. A move into the cycle
// does. So does one of a progression whose step divides the stride, as it can grow by that.
func (c *PeriodicFamily) keepsOptions(g Subtraction, values, amounts []int, b *Budget) error {
	stride := c.Cycle.Period
	var progressions []Amounts
	for _, part := range g.Parts {
		if step := part.step(); step > 0 && step/gcd(step, stride) <= (c.Reach-c.Cycle.Start)/2/stride {
			stride *= step / gcd(step, stride)
			progressions = append(progressions, part)
		}
	}
	for n := c.Reach - stride; n < c.Reach; n++ {
		reached := make([]bool, values[c.fold(n)])
		for _, amount := range amounts {
			if amount > n {
				break
			}
			goesOn := func(a Amounts) bool { return a.GoesOnFrom(amount) }
			if v := values[c.fold(n-amount)]; v < len(reached) && !reached[v] {
				reached[v] = n-amount >= c.Cycle.Start || slices.ContainsFunc(progressions, goesOn)
			}
		}
		if slices.Contains(reached, false) {
			return fmt.Errorf("%w: see position %d", ErrReach, n)
		}
		if err := b.Context.Err(); err != nil {
			return err
		}
	}
	return nil
}
