package cdcl

// A DRAT proof lists clauses without saying why they follow. The converter
// finds the reasons by unit propagation, and keeps the steps that the empty
// clause needs. A literal that is forced outright gets a step of its own.

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/trusted/lrat"
)

// ErrNoRefutation means that a proof does not lead to the empty clause.
var ErrNoRefutation = errors.New("the proof does not refute the formula")

// What the converter holds, with room for its slices to grow.
const (
	bytesPerVariable = 120
	bytesPerClause   = 100
	bytesPerStep     = 150
	bytesPerLiteral  = 12
	bytesPerHint     = 8
)

type converter struct {
	propagator
	formula *cnf.Formula
	steps   []lrat.Step
	units   []lrat.ID // by variable, for those forced at level 0
	cited   int       // literals of the trail that have a unit clause
	seen    []bool
	added   map[cnf.Var]cnf.Lit // the proof's own variables, numbered without gaps
	ledger
	refuted bool

	keepInputs bool // whatever the proof deletes
	bytes      int
	limit      memory.Limit
}

// Convert turns a DRAT refutation of f into a trimmed LRAT one. Clauses that
// follow by no rule are passed over, and the proof must do without them.
func Convert(ctx context.Context, f *cnf.Formula, proof []byte, limit memory.Limit) ([]lrat.Step, error) {
	steps, err := (&converter{formula: f, limit: limit}).run(ctx, proof)
	if errors.Is(err, ErrNoRefutation) {
		// A solver may have deleted a clause of the formula too early.
		return (&converter{formula: f, limit: limit, keepInputs: true}).run(ctx, proof)
	}
	return steps, err
}

func (c *converter) run(ctx context.Context, proof []byte) ([]lrat.Step, error) {
	c.bytes = len(proof)
	if err := c.load(ctx); err != nil {
		return nil, err
	}
	if c.refuted {
		return c.trimmed(), nil
	}
	for line, err := range linesOf(proof) {
		if err != nil {
			return nil, fmt.Errorf("the proof is not DRAT: %w; have the solver write DRAT", err)
		}
		if err := c.mayGoOn(ctx, bytesPerVariable*len(line.clause)); err != nil {
			return nil, err
		}
		if line.deletion {
			c.remove(line.clause)
		} else {
			c.derive(ctx, line.clause)
		}
		if c.refuted {
			return c.trimmed(), nil
		}
	}
	if err := c.mayGoOn(ctx, 0); err != nil {
		return nil, err
	}
	return nil, ErrNoRefutation
}

func (c *converter) load(ctx context.Context) error {
	if err := c.mayGoOn(ctx, bytesPerVariable*c.formula.Vars); err != nil {
		return err
	}
	c.added = map[cnf.Var]cnf.Lit{}
	c.byKey = map[uint64]lrat.ID{}
	c.entries = make([]entry, 1+len(c.formula.Clauses))
	for range c.formula.Vars + 1 {
		c.newVariable()
	}
	for i, clause := range c.formula.Clauses {
		if err := c.mayGoOn(ctx, 0); err != nil || c.refuted {
			return err
		}
		id := lrat.ID(i + 1)
		lits, tautology := normal(c.inner(clause))
		if tautology {
			c.entries[id] = entry{clause: none, dropped: true}
		} else {
			c.addClause(lits, id, keyOf(lits))
		}
	}
	return nil
}

// mayGoOn returns an error if ctx has ended, or there is no room for that many more bytes.
func (c *converter) mayGoOn(ctx context.Context, more int) error {
	const fullArena = math.MaxInt32 / 2 // a ref has 32 bits
	if len(c.arena) > fullArena {
		return errors.New("the proof is too long to convert; use another solver")
	}
	if err := c.limit.Check(float64(c.bytes + more)); err != nil {
		return fmt.Errorf("cannot convert the solver's proof: %w", err)
	}
	return ctx.Err()
}

