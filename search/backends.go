package search

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/internal/formula"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/internal/trusted/lrat"
	"github.com/pequiv/pequiv/search/solver"
)

// The back end auto gives SAT about a second. An estimate of the clauses spares
// hopeless attempts, but cannot know how far play strays from the window or how
// many moves are illegal, so each formula has a budget too. A question's
// formulas grow fast enough that the last two take nearly all of the time.
const (
	autoClauses              = 2e6
	autoWork    formula.Work = 3e8
)

// A bounded question asks for the first place where something happens. A place
// is a position, or the time and cell of an automaton; nil is no place.
type bounded struct {
	byEngine func() ([]int, error)
	bySAT    func(Options) ([]int, error)
	// clauses estimates SAT's work, given the engine's answer.
	clauses    func(answer []int) float64
	reproducer func() string
}

// answer runs the back ends that the options ask for, and compares them.
func (q bounded) answer(o Options) (place []int, ran []Backend, err error) {
	switch o.Backend {
	case SAT:
		place, err = q.bySAT(o)
		return place, []Backend{SAT}, err
	case Engine, Both, Auto, "":
	default:
		return nil, nil, fmt.Errorf("there is no back end %q; use auto, engine, sat or both", o.Backend)
	}
	ran = []Backend{Engine}
	if place, err = q.byEngine(); err != nil || o.Backend == Engine {
		return place, ran, err
	}
	if o.Backend != Both {
		o.Backend = Auto
		if q.clauses(place) > autoClauses {
			return place, ran, nil
		}
	}
	if report := o.Engine.Progress; report != nil {
		report(1) // the engine's share is done, and SAT cannot tell its own
	}
	second, err := q.bySAT(o)
	if o.Backend == Auto && (memory.Exceeded(err) || errors.Is(err, formula.ErrWork)) {
		return place, ran, nil
	}
	if err == nil && !slices.Equal(place, second) {
		err = disagreement(fmt.Sprintf("the engine and SAT disagree, with %s against %s", spell(place), spell(second)), q.reproducer())
	}
	return place, append(ran, SAT), err
}

func spell(place []int) string {
	if place == nil {
		return "no find"
	}
	return claim.Vector(place).String()
}

// firstFailure asks SAT about a formula whose values are all forced, and
// returns the label of its first expectation that fails, or nil. Any model
// shows every failure, so one call finds the first.
func (o Options) firstFailure(ctx context.Context, source formula.Source) ([]int, error) {
	var labels []int
	var pairs [][2]cnf.Lit
	source = source.Observed(func(at claim.Vector, x, y cnf.Lit) {
		labels = append(labels, at...)
		pairs = append(pairs, [2]cnf.Lit{x, y})
	})
	if o.Backend == Auto {
		source = source.Within(autoWork)
	}
	f, err := source.Formula(ctx, o.limit())
	if err != nil {
		return nil, err
	}
	answer, err := solver.Solve(ctx, o.Solver, solver.Question{Formula: f})
	if err != nil {
		return nil, err
	}
	if !answer.Satisfiable {
		// With no engine to contradict it, the solver is not taken at its word.
		if o.Backend == SAT && !propagationRefutes(f) {
			return nil, errors.New("the solver calls a satisfiable formula unsatisfiable; use another solver")
		}
		return nil, nil
	}
	i := slices.IndexFunc(pairs, func(p [2]cnf.Lit) bool { return answer.Model.Holds(p[0]) != answer.Model.Holds(p[1]) })
	size := len(labels) / len(pairs)
	return slices.Clone(labels[i*size:][:size]), nil
}

func propagationRefutes(f *cnf.Formula) bool {
	values := make(lrat.Assignment, f.Vars+1)
	return slices.ContainsFunc(f.Clauses, func(c cnf.Clause) bool {
		open, _ := values.Propagate(c)
		return open == 0
	})
}
