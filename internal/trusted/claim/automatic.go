package claim

// docs/automata.md has the argument in full.

import (
	"fmt"
	"slices"
)

// MaxAutomatonHeaps keeps an automaton's alphabet small.
const MaxAutomatonHeaps = 4

// An Automaton reads the heaps in base 2, a digit of each at a time and highest
// first. It starts in state 0, and its last state has the position's value.
type Automaton struct {
	// Next has a row for each state, and in it a state for each letter. Bit j of
	// a letter is the digit of heap j.
	Next   []Vector `json:"next"`
	Values Vector   `json:"values"`
}

func (a *Automaton) check(heaps int) error {
	states := len(a.Next)
	if heaps > MaxAutomatonHeaps || states == 0 || !allWithin(a.Next, 1<<heaps, 0, states-1) || !a.Values.within(states, 0, maxEntry) {
		return fmt.Errorf("an automaton reads up to %d heaps, and needs a value for each state and a next state for each letter", MaxAutomatonHeaps)
	}
	return require(a.Next[0][0] == 0, "leading zeros must leave the automaton in state 0")
}

// offBoard stands for the state at a position with a negative heap.
const offBoard = -1

// State is the last state on reading a position.
func (a *Automaton) State(p Vector) int {
	if slices.Min(p) < 0 {
		return offBoard
	}
	if slices.Max(p) == 0 {
		return 0
	}
	half, letter := halve(p, 0)
	return a.Next[a.State(half)][letter]
}

// halve splits p, plus the digits of a letter, into twice a vector and a letter.
func halve(p Vector, plus int) (half Vector, letter int) {
	for j, n := range p {
		n += (plus >> j) & 1
		half = append(half, n>>1) // this rounds down, below 0 too
		letter |= (n & 1) << j
	}
	return half, letter
}

// Automatic claims that an automaton gives the value of every position of one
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
	return c.Automaton.check(games[0].heaps())
}

// Core implements [Tabled]. There is none, and so there is no formula.
func (c *Automatic) Core() int { return 0 }

// encode leaves a formula that nothing refutes.
func (c *Automatic) encode(*Builder) {}

func (c *Automatic) confirm(b *Budget) error {
	for _, g := range c.Games {
		if err := c.solves(g, *b); err != nil {
			return err
		}
	}
	return nil
}

// A WrongError says that an automaton's values break a game's recursion at a
// position whose heaps are all below 2^Digits.
type WrongError struct{ Digits int }

func (e *WrongError) Error() string {
	return fmt.Sprintf("the automaton breaks a game's recursion at a position with heaps below 2^%d", e.Digits)
}
