// Package lrat checks that a formula is unsatisfiable, given an LRAT proof.
//
// Each step of a proof adds a clause. The checker makes the clause false, and
// the step's hints must then force one literal after another until the last
// hint is false too; so the clause follows from the formula. A proof ends with
// the empty clause. Steps that need the RAT rule are not accepted.
package lrat

import (
	"errors"
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/encode/cnf"
)

// An ID numbers a clause: the formula's from 1, then the proof's, rising.
type ID int64

// A Step adds a clause that follows from the hinted ones.
type Step struct {
	ID     ID
	Clause cnf.Clause
	Hints  []ID
}

// An Assignment holds, for each variable, 1 for true, -1 for false or 0.
type Assignment []int8

// Value is 1 if l is true, -1 if it is false, and else 0.
func (a Assignment) Value(l cnf.Lit) int8 {
	if l < 0 {
		return -a[-l]
	}
	return a[l]
}

func (a Assignment) set(l cnf.Lit) { a[l.Var()] = int8(max(-1, min(l, 1))) }

// Propagate counts, up to 2, the literals of c that are not false. If there is
// just one, it makes that true, and returns it unless it was true already.
func (a Assignment) Propagate(c cnf.Clause) (open int, forced cnf.Lit) {
	for _, l := range c {
		if a.Value(l) >= 0 {
			if open, forced = open+1, l; open == 2 {
				return 2, 0
			}
		}
	}
	if open == 0 || a.Value(forced) > 0 {
		return open, 0
	}
	a.set(forced)
	return 1, forced
}

// A Checker takes a formula's clauses and then a proof's steps.
type Checker struct {
	clauses store
	inputs  int
	derived []ID // of the clauses after the inputs
	values  Assignment
	trail   cnf.Clause
	refuted bool
}

// NewChecker returns a checker for a formula over variables 1 to vars.
func NewChecker(vars int) *Checker { return &Checker{values: make(Assignment, vars+1)} }

// Input adds the formula's next clause.
func (c *Checker) Input(clause cnf.Clause) error {
	c.inputs++
	return errors.Join(c.inRange(clause), c.clauses.add(clause))
}

func (c *Checker) inRange(clause cnf.Clause) error {
	for _, l := range clause {
		if l.Var() < 1 || int(l.Var()) >= len(c.values) {
			return fmt.Errorf("literal %d is not a variable of the formula", l)
		}
	}
	return nil
}

// index returns where in the store a clause is, or -1.
func (c *Checker) index(id ID) int {
	if 1 <= id && id <= ID(c.inputs) {
		return int(id) - 1
	}
	// Most proofs number their steps without gaps.
	i := int(id) - c.inputs - 1
	if i < 0 || i >= len(c.derived) || c.derived[i] != id {
		var found bool
		if i, found = slices.BinarySearch(c.derived, id); !found {
			return -1
		}
	}
	return c.inputs + i
}

// Delete forbids further use of a clause.
func (c *Checker) Delete(id ID) { c.clauses.remove(c.index(id)) }

// Derive checks a step and adds its clause.
func (c *Checker) Derive(s Step) error {
	if c.refuted {
		return fmt.Errorf("step %d comes after the empty clause", s.ID)
	}
	if s.ID <= ID(c.inputs) || len(c.derived) > 0 && s.ID <= c.derived[len(c.derived)-1] {
		return fmt.Errorf("step %d: its number is not above all earlier ones", s.ID)
	}
	err := c.follows(s)
	for _, l := range c.trail {
		c.values[l.Var()] = 0
	}
	if c.trail = c.trail[:0]; err != nil {
		return fmt.Errorf("step %d: %w", s.ID, err)
	}
	c.derived, c.refuted = append(c.derived, s.ID), len(s.Clause) == 0
	return c.clauses.add(s.Clause)
}

func (c *Checker) follows(s Step) error {
	if err := c.inRange(s.Clause); err != nil {
		return err
	}
	for _, l := range s.Clause {
		if c.values.Value(l) != 0 {
			return fmt.Errorf("variable %d occurs twice", l.Var())
		}
		c.values.set(-l)
		c.trail = append(c.trail, l)
	}
	for i, hint := range s.Hints {
		clause, exists := c.clauses.get(c.index(hint))
		if !exists {
			return fmt.Errorf("hint %d is no clause, or a deleted one", hint)
		}
		switch open, forced := c.values.Propagate(clause); {
		case open == 0 && i == len(s.Hints)-1:
			return nil
		case open != 1:
			return fmt.Errorf("hint %d does not force exactly one literal", hint)
		case forced != 0:
			c.trail = append(c.trail, forced)
		}
	}
	return errors.New("its hints end without a conflict")
}

// Finish returns an error unless the proof has reached the empty clause.
func (c *Checker) Finish() error {
	if !c.refuted {
		return fmt.Errorf("it ends after %d steps without the empty clause", len(c.derived))
	}
	return nil
}
