package claim

// docs/proofs/automata.md has the argument in full.

import (
	"errors"
	"fmt"
	"slices"
)

// A Flag is an automaton with the value 0 at the positions from which its Steps,
// each taken any number of times, lead to a P-position, and 1 at the others.
// Under Sink the steps are taken as in a sink game.
type Flag struct {
	Steps []Vector `json:"steps"`
	Sink  bool     `json:"sink,omitempty"`
	Automaton
}

// AutomaticFamily claims that an automaton, in the numeration of a substitution,
// gives the value of every position of one game or of two. If the games have linear
// sets and are under Grundy, it gives the outcomes of [Family.WithNimHeap].
type AutomaticFamily struct {
	Games        []Family     `json:"games"`
	Substitution Substitution `json:"substitution"`
	Automaton
	// Flags has one for each start of the steps of each linear set.
	Flags []Flag `json:"flags,omitempty"`
	// Endings has one for the condition of each game that has one.
	Endings []Ended `json:"endings,omitempty"`
}

// HasNimHeap reports whether the automaton reads the Grundy value as one more heap.
func (c *AutomaticFamily) HasNimHeap() bool {
	return c.Games[0].Grundy && slices.ContainsFunc(c.Games, func(f Family) bool { return len(f.Sets) > 0 })
}

// Played returns a game as the automaton sees it.
func (c *AutomaticFamily) Played(f Family) Family {
	if c.HasNimHeap() {
		return f.WithNimHeap()
	}
	return f
}

func (c *AutomaticFamily) String() string {
	automaton := fmt.Sprintf("an automaton of %d state(s) in the numeration %v", len(c.Next), c.Substitution)
	if len(c.Substitution) == 1 {
		automaton = fmt.Sprintf("a base-%d automaton of %d state(s)", c.Substitution.Radix(), len(c.Next))
	}
	first := c.Games[0]
	if len(c.Games) == 2 {
		return fmt.Sprintf("The games\n  A = %v\n  B = %v\nhave the same %s at every position (%s gives it for both).", first, c.Games[1], first.noun(), automaton)
	}
	return fmt.Sprintf("In the game\n  %v\nthe %s of every position is given by %s.", first, first.noun(), automaton)
}

func (c *AutomaticFamily) check() error {
	if len(c.Games) < 1 || len(c.Games) > 2 || c.Games[0].Grundy != c.Games[len(c.Games)-1].Grundy {
		return errors.New("it needs one game or two, with Grundy values for both or for neither")
	}
	for _, f := range c.Games {
		if err := f.check(c.Games[0].heaps()); err != nil {
			return err
		}
		if len(f.Moves) > 1 && len(c.Substitution) != 1 {
			return errors.New("a modular game needs a substitution of one letter")
		}
	}
	heaps := c.Played(c.Games[0]).heaps()
	if err := c.Substitution.Check(heaps); err != nil {
		return err
	}
	err := c.Automaton.check(c.Substitution.Columns(heaps))
	for _, flag := range c.Flags {
		err = errors.Join(err, flag.check(c.Substitution.Columns(heaps)))
	}
	for _, ended := range c.Endings {
		err = errors.Join(err, ended.check(c.Substitution.Columns(heaps)))
	}
	return err
}

// Core implements [Tabled]. There is none, and so there is no formula.
func (c *AutomaticFamily) Core() int { return 0 }

// encode leaves a formula that nothing refutes.
func (c *AutomaticFamily) encode(*Builder) {}

func (c *AutomaticFamily) confirm(b *Budget) error {
	confirmed := map[*Automaton]bool{}
	for _, f := range c.Games {
		r := recursion{claim: c, game: c.Played(f), confirmed: confirmed, budget: *b}
		if err := r.confirm(); err != nil {
			return err
		}
	}
	return nil
}

// FlagFor returns the automaton of some steps, or nil. It is not yet checked.
func FlagFor(flags []Flag, steps []Vector, sink bool) *Automaton {
	for i := range flags {
		if flags[i].Sink == sink && slices.EqualFunc(flags[i].Steps, steps, slices.Equal) {
			return &flags[i].Automaton
		}
	}
	return nil
}
