package claim

// docs/proofs/automata.md has the argument in full.

import (
	"errors"
	"fmt"
)

// MaxAutomatonHeaps is the most that an [Automatic] claim is about.
const MaxAutomatonHeaps = 4

// An Automaton reads the heaps in a numeration, a digit of each at a time and
// highest first. It starts in state 0, and its last state has the position's value.
type Automaton struct {
	// Next has a row for each state, and in it a state for each column of digits. A
	// column is numbered by its digits in the numeration's radix, that of heap 0 lowest.
	Next   []Vector `json:"next"`
	Values Vector   `json:"values"`
}

func (a *Automaton) check(columns int) error {
	states := len(a.Next)
	if states == 0 || !allWithin(a.Next, columns, 0, states-1) || !a.Values.within(states, 0, maxEntry) {
		return errors.New("an automaton needs a value for each state, and a next state for each column of digits")
	}
	return require(a.Next[0][0] == 0, "leading zeros must leave the automaton in state 0")
}

// Automatic claims that a base-2 automaton gives the value of every position of one
// game, or of two: its values obey their recursions, which have one solution.
type Automatic struct {
	Games []Game `json:"games"`
	Automaton
}

func (c *Automatic) String() string {
	automaton := fmt.Sprintf("a base-2 automaton of %d state(s)", len(c.Next))
	if len(c.Games) == 2 {
		return fmt.Sprintf("%s (%s gives it for both).", Pair(c.Games).same(), automaton)
	}
	return fmt.Sprintf("In the game\n  %v\nthe %s of every position is given by %s.", c.Games[0], c.Games[0].noun(), automaton)
}

func (c *Automatic) check() error {
	games := Pair(c.Games)
	if len(games) == 1 {
		games = Pair{games[0], games[0]}
	}
	if err := games.check(); err != nil {
		return err
	}
	if games[0].heaps() > MaxAutomatonHeaps {
		return fmt.Errorf("such an automaton reads up to %d heaps", MaxAutomatonHeaps)
	}
	return c.Automaton.check(Binary.Columns(games[0].heaps()))
}

// Core implements [Tabled]. There is none, and so there is no formula.
func (c *Automatic) Core() int { return 0 }

// encode leaves a formula that nothing refutes.
func (c *Automatic) encode(*Builder) {}

func (c *Automatic) confirm(b *Budget) error { return c.General().confirm(b) }

// General returns the same claim as one of the wider kind.
func (c *Automatic) General() *AutomaticFamily {
	general := &AutomaticFamily{Substitution: Binary, Automaton: c.Automaton}
	for _, g := range c.Games {
		general.Games = append(general.Games, Family{Game: g})
	}
	return general
}

// A WrongError says that an automaton's values break a recursion at a
// position whose heaps have at most so many Digits.
type WrongError struct{ Digits int }

func (e *WrongError) Error() string {
	return fmt.Sprintf("an automaton breaks a game's recursion at a position with heaps of up to %d digits", e.Digits)
}
