package linkcheck

import (
	"context"
	"iter"
	"slices"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/automaton"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/convert"
	"github.com/pequiv/pequiv/internal/formula"
	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/search/solver"
)

// A world gives values to positions and cells, so that a link is written once
// for both methods. The engine's values are the constants claim.True and
// claim.False; SAT's are variables of a miter.
type world interface {
	// outcomes is asked about positions whose first two heaps lie in box.
	outcomes(g *game.Game, box game.Window) func(game.Position) cnf.Lit
	cells(rule *automaton.Rule, width, steps int) func(i, t int) cnf.Lit
	nor(in ...cnf.Lit) cnf.Lit
	expect(at game.Position, x, y cnf.Lit)
	// stopped says that the statement need not go on.
	stopped() bool
}

// positions goes through a box until the world stops.
func positions(w world, box game.Window) iter.Seq[game.Position] {
	return func(yield func(game.Position) bool) {
		for p := range box.Positions() {
			if w.stopped() || !yield(p) {
				return
			}
		}
	}
}

func constant(value bool) cnf.Lit {
	if value {
		return claim.True
	}
	return claim.False
}

// direct is the engine's world. After an error all its values are false.
type direct struct {
	ctx     context.Context
	options engine.Options
	err     error
	broken  game.Position
}

func (d *direct) lookup(table *engine.Table, err error) func(game.Position) cnf.Lit {
	if err != nil {
		d.err = err
	}
	return func(p game.Position) cnf.Lit { return constant(d.err == nil && table.IsP(p)) }
}

func (d *direct) outcomes(g *game.Game, box game.Window) func(game.Position) cnf.Lit {
	if g.Heaps() == 2 {
		return d.lookup(engine.Tabulate(d.ctx, g, box, d.options))
	}
	e := engine.NewEvaluator(g, d.options)
	return func(p game.Position) cnf.Lit {
		var outcome game.Outcome
		if d.err == nil {
			outcome, d.err = e.Outcome(d.ctx, p)
		}
		return constant(outcome == game.P)
	}
}

func (d *direct) cells(rule *automaton.Rule, width, steps int) func(i, t int) cnf.Lit {
	at := d.lookup(engine.TabulateRule(d.ctx, rule, width, steps, d.options))
	return func(i, t int) cnf.Lit { return at(game.Position{i, t}) }
}

func (d *direct) stopped() bool { return d.err != nil || d.ctx.Err() != nil }

func (d *direct) nor(in ...cnf.Lit) cnf.Lit { return constant(!slices.Contains(in, claim.True)) }

func (d *direct) expect(at game.Position, x, y cnf.Lit) {
	if x != y && d.broken == nil {
		d.broken = slices.Clone(at)
	}
}

// miter is SAT's world.
type miter struct{ b *claim.Builder }

func (m miter) outcomes(g *game.Game, _ game.Window) func(game.Position) cnf.Lit {
	o := claim.NewOutcomes(m.b, convert.Game(g))
	return func(p game.Position) cnf.Lit { return o.At(claim.Vector(p)) }
}

func (m miter) cells(rule *automaton.Rule, _, _ int) func(i, t int) cnf.Lit {
	return claim.NewHistory(m.b, convert.Rule(rule)).At
}

func (m miter) nor(in ...cnf.Lit) cnf.Lit            { return m.b.Nor(in...) }
func (m miter) expect(_ game.Position, x, y cnf.Lit) { m.b.Expect(nil, x, y) }

// stopped is never true, since the builder unwinds by itself.
func (m miter) stopped() bool { return false }

func (l link) byEngine(ctx context.Context, o engine.Options) (broken game.Position, err error) {
	d := &direct{ctx: ctx, options: o}
	l.state(d)
	if d.err != nil {
		return nil, d.err
	}
	return d.broken, ctx.Err()
}

func (l link) bySAT(ctx context.Context, o Options) (holds bool, err error) {
	source := formula.Built(func(b *claim.Builder) { l.state(miter{b}) })
	f, err := source.Formula(ctx, o.limit())
	if err != nil {
		return false, err
	}
	answer, err := solver.Solve(ctx, o.Solver, solver.Question{Formula: f})
	return !answer.Satisfiable, err
}
