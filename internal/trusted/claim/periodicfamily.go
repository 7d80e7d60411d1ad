package claim

// docs/proofs/families.md has the argument in full.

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
	// EndingCycle is as in [Repeats].
	EndingCycle *Cycle `json:"ending_cycle,omitempty"`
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
	return &ClosedForm{Game: g.With(amounts), Repeats: c.repeats(), Statement: c.Statement}
}

func (c *PeriodicFamily) repeats() Repeats {
	return Repeats{Cycle: &c.Cycle, EndingCycle: c.EndingCycle}
}

// turn is the cycle by which the values and the endings repeat together.
func (c *PeriodicFamily) turn() Cycle { return c.Cycle.Common(c.EndingCycle) }

func (c *PeriodicFamily) check() error {
	if len(c.Games) != 1 && (len(c.Games) != 2 || c.Games[0].Grundy != c.Games[1].Grundy || c.Statement != nil) {
		return errors.New("it needs one game, or else no statement and two games, with Grundy values for both or for neither")
	}
	for _, g := range c.Games {
		if err := c.repeats().checkCycles(g.Ending); err != nil {
			return err
		}
	}
	if turn := c.turn(); c.Reach > maxEntry || c.Reach < turn.Start+2*turn.Period {
		return errors.New("it needs a reach of two periods beyond the start")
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
	// No larger amount is legal in this table, unless it empties the heap.
	tabled := amounts
	if g.Sink && g.Endless() {
		tabled = append(slices.Clip(amounts), c.Reach)
	} else if g.Sink && slices.ContainsFunc(g.Listed, func(n int) bool { return n >= c.Reach }) {
		return nil, ErrReach
	}
	t, err := c.closedForm(g, tabled).confirmBelow(c.Reach, b)
	if err != nil {
		return nil, err
	}
	const bytesPerValue = 8 + 2
	if err := b.take(bytesPerValue * float64(c.Reach)); err != nil {
		return nil, err
	}
	turn := c.turn()
	values, ended := make([]int, turn.Start+turn.Period), make([]bool, turn.Start+turn.Period)
	for n := range values {
		values[n], ended[n] = t.at(Point{X: n}), g.ended(Vector{n})
	}
	// An amount leads to each position from one of the same value as its folded amount does.
	folded := make([]bool, len(values))
	for _, n := range slices.Concat(amounts, g.Listed) {
		folded[turn.fold(n)] = true
	}
	for i, part := range g.Parts {
		note := func(residue int) { folded[turn.Start+mod(residue-turn.Start, turn.Period)] = true }
		if err := part.eachResidue(beyond[i], turn.Period, b, note); err != nil {
			return nil, err
		}
	}
	if err := turn.joinsNone(g, values, ended, folded, b); err != nil {
		return nil, err
	}
	return values, c.keepsOptions(g, values, ended, amounts, b)
}

// fold returns the position before the cycle's second turn that has the value of n.
func (c Cycle) fold(n int) int { return min(n, c.Start+mod(n-c.Start, c.Period)) }

// joinsNone makes sure that no move joins two P-positions, or two of one Grundy value.
func (c Cycle) joinsNone(g Subtraction, values []int, ended, folded []bool, b *Budget) error {
	for amount, occurs := range folded {
		for to := 0; occurs && to < len(values); to++ {
			if v, from := values[to], c.fold(to+amount); (v == 0 || g.Grundy) && v == values[from] && !ended[from] {
				return fmt.Errorf("an amount that is %d modulo %d may lead to %d from a position of the same value",
					amount%c.Period, c.Period, to)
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
// does. So does one of a progression whose step divides the stride, as it can grow by that,
// and one that empties the heap, if there are always larger ones.
func (c *PeriodicFamily) keepsOptions(g Subtraction, values []int, ended []bool, amounts []int, b *Budget) error {
	turn := c.turn()
	stride := turn.Period
	var progressions []Amounts
	for _, part := range g.Parts {
		if step := part.step(); step > 0 && step/gcd(step, stride) <= (c.Reach-turn.Start)/2/stride {
			stride *= step / gcd(step, stride)
			progressions = append(progressions, part)
		}
	}
	for n := c.Reach - stride; n < c.Reach; n++ {
		if ended[turn.fold(n)] {
			continue
		}
		reached := make([]bool, values[turn.fold(n)])
		if g.Sink && g.Endless() && values[0] < len(reached) {
			reached[values[0]] = true
		}
		for _, amount := range amounts {
			if amount > n {
				break
			}
			goesOn := func(a Amounts) bool { return a.GoesOnFrom(amount) }
			if v := values[turn.fold(n-amount)]; v < len(reached) && !reached[v] {
				reached[v] = n-amount >= turn.Start || slices.ContainsFunc(progressions, goesOn)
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
