package claim

// docs/proofs/endings.md has the arguments in full.

import (
	"errors"
	"fmt"
	"slices"
)

// An Ending stops play sooner, or later, than where no move fits.
//
// There is no move from a position where Until holds. Under Sink no move adds to a
// heap, and a move that takes more than a heap has empties it. Such a move is legal
// if it changes the position. Either way every move still lowers the weighted total.
type Ending struct {
	Until *Term `json:"until,omitempty"`
	Sink  bool  `json:"sink,omitempty"`
}

// Usual reports whether play ends just where no move fits.
func (e Ending) Usual() bool { return e == Ending{} }

var errEnding = errors.New("this kind of claim takes no game with an ending")

// check is for a game whose moves are made of these vectors.
func (e Ending) check(heaps int, vectors []Vector) error {
	if e.Sink && adds(vectors) {
		return errors.New("a sink game has no move that adds to a heap")
	}
	if e.Until == nil {
		return nil
	}
	return e.Until.CheckEnding(heaps)
}

func adds(vectors []Vector) bool {
	return slices.ContainsFunc(vectors, func(v Vector) bool { return slices.Max(v) > 0 })
}

func (e Ending) ended(p Vector) bool { return e.Until != nil && e.Until.Holds(p) }

// spell puts the rules around the text of a game's moves.
func (e Ending) spell(moves string, heaps int, misere bool) string {
	if e.Sink {
		moves = "sink " + moves
	}
	if misere {
		moves = "misere " + moves
	}
	if e.Until != nil {
		moves += " until " + e.Until.Spell(heaps)
	}
	return moves
}

// sink sets option to where a move leads in a sink game, and reports whether that is another position.
func sink(option, at, move Vector) (legal bool) {
	for j := range at {
		option[j] = max(at[j]+move[j], 0)
	}
	return !slices.Equal(option, at)
}

// CheckRepeats returns nil only if a condition on one heap is the same at n and n+Period, for all n from Start on.
func (c Cycle) CheckRepeats(until Term, b Budget) error {
	if err := errors.Join(c.check(), until.CheckEnding(1)); err != nil {
		return err
	}
	shift := Repeats{Cycle: &c}.Shifts()[0]
	early := Apply(Below, Term{Op: Heap}, number(c.Start+c.Period))
	always := Apply(Or, early, repeatsBy(until, Game{Weights: Vector{1}}, shift))
	holds := func(comp *compiler) func() bool { return comp.condition(always) }
	return walk{Binary, 1, nil, holds}.confirm(&b, fmt.Errorf("%w from %d with period %d", ErrEndingVaries, c.Start, c.Period))
}

// ErrEndingVaries is the fault of a cycle that an ending does not have.
var ErrEndingVaries = errors.New("the ending does not repeat")

// Common returns a cycle of all that has either one. Its period is at least [HugeCore] if it is too large.
func (c Cycle) Common(other *Cycle) Cycle {
	if other == nil {
		return c
	}
	times := other.Period / gcd(c.Period, other.Period)
	return Cycle{max(c.Start, other.Start), min(min(times, HugeCore)*c.Period, HugeCore)}
}

// An Ended automaton has the value 0 exactly where a condition holds.
type Ended struct {
	Until Term `json:"until"`
	Automaton
}

// EndedFor returns the claim's automaton for a condition, or nil. It is not yet checked.
func (c *AutomaticFamily) EndedFor(until Term) *Automaton {
	for i := range c.Endings {
		if c.Endings[i].Until.Equal(until) {
			return &c.Endings[i].Automaton
		}
	}
	return nil
}

// confirmEnding returns the automaton for the ending of a game, once it is shown to be right.
func (c *AutomaticFamily) confirmEnding(g Game, b Budget) (*Automaton, error) {
	ended := c.EndedFor(*g.Until)
	if ended == nil {
		return nil, fmt.Errorf("there is no automaton for the ending %s", g.Until.Spell(g.heaps()))
	}
	agrees := func(comp *compiler) func() bool {
		holds := comp.condition(*g.Until)
		return func() bool { return holds() == (ended.Values[comp.state[automatonState]] == 0) }
	}
	return ended, walk{c.Substitution, g.heaps(), ended, agrees}.confirm(&b, errors.New("an automaton does not follow the game's ending"))
}

// FollowEnding numbers the states of a condition's machine from 0, and reports each step and each last
// state at which the condition holds. After enough zeros, the digits of a position lead to such a state exactly if it is true there.
func (s Substitution) FollowEnding(until Term, heaps int, b Budget, step func(from int, digits Vector, to int), holds func(state int) error) error {
	if err := errors.Join(s.Check(heaps), until.CheckEnding(heaps)); err != nil {
		return err
	}
	fails := func(comp *compiler) func() bool { return comp.condition(Apply(Not, until)) }
	return walk{s, heaps, nil, fails}.explore(&b, step, holds)
}
