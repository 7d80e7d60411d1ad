package formulas

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/method/automata"
	"github.com/pequiv/pequiv/internal/method/certify"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/method/sectors"
	"github.com/pequiv/pequiv/internal/numeration"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A dice makes formulas on two heaps that suit a numeration.
type dice struct {
	*rand.Rand
	system *numeration.System
}

func (d dice) term(depth int) expr.Term {
	if depth == 0 {
		choices := []expr.Term{expr.Named("x"), expr.Named("y"), expr.Named("x"), expr.Named("y"), expr.Constant(d.IntN(7) - 2), expr.Constant(d.IntN(40))}
		return choices[d.IntN(len(choices))]
	}
	a, b, factor := d.term(depth-1), d.term(d.IntN(depth)), expr.Constant(2+d.IntN(3))
	choices := []expr.Term{
		expr.Apply(expr.Add, a, b), expr.Apply(expr.Subtract, a, b), expr.Apply(expr.Multiply, factor, a), expr.Apply(expr.Negate, a),
		expr.Apply(expr.Div, a, factor), expr.Apply(expr.Mod, a, factor), expr.Apply(expr.Min, a, b), expr.Apply(expr.Max, a, b),
		expr.Apply(expr.Abs, a), expr.Apply(expr.Floor, expr.Apply(expr.Divide, a, factor)),
	}
	switch {
	case d.IntN(3) > 0:
	case d.system.Is(numeration.Binary):
		return expr.Apply(expr.Xor, a, b)
	case d.system.Is(numeration.Fibonacci):
		return expr.Apply(expr.Floor, expr.Apply(expr.Multiply, expr.Apply(expr.Phi), a))
	case d.system.Is(numeration.Quadratic(2, 1)):
		return expr.Apply(expr.Floor, expr.Apply(expr.Divide, a, expr.Apply(expr.Sqrt, expr.Constant(2))))
	}
	return choices[d.IntN(len(choices))]
}

func (d dice) condition(depth int) expr.Condition {
	if depth > 0 {
		a, b := d.condition(depth-1), d.condition(0)
		return []expr.Condition{expr.All(a, b), expr.Any(a, b), {Relation: expr.Not, Parts: []expr.Condition{a}}}[d.IntN(3)]
	}
	a, b := d.term(1+d.IntN(2)), d.term(d.IntN(2))
	if d.IntN(4) == 0 {
		return expr.Congruence(a, b, 2+d.IntN(2))
	}
	return expr.Compare(a, []expr.Relation{expr.AtMost, expr.Below, expr.Equal, expr.Unequal}[d.IntN(4)], b)
}

// failsAt runs the machine on a position's digits.
func (g *graph) failsAt(p game.Position, from [][]step) bool {
	level := g.Level(slices.Max(p))
	x, y := g.Digits(p[0], level), g.Digits(p[1], level)
	states := g.afterZeros()
	for k := level - 1; k >= 0; k-- {
		var next []int32
		for _, state := range states {
			for _, s := range from[state] {
				if slices.Equal(g.labels[s.label].digits, []int{x[k], y[k]}) {
					next = append(next, s.to)
				}
			}
		}
		slices.Sort(next)
		states = slices.Compact(next)
	}
	return slices.ContainsFunc(states, func(state int32) bool { return slices.Contains(g.failures, int(state)) })
}

var small = decide.Means{Engine: engine.Options{MaxMemory: 1 << 20}}

func TestTheTrustedReadingOfRandomFormulasAgreesWithPlainEvaluation(t *testing.T) {
	parity := testgames.Game("subtract {(1,0),(0,1)}")
	for _, system := range []*numeration.System{numeration.Binary, numeration.Base(3), numeration.Fibonacci, numeration.Quadratic(2, 1)} {
		found, err := automata.FindAlone(t.Context(), parity, 1<<22, decide.Means{Numeration: system})
		require.NoError(t, err)
		d, read := dice{rand.New(rand.NewPCG(24, uint64(system.Radix()))), system}, 0
		for range 60 {
			f := expr.OfOutcomes(2, d.condition(d.IntN(2)))
			c, _, err := pose(found.Form, f)
			require.NoError(t, err, f)
			machine := newGraph(system, 2)
			err = c.Explore(certify.Budget(t.Context(), small.Limit()), machine.addStep, machine.addFailure)
			if _, large := errors.AsType[*claim.BudgetError](err); large {
				continue
			}
			require.NoError(t, err, f)
			read++
			from := make([][]step, len(machine.letters))
			for _, s := range machine.steps {
				from[s.from] = append(from[s.from], s)
			}
			for i := range 60 {
				size := []int{6, 50, game.MaxHeapSize}[i%3]
				p := game.Position{d.IntN(size), d.IntN(size)}
				if i%2 == 0 { // where an equation may hold
					p[1] = p[0] + d.IntN(3)
				}
				value, err := f.At(p)
				require.NoError(t, err)
				require.Equal(t, value != p.Total()%2, machine.failsAt(p, from), "%v at %v in %s", f, p, system.Name())
			}
		}
		require.Greater(t, read, 15, system.Name())
	}
}

func TestTheCounterexampleIsTheFirstThatTheOracleFinds(t *testing.T) {
	g := testgames.Game("{(-1,-3),(-2,1)}")
	oracle, d := testgames.Oracle(g), dice{rand.New(rand.NewPCG(24, 0)), numeration.Binary}
	found, err := sectors.Find(t.Context(), g, 1<<15, decide.Means{})
	require.NoError(t, err)
	tried := 0
	for range 30 {
		f := expr.OfOutcomes(2, expr.Any(expr.Compare(expr.Named("x"), expr.Equal, expr.Constant(0)), d.condition(0)))
		finding, err := Prove(t.Context(), found.Form, f, decide.Means{Engine: engine.Options{MaxMemory: 2 << 20}})
		if err != nil {
			continue
		}
		tried++
		for p := range game.Cube(2, 40).Positions() {
			if value, _ := f.At(p); game.Value(value) != oracle(p) {
				require.Equal(t, p, finding.Difference, f)
				break
			}
		}
	}
	require.Greater(t, tried, 10)
}
