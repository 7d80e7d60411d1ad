package cdcl

// A DRAT proof lists clauses without saying why they follow. The converter
// finds the reasons by unit propagation, and keeps the steps that the empty
// clause needs. A literal that is forced outright gets a step of its own.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/internal/trusted/lrat"
)

// ErrNoRefutation means that a proof does not lead to the empty clause.
var ErrNoRefutation = errors.New("the proof does not refute the formula by unit propagation")

type converter struct {
	propagator
	inputs  int
	steps   []lrat.Step
	units   []lrat.ID // by variable, for those forced at level 0
	cited   int       // literals of the trail that have a unit clause
	seen    []bool
	byKey   map[uint64]ref
	refuted bool
}

// Convert turns a DRAT or RUP refutation of f into a trimmed LRAT one. Clauses
// that need the RAT rule are passed over, and the proof must do without them.
func Convert(ctx context.Context, f *cnf.Formula, proof []byte) ([]lrat.Step, error) {
	c := &converter{inputs: len(f.Clauses), units: make([]lrat.ID, f.Vars+1), seen: make([]bool, f.Vars+1), byKey: map[uint64]ref{}}
	c.grow(f.Vars)
	for i, clause := range f.Clauses {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if lits, ok := c.normal(clause); ok && !c.refuted {
			c.addClause(lits, lrat.ID(i+1), 0)
		}
	}
	var err error
	if !c.refuted {
		err = eachLine(proof, func(clause cnf.Clause, deletion bool) bool {
			if lits, ok := c.normal(clause); ok && deletion {
				c.remove(lits)
			} else if ok {
				c.derive(lits)
			}
			return !c.refuted && ctx.Err() == nil
		})
	}
	switch {
	case c.refuted:
		return c.trimmed(), nil
	case err != nil:
		return nil, fmt.Errorf("the proof is not DRAT: %w", err)
	case ctx.Err() != nil:
		return nil, ctx.Err()
	}
	return nil, ErrNoRefutation
}

// normal sorts a clause, and refuses a tautology or a variable that f lacks.
func (c *converter) normal(clause cnf.Clause) ([]lit, bool) {
	lits := make([]lit, len(clause))
	for i, l := range clause {
		if int(l.Var()) >= len(c.units) {
			return nil, false
		}
		lits[i] = toLit(l)
	}
	slices.Sort(lits)
	lits = slices.Compact(lits)
	for i := 1; i < len(lits); i++ {
		if lits[i] == lits[i-1]^1 {
			return nil, false
		}
	}
	return lits, true
}

// keyOf may collide, at worst dropping a clause and failing the conversion.
func keyOf(lits []lit) (key uint64) {
	for _, l := range lits {
		key = (key ^ key>>29 + uint64(l)) * 0x9e3779b97f4a7c15
	}
	return key
}

// remove forgets a derived clause, to save time. Input clauses stay.
func (c *converter) remove(lits []lit) {
	if clause, ok := c.byKey[keyOf(lits)]; ok {
		*c.tag(clause) = deleted
		delete(c.byKey, keyOf(lits))
	}
}

func (c *converter) addClause(lits []lit, id lrat.ID, key uint64) {
	clause, conflict := c.add(lits, int(id))
	if key != 0 && clause != none {
		c.byKey[key] = clause
	}
	for ; c.cited < len(c.trail); c.cited++ {
		l := c.trail[c.cited]
		reason := c.reasons[l.variable()]
		if c.units[l.variable()] = lrat.ID(*c.tag(reason)); len(c.literals(reason)) > 1 {
			c.units[l.variable()] = c.step([]lit{l}, c.unitHints(reason, l))
		}
	}
	if conflict != none {
		c.step(nil, c.unitHints(conflict, 0))
		c.refuted = true
	}
}

func (c *converter) unitHints(clause ref, except lit) []lrat.ID {
	var hints []lrat.ID
	for _, l := range c.literals(clause) {
		if l != except {
			hints = append(hints, c.units[l.variable()])
		}
	}
	return append(hints, lrat.ID(*c.tag(clause)))
}

func (c *converter) step(lits []lit, hints []lrat.ID) lrat.ID {
	s := lrat.Step{ID: lrat.ID(c.inputs + len(c.steps) + 1), Hints: hints}
	for _, l := range lits {
		s.Clause = append(s.Clause, l.outer())
	}
	c.steps = append(c.steps, s)
	return s.ID
}

// derive adds a clause of the proof, if it follows by propagation.
func (c *converter) derive(lits []lit) {
	key := keyOf(lits)
	if slices.ContainsFunc(lits, func(l lit) bool { return c.values[l] > 0 }) {
		return
	}
	lits = slices.DeleteFunc(lits, func(l lit) bool { return c.values[l] < 0 })
	c.newLevel()
	for _, l := range lits {
		c.assign(l^1, none)
	}
	var hints []lrat.ID
	if conflict := c.propagate(); conflict != none {
		hints = c.explain(conflict)
	}
	if c.undo(0); hints != nil {
		c.addClause(lits, c.step(lits, hints), key)
	}
}

// explain lists the clauses that led to a conflict, in the order they did.
func (c *converter) explain(conflict ref) []lrat.ID {
	var units, chain []lrat.ID
	var marked []int
	use := func(clause ref) {
		chain = append(chain, lrat.ID(*c.tag(clause)))
		for _, l := range c.literals(clause) {
			if v := l.variable(); !c.seen[v] {
				if c.seen[v], marked = true, append(marked, v); c.levels[v] == 0 {
					units = append(units, c.units[v])
				}
			}
		}
	}
	use(conflict)
	for _, l := range slices.Backward(c.trail[c.starts[0]:]) {
		if v := l.variable(); c.seen[v] && c.reasons[v] != none {
			use(c.reasons[v])
		}
	}
	for _, v := range marked {
		c.seen[v] = false
	}
	slices.Reverse(chain)
	return slices.Concat(units, chain)
}

func (c *converter) trimmed() []lrat.Step {
	first := lrat.ID(c.inputs + 1)
	needed := make([]bool, len(c.steps))
	needed[len(needed)-1] = true
	for i, s := range slices.Backward(c.steps) {
		for _, hint := range s.Hints {
			if needed[i] && hint >= first {
				needed[hint-first] = true
			}
		}
	}
	var kept []lrat.Step
	renamed := make([]lrat.ID, len(c.steps))
	for i, s := range c.steps {
		if !needed[i] {
			continue
		}
		for j, hint := range s.Hints {
			if hint >= first {
				s.Hints[j] = renamed[hint-first]
			}
		}
		s.ID = first + lrat.ID(len(kept))
		renamed[i], kept = s.ID, append(kept, s)
	}
	return kept
}
