package cdcl

// A RAT step must account for every clause that holds its negated pivot, so the
// converter keeps a ledger of what the checker will hold. The solver's
// deletions are passed on only for clauses that would else be candidates.

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/internal/trusted/lrat"
)

// An entry is what is known of a clause of the formula, or of a step.
type entry struct {
	twin    lrat.ID // an earlier clause with the same key, or 0
	clause  ref     // none if propagation has no use for it
	dropped bool    // the solver does without it
	doomed  bool    // the checker will be told so
}

type ledger struct {
	entries []entry // by number
	byKey   map[uint64]lrat.ID
	doomed  []lrat.ID // to delete before the next step
	// holders lists the clauses up to number indexed by their literals. It is
	// filled only when a step needs the RAT rule.
	holders [][]lrat.ID
	indexed lrat.ID
}

// keyOf may collide, at worst dropping a clause and failing the conversion.
func keyOf(lits []lit) (key uint64) {
	for _, l := range lits {
		key = (key ^ key>>29 + uint64(l)) * 0x9e3779b97f4a7c15
	}
	return key
}

func (l *ledger) enter(id lrat.ID, clause ref, key uint64) {
	l.entries[id] = entry{twin: l.byKey[key], clause: clause}
	l.byKey[key] = id
}

// remove forgets the latest copy of a clause. What it has forced outright stays.
func (c *converter) remove(clause cnf.Clause) {
	lits, _ := normal(c.inner(clause))
	key := keyOf(lits)
	id := c.byKey[key]
	if id == 0 || c.keepInputs && int(id) <= len(c.formula.Clauses) {
		return
	}
	e := &c.entries[id]
	e.dropped = true
	if e.clause != none {
		*c.tag(e.clause) = deleted
	}
	if e.twin == 0 {
		delete(c.byKey, key)
	} else {
		c.byKey[key] = e.twin
	}
}

// written returns a clause as the checker will have it.
func (c *converter) written(id lrat.ID) cnf.Clause {
	inputs := lrat.ID(len(c.formula.Clauses))
	if id <= inputs {
		return c.formula.Clauses[id-1]
	}
	return c.steps[id-inputs-1].Clause
}

// candidates lists the clauses that hold l, in order, and dooms the dropped ones.
func (c *converter) candidates(l lit) []lrat.ID {
	c.holders = append(c.holders, make([][]lrat.ID, len(c.values)-len(c.holders))...)
	for int(c.indexed) < len(c.entries)-1 {
		c.indexed++
		for _, held := range c.written(c.indexed) {
			c.holders[toLit(held)] = append(c.holders[toLit(held)], c.indexed)
			c.bytes += bytesPerLiteral
		}
	}
	c.holders[l] = slices.DeleteFunc(slices.Compact(c.holders[l]), func(id lrat.ID) bool {
		e := &c.entries[id]
		if e.dropped && !e.doomed {
			e.doomed = true
			c.doomed = append(c.doomed, id)
		}
		return e.dropped
	})
	return c.holders[l]
}

// byRAT finds the hints for a clause whose first literal is the pivot. It also
// gives up if the conversion may not go on.
func (c *converter) byRAT(ctx context.Context, lits []lit) (hints []lrat.ID, follows bool) {
	negated := lits[0] ^ 1
	for _, id := range c.candidates(negated) {
		resolvent := slices.Clone(lits)
		for _, l := range c.written(id) {
			if toLit(l) != negated {
				resolvent = append(resolvent, toLit(l))
			}
		}
		own, follows := c.resolventHints(resolvent)
		if !follows {
			return nil, false
		}
		hints = append(hints, -id)
		hints = append(hints, own...)
		if c.mayGoOn(ctx, bytesPerHint*len(hints)) != nil {
			c.bytes += bytesPerHint * len(hints) // so that the next line meets the same error
			return nil, false
		}
	}
	return hints, true
}

func (c *converter) resolventHints(resolvent []lit) (hints []lrat.ID, follows bool) {
	lits, tautology := normal(resolvent)
	if tautology {
		return nil, true
	}
	if at := slices.IndexFunc(lits, c.holds); at >= 0 {
		return []lrat.ID{c.units[lits[at].variable()]}, true
	}
	return c.byPropagation(lits)
}

// IsRAT reports whether a step that [Convert] made uses the RAT rule.
func IsRAT(s lrat.Step) bool { return len(s.Hints) == 0 || s.Hints[0] < 0 }