func (c *converter) newVariable() cnf.Lit {
	v := len(c.units)
	c.grow(v)
	c.units = append(c.units, 0)
	c.seen = append(c.seen, false)
	c.bytes += bytesPerVariable
	return cnf.Lit(v)
}

// inner restates a clause of the formula or of the proof, in its order.
func (c *converter) inner(clause cnf.Clause) []lit {
	lits := make([]lit, len(clause))
	for i, l := range clause {
		lits[i] = toLit(l)
		if v := l.Var(); int(v) > c.formula.Vars {
			if c.added[v] == 0 {
				c.added[v] = c.newVariable()
			}
			lits[i] = toLit(c.added[v]) | lits[i]&1
		}
	}
	return lits
}

// normal sorts a clause in place, and drops repeated literals.
func normal(lits []lit) (sorted []lit, tautology bool) {
	slices.Sort(lits)
	lits = slices.Compact(lits)
	for i := 1; i < len(lits); i++ {
		if lits[i] == lits[i-1]^1 {
			return lits, true
		}
	}
	return lits, false
}

func (c *converter) addClause(lits []lit, id lrat.ID, key uint64) {
	clause, conflict := c.add(lits, int(id))
	c.enter(id, clause, key)
	c.bytes += bytesPerClause + bytesPerLiteral*len(lits)
	for ; c.cited < len(c.trail); c.cited++ {
		l := c.trail[c.cited]
		reason := c.reasons[l.variable()]
		unit := lrat.ID(*c.tag(reason))
		if len(c.literals(reason)) > 1 {
			unit = c.step([]lit{l}, c.unitHints(reason, l))
		}
		c.units[l.variable()] = unit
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
	s := lrat.Step{ID: lrat.ID(len(c.entries)), Hints: hints, Deletes: c.doomed}
	for _, l := range lits {
		s.Clause = append(s.Clause, l.outer())
	}
	c.doomed = nil
	c.steps = append(c.steps, s)
	c.entries = append(c.entries, entry{clause: none})
	c.bytes += bytesPerStep + bytesPerHint*len(hints)
	return s.ID
}

// derive adds a clause of the proof, if it follows by propagation or by the RAT rule.
func (c *converter) derive(ctx context.Context, clause cnf.Clause) {
	lits := c.inner(clause)
	var pivot lit
	if len(lits) > 0 {
		pivot = lits[0]
	}
	lits, tautology := normal(lits)
	if tautology || slices.ContainsFunc(lits, c.holds) {
		return
	}
	key := keyOf(lits)
	lits = slices.DeleteFunc(lits, func(l lit) bool { return c.values[l] < 0 })
	hints, follows := c.byPropagation(lits)
	if at := slices.Index(lits, pivot); !follows && at >= 0 {
		lits[0], lits[at] = pivot, lits[0]
		hints, follows = c.byRAT(ctx, lits)
	}
	if follows {
		c.addClause(lits, c.step(lits, hints), key)
	}
}

func (c *converter) holds(l lit) bool { return c.values[l] > 0 }

// byPropagation makes literals false, of which none is true yet, and explains
// the conflict that follows, if one does.
func (c *converter) byPropagation(lits []lit) (hints []lrat.ID, follows bool) {
	defer c.undo(0)
	c.newLevel()
	for _, l := range lits {
		if c.values[l] == 0 {
			c.assign(l^1, none)
		}
	}
	conflict := c.propagate()
	if conflict == none {
		return nil, false
	}
	return c.explain(conflict), true
}

// explain lists the clauses that led to a conflict, in the order they did.
func (c *converter) explain(conflict ref) []lrat.ID {
	var units, chain []lrat.ID
	var marked []int
	use := func(clause ref) {
		chain = append(chain, lrat.ID(*c.tag(clause)))
		for _, l := range c.literals(clause) {
			if v := l.variable(); !c.seen[v] {
				c.seen[v] = true
				marked = append(marked, v)
				if c.levels[v] == 0 {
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
