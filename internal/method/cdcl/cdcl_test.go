package cdcl_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/internal/method/cdcl"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/trusted/lrat"
	"github.com/pequiv/pequiv/search/solver"
)

func randomClause(random *rand.Rand, vars, size int) (c cnf.Clause) {
	for _, v := range random.Perm(vars)[:size] {
		c = append(c, cnf.Lit((v+1)*(2*random.IntN(2)-1)))
	}
	return c
}

func randomFormula(random *rand.Rand, vars, clauses int) *cnf.Formula {
	f := &cnf.Formula{Vars: vars}
	for range clauses {
		f.Clauses = append(f.Clauses, randomClause(random, vars, 3))
	}
	return f
}

func withUnits(f *cnf.Formula, units []cnf.Lit) *cnf.Formula {
	g := &cnf.Formula{Vars: f.Vars, Clauses: slices.Clone(f.Clauses)}
	for _, l := range units {
		g.Clauses = append(g.Clauses, cnf.Clause{l})
	}
	return g
}

func TestIncrementalSolverAgreesWithGophersat(t *testing.T) {
	random, seen := rand.New(rand.NewPCG(1, 1)), map[cdcl.Status]int{}
	satisfiable := func(f *cnf.Formula) bool {
		answer, err := solver.Solve(t.Context(), nil, solver.Question{Formula: f})
		require.NoError(t, err)
		return answer.Satisfiable
	}
	for round := range 40 {
		vars := 20 + 4*round
		s, f := cdcl.NewSolver(), &cnf.Formula{Vars: vars}
		for range 9 {
			for _, c := range randomFormula(random, vars, vars/2).Clauses {
				s.Add(c)
				f.Clauses = append(f.Clauses, c)
			}
			assumed := randomClause(random, vars, random.IntN(6))
			status := s.Solve(t.Context(), math.MaxInt, assumed...)
			if seen[status]++; status == cdcl.Satisfiable {
				require.True(t, s.Model().Satisfies(withUnits(f, assumed)))
				continue
			}
			require.Subset(t, assumed, s.Core())
			require.False(t, satisfiable(withUnits(f, s.Core())))
		}
	}
	assert.Greater(t, seen[cdcl.Unsatisfiable], 30)
	assert.Zero(t, seen[cdcl.Unknown])
}

func requireConverts(t *testing.T, s solver.Solver) {
	t.Helper()
	random, converted := rand.New(rand.NewPCG(2, 2)), 0
	for range 30 {
		f := randomFormula(random, 90, 450)
		answer, err := solver.Solve(t.Context(), s, solver.Question{Formula: f, WantProof: true})
		if require.NoError(t, err); answer.Satisfiable {
			continue
		}
		steps, err := cdcl.Convert(t.Context(), f, answer.Proof, 0)
		require.NoError(t, err)
		checker, used := lrat.NewChecker(f.Vars), map[lrat.ID]bool{}
		for _, c := range f.Clauses {
			require.NoError(t, checker.Input(c))
		}
		for _, step := range steps {
			require.NoError(t, checker.Derive(step))
			for _, hint := range step.Hints {
				used[hint] = true
			}
		}
		require.NoError(t, checker.Finish())
		require.False(t, slices.ContainsFunc(steps[:len(steps)-1], func(s lrat.Step) bool { return !used[s.ID] }), "not trimmed")

		_, err = cdcl.Convert(t.Context(), f, answer.Proof[:len(answer.Proof)/20], 0)
		require.Error(t, err)
		converted++
	}
	assert.Greater(t, converted, 20)
}

func TestConvertsGophersatRUP(t *testing.T) { requireConverts(t, solver.Embedded()) }

func TestConvertsCadicalDRAT(t *testing.T) {
	for _, form := range []string{"--binary", "--no-binary"} {
		s, err := solver.Command(testgames.Tool(t, "cadical"), form)
		require.NoError(t, err)
		requireConverts(t, s)
	}
}

func TestFalseProofDoesNotConvert(t *testing.T) {
	_, err := cdcl.Convert(t.Context(), &cnf.Formula{Vars: 2, Clauses: []cnf.Clause{{1, 2}}}, []byte("-1 0\n-2 0\n9 0\n0\n"), 0)
	assert.ErrorIs(t, err, cdcl.ErrNoRefutation)
}

func TestConvertsFRAT(t *testing.T) {
	f := &cnf.Formula{Vars: 2, Clauses: []cnf.Clause{{1, 2}, {1, -2}, {-1, 2}, {-1, -2}}}
	steps, err := cdcl.Convert(t.Context(), f, []byte("o 1 1 2 0\na 5 1 0 l 1 2 0\nd 1 1 2 0\na 6 0\nf 6 0\n"), 0)
	require.NoError(t, err)
	assert.Equal(t, lrat.Step{ID: 5, Clause: cnf.Clause{1}, Hints: []lrat.ID{1, 2}}, steps[0])
}
