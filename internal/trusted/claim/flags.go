package claim

// docs/automata.md has the argument in full.

import (
	"errors"
	"fmt"
	"slices"
)

// A Flag is an automaton with the value 0 at the positions from which its Steps,
// each taken any number of times, lead to a P-position, and 1 at the others.
type Flag struct {
	Steps []Vector `json:"steps"`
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
	return err
}

// Core implements [Tabled]. There is none, and so there is no formula.
func (c *AutomaticFamily) Core() int { return 0 }

// encode leaves a formula that nothing refutes.
func (c *AutomaticFamily) encode(*Builder) {}

func (c *AutomaticFamily) confirm(b *Budget) error {
	confirmed := map[*Automaton]bool{}
	for _, f := range c.Games {
		f = c.Played(f)
		var reached []probe
		for _, l := range f.Sets {
			flag, err := c.flag(l.Steps, confirmed, *b)
			if err != nil {
				return err
			}
			reached = append(reached, probe{flag, l.First})
		}
		if err := c.Substitution.obeys(c.recursion(f.Game, reached), f.heaps(), *b); err != nil {
			return err
		}
	}
	return nil
}

// flag returns the automaton for some steps, once it is shown to be raised exactly where the
// flag without the last step is, or where that step leads to a position at which it is itself.
func (c *AutomaticFamily) flag(steps []Vector, confirmed map[*Automaton]bool, b Budget) (*Automaton, error) {
	if len(steps) == 0 {
		return &c.Automaton, nil
	}
	i := slices.IndexFunc(c.Flags, func(f Flag) bool { return slices.EqualFunc(f.Steps, steps, slices.Equal) })
	if i < 0 {
		return nil, fmt.Errorf("there is no flag for the steps %v", steps)
	}
	own := &c.Flags[i].Automaton
	if confirmed[own] {
		return own, nil
	}
	inner, err := c.flag(steps[:len(steps)-1], confirmed, b)
	if err != nil {
		return nil, err
	}
	last := steps[len(steps)-1]
	here := make(Vector, len(last))
	err = c.Substitution.obeys(law{
		probes: []probe{{own, here}, {inner, here}, {own, last}},
		holds:  func(values []int, _ int) bool { return (values[0] == 0) == (values[1] == 0 || values[2] == 0) },
	}, len(last), b)
	confirmed[own] = err == nil
	return own, err
}

// recursion is the law that a position's value follows from its options. A linear set
// counts as one option, which is P if its flag is raised after its first move.
func (c *AutomaticFamily) recursion(g Game, reached []probe) law {
	l := law{probes: append([]probe{{&c.Automaton, make(Vector, g.heaps())}}, reached...), modulus: len(g.Moves)}
	starts := []int{len(l.probes)} // of the probes of each move set
	for _, set := range g.Moves {
		for _, m := range set {
			l.probes = append(l.probes, probe{&c.Automaton, m})
		}
		starts = append(starts, len(l.probes))
	}
	var options []int
	planes := g.planes()
	l.holds = func(values []int, residue int) bool {
		options = append(options[:0], values[1:starts[0]]...)
		options = append(options, values[starts[residue]:starts[residue+1]]...)
		if g.Misere && !slices.ContainsFunc(options, func(v int) bool { return v != offBoard }) {
			return values[0] == 1
		}
		mex := 0
		for mex < planes && slices.Contains(options, mex) {
			mex++
		}
		return values[0] == mex
	}
	return l
}
