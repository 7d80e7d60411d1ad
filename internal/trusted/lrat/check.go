// Package lrat checks that a formula is unsatisfiable, given an LRAT proof.
//
// Each step of a proof adds a clause. The checker makes the clause false, and
// the step's hints must then force one literal after another until the last
// hint is false too; so the clause follows from the formula. A proof ends with
// the empty clause. A step may also use the RAT rule, and new variables.
package lrat

import (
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
	Hints  []ID // a negative one names a candidate of the RAT rule
	// Deletes are the clauses to delete before the step, so that they are no candidates.
	Deletes []ID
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

func sign(l cnf.Lit) cnf.Lit { return max(-1, min(l, 1)) }

func (a Assignment) set(l cnf.Lit) { a[l.Var()] = int8(sign(l)) }

// Propagate counts, up to 2, the literals of c that are not false. If there is
// just one, it makes that true, and returns it unless it was true already.
func (a Assignment) Propagate(c cnf.Clause) (open int, forced cnf.Lit) {
	for _, l := range c {
		if a.Value(l) >= 0 {
			open++
			forced = l
			if open == 2 {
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
	vars    int                 // of the formula
	added   map[cnf.Var]cnf.Lit // the variables beyond those, as they are stored
	derived []ID                // of the clauses after the inputs
	values  Assignment
	trail   cnf.Clause
	scratch cnf.Clause
	refuted bool
}

// NewChecker returns a checker for a formula over variables 1 to vars.
func NewChecker(vars int) *Checker {
	return &Checker{vars: vars, added: map[cnf.Var]cnf.Lit{}, values: make(Assignment, vars+1)}
}

// Input adds the formula's next clause.
func (c *Checker) Input(clause cnf.Clause) error {
	for _, l := range clause {
		if l.Var() < 1 || int(l.Var()) > c.vars {
			return fmt.Errorf("literal %d is not a variable of the formula", l)
		}
	}
	c.inputs++
	return c.clauses.add(clause)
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
	for _, id := range s.Deletes {
		c.Delete(id)
	}
	clause, err := c.renamed(s.Clause)
	if err != nil {
		return fmt.Errorf("step %d: %w", s.ID, err)
	}
	if err := c.follows(clause, s.Hints); err != nil {
		return fmt.Errorf("step %d: %w", s.ID, err)
	}
	c.derived = append(c.derived, s.ID)
	c.refuted = len(clause) == 0
	return c.clauses.add(clause)
}

func (c *Checker) follows(clause cnf.Clause, hints []ID) error {
	defer c.undo(0)
	for _, l := range clause {
		if c.values.Value(l) != 0 {
			return fmt.Errorf("variable %d occurs twice", l.Var())
		}
		c.assume(-l)
	}
	own, candidates := splitHints(hints)
	conflict, err := c.propagate(own)
	switch {
	case err != nil:
		return err
	case conflict && len(candidates) > 0:
		return fmt.Errorf("hint %d comes after the conflict", candidates[0])
	case conflict:
		return nil
	case len(clause) == 0:
		return errNoConflict
	}
	return c.resolves(clause[0], candidates)
}

// propagate lets each hint force a literal, and reports whether the last is false.
func (c *Checker) propagate(hints []ID) (conflict bool, err error) {
	for i, hint := range hints {
		clause, exists := c.clauses.get(c.index(hint))
		if !exists {
			return false, fmt.Errorf("hint %d is no clause, or a deleted one", hint)
		}
		open, forced := c.values.Propagate(clause)
		switch {
		case open == 0 && i == len(hints)-1:
			return true, nil
		case open != 1:
			return false, fmt.Errorf("hint %d does not force exactly one literal", hint)
		case forced != 0:
			c.trail = append(c.trail, forced)
		}
	}
	return false, nil
}

func (c *Checker) assume(l cnf.Lit) {
	c.values.set(l)
	c.trail = append(c.trail, l)
}

// undo takes back all but the first n literals that were made true.
func (c *Checker) undo(n int) {
	for _, l := range c.trail[n:] {
		c.values[l.Var()] = 0
	}
	c.trail = c.trail[:n]
}

// Finish returns an error unless the proof has reached the empty clause.
func (c *Checker) Finish() error {
	if !c.refuted {
		return fmt.Errorf("it ends after %d steps without the empty clause", len(c.derived))
	}
	return nil
}
