package lrat

// A clause C that does not follow from the formula may still be added by the
// RAT rule (resolution asymmetric tautology). Call its first literal p the
// pivot, and every clause D that holds −p a candidate. The rule asks that, for
// each candidate, C together with the rest of D follows by propagation.
//
// A satisfiable formula then stays so. Take a model in which C is false. It
// satisfies the rest of every candidate, so making p true spoils no clause, and
// mends C. Solvers define new variables in this way.
//
// The hints name each candidate by its negated number, in rising order, and
// then give the hints for it.

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/pequiv/pequiv/encode/cnf"
)

var errNoConflict = errors.New("its hints end without a conflict")

// splitHints cuts hints before the first that names a candidate.
func splitHints(hints []ID) (own, rest []ID) {
	i := slices.IndexFunc(hints, func(hint ID) bool { return hint < 0 })
	if i < 0 {
		return hints, nil
	}
	return hints[:i], hints[i:]
}

// resolves checks the candidates of a step whose clause has been made false.
// No clause is taken twice, so all are there if they hold −pivot as often as
// the whole store does.
func (c *Checker) resolves(pivot cnf.Lit, hints []ID) error {
	missing := c.clauses.occurrences(-pivot)
	previous := ID(0)
	for len(hints) > 0 {
		id := -hints[0]
		candidate, exists := c.clauses.get(c.index(id))
		if !exists || !slices.Contains(candidate, -pivot) {
			return fmt.Errorf("hint %d is no clause that holds the negated pivot, or a deleted one", -id)
		}
		if id <= previous {
			return fmt.Errorf("candidate %d is repeated or out of order", id)
		}
		previous = id
		others := slices.DeleteFunc(slices.Clone(candidate), func(l cnf.Lit) bool { return l == -pivot })
		missing -= len(candidate) - len(others)
		own, rest := splitHints(hints[1:])
		if err := c.refute(others, own); err != nil {
			return fmt.Errorf("candidate %d: %w", id, err)
		}
		hints = rest
	}
	if missing != 0 {
		return fmt.Errorf("%w, and leave out a candidate for the RAT rule", errNoConflict)
	}
	return nil
}

// refute checks that to make these literals false too leads to a conflict.
func (c *Checker) refute(lits cnf.Clause, hints []ID) error {
	defer c.undo(len(c.trail))
	for _, l := range lits {
		if c.values.Value(l) > 0 {
			return nil
		}
		if c.values.Value(l) == 0 {
			c.assume(-l)
		}
	}
	conflict, err := c.propagate(hints)
	if err == nil && !conflict {
		return errNoConflict
	}
	return err
}

// renamed gives the variables that a proof adds the next free numbers, so that
// memory follows how many there are, and not how large they are.
func (c *Checker) renamed(clause cnf.Clause) (cnf.Clause, error) {
	c.scratch = c.scratch[:0]
	for _, l := range clause {
		v := l.Var()
		if v < 1 || len(c.values) > math.MaxInt32 {
			return nil, fmt.Errorf("literal %d is out of range", l)
		}
		if int(v) > c.vars {
			if c.added[v] == 0 {
				c.added[v] = cnf.Lit(len(c.values))
				c.values = append(c.values, 0)
			}
			l = c.added[v] * sign(l)
		}
		c.scratch = append(c.scratch, l)
	}
	return c.scratch, nil
}
