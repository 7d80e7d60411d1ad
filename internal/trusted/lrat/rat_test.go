package lrat_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/internal/trusted/lrat"
)

// ending refutes the square, whatever else a proof has added.
const ending = "90 1 0 1 2 0\n91 0 90 3 4 0\n"

func TestValidRATSteps(t *testing.T) {
	for name, steps := range map[string]string{
		"a definition":              "5 3 -1 -2 0 0\n6 -3 1 0 -5 0\n7 -3 2 0 -5 0\n",
		"a vast variable":           "5 2147483647 1 0 0\n6 -2147483647 -1 0 -5 0\n",
		"hints for each candidate":  "5 1 0 -3 1 -4 2 0\n",
		"hints for all candidates":  "5 3 2 0 0\n6 -3 1 0 1 -5 0\n",
		"a deleted candidate":       "5 3 0 0\n5 d 5 0\n6 -3 0 0\n",
		"a candidate deleted twice": "5 3 0 0\n5 d 5 5 0\n6 -3 0 0\n",
	} {
		assert.NoError(t, check(t, steps+ending, square...), name)
	}
}

func TestInvalidRATSteps(t *testing.T) {
	for name, c := range map[string]struct{ steps, want string }{
		"no candidate":             {"5 3 0 0\n6 -3 0 0\n", "leave out a candidate"},
		"a missing candidate":      {"5 1 0 -3 1 0\n", "leave out a candidate"},
		"a later candidate":        {"5 3 1 0 0\n6 3 0 0\n7 -3 -1 0 -5 0\n", "leave out a candidate"},
		"a repeated candidate":     {"5 1 0 -3 1 -3 1 0\n", "candidate 3 is repeated"},
		"a wrong pivot":            {"5 1 3 0 0\n", "leave out a candidate"},
		"no negated pivot":         {"5 1 0 -2 1 -3 1 0\n", "hint -2 is no clause that holds"},
		"a deleted candidate":      {"4 d 3 0\n5 1 0 -3 1 0\n", "hint -3 is no clause that holds"},
		"deleting twice hides one": {"5 3 0 0\n6 3 0 0\n6 d 5 5 0\n7 -3 0 0\n", "leave out a candidate"},
		"a future candidate":       {"5 1 0 -3 1 -5 2 0\n", "hint -5 is no clause that holds"},
		"no conflict":              {"5 3 0 0\n6 -3 0 -5 0\n", "candidate 5: its hints end"},
		"another's assignment":     {"5 1 0 -3 1 -4 0\n", "candidate 4: its hints end"},
		"a vast variable":          {"5 2147483647 0 0\n6 -2147483647 0 0\n", "leave out a candidate"},
		"no pivot":                 {"5 0 -3 1 -4 2 0\n", "its hints end"},
		"after the conflict":       {"5 1 0 1 2 -3 0\n", "after the conflict"},
	} {
		assert.ErrorContains(t, check(t, c.steps+ending, square...), c.want, name)
	}
}

func TestACandidateMayRepeatTheNegatedPivot(t *testing.T) {
	formula := []cnf.Clause{{-1, -1, 2}, {-1, -2}}
	assert.ErrorContains(t, check(t, "3 1 -2 0 -1 0\n", formula...), "leave out a candidate")
}

func satisfiable(clauses map[lrat.ID]cnf.Clause, vars int) bool {
	f := &cnf.Formula{Vars: vars}
	for _, c := range clauses {
		f.Clauses = append(f.Clauses, c)
	}
	model := make(cnf.Model, vars+1)
	for bits := range 1 << vars {
		for v := range vars {
			model[v+1] = bits>>v&1 == 1
		}
		if model.Satisfies(f) {
			return true
		}
	}
	return false
}

// The steps are random, but name about the right candidates, so that many pass.
func TestNoAcceptedStepMakesAFormulaUnsatisfiable(t *testing.T) {
	const vars, attempts = 4, 200
	random := rand.New(rand.NewPCG(3, 3))
	withCandidates := 0
	for range 300 {
		checker := lrat.NewChecker(2)
		live := map[lrat.ID]cnf.Clause{1: {1, 2}}
		require.NoError(t, checker.Input(live[1]))
		next := lrat.ID(2)
		anyID := func() lrat.ID { return lrat.ID(1 + random.IntN(int(next))) }
		for range attempts {
			if random.IntN(20) == 0 {
				id := anyID()
				checker.Delete(id)
				delete(live, id)
			}
			s := lrat.Step{ID: next}
			for _, v := range random.Perm(vars)[:1+random.IntN(2)] {
				s.Clause = append(s.Clause, cnf.Lit((v+1)*(2*random.IntN(2)-1)))
			}
			for id := range next {
				if slices.Contains(live[id], -s.Clause[0]) && random.IntN(8) > 0 {
					s.Hints = append(s.Hints, -id)
					for range random.IntN(3) {
						s.Hints = append(s.Hints, anyID())
					}
				}
			}
			if checker.Derive(s) != nil {
				continue
			}
			live[next] = s.Clause
			next++
			withCandidates += min(len(s.Hints), 1)
			require.True(t, satisfiable(live, vars), s)
		}
	}
	assert.Greater(t, withCandidates, 300)
}
