package cdcl_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method/cdcl"
	"github.com/pequiv/pequiv/internal/trusted/lrat"
	"github.com/pequiv/pequiv/search/solver"
)

func convertAndCheck(t *testing.T, f *cnf.Formula, proof []byte) []lrat.Step {
	t.Helper()
	steps, err := cdcl.Convert(t.Context(), f, proof, 0)
	require.NoError(t, err)
	checker := lrat.NewChecker(f.Vars)
	for _, c := range f.Clauses {
		require.NoError(t, checker.Input(c))
	}
	for _, step := range steps {
		require.NoError(t, checker.Derive(step))
	}
	require.NoError(t, checker.Finish())
	return steps
}

func appendLine(proof []byte, prefix string, c cnf.Clause) []byte {
	proof = append(proof, prefix...)
	return append(c.AppendTo(proof), '\n')
}

// rename has a proof put variable to in the place of from, as variable addition
// does: it adds each clause anew by the RAT rule, and deletes the old ones.
func rename(proof []byte, clauses []cnf.Clause, from, to cnf.Lit) []byte {
	var old []cnf.Clause
	for _, sign := range []cnf.Lit{1, -1} {
		for i, c := range clauses {
			if at := slices.Index(c, sign*from); at >= 0 {
				old = append(old, c)
				clauses[i] = slices.Concat(cnf.Clause{sign * to}, c[:at], c[at+1:])
				proof = appendLine(proof, "", clauses[i])
			}
		}
	}
	for _, c := range old {
		proof = appendLine(proof, "d ", c)
	}
	return proof
}

// Each proof moves some variables to vast numbers and back, negated. The way
// back needs the deletions. A solver's proof of the result follows.
func TestConvertsRATWithNewAndReusedVariables(t *testing.T) {
	const vars, vast = 30, 2_000_000_000
	random := rand.New(rand.NewPCG(4, 4))
	ratSteps, deletions := 0, 0
	for round := range 200 {
		f := randomFormula(random, vars, 170)
		f.Clauses = append(f.Clauses, cnf.Clause{1, -1, 2})
		for range round % 3 {
			f.Clauses = append(f.Clauses, randomClause(random, vars, 1+random.IntN(2)), f.Clauses[random.IntN(170)])
		}
		renamed := slices.Delete(slices.Clone(f.Clauses), 170, 171)
		var proof []byte
		for _, v := range random.Perm(vars)[:5] {
			// A converter keeps what is forced outright, so such a variable cannot change its meaning.
			back := cnf.Lit(v + 1)
			if round%3 == 0 {
				back = -back
			}
			proof = rename(proof, renamed, cnf.Lit(v+1), cnf.Lit(vast+v))
			proof = rename(proof, renamed, cnf.Lit(vast+v), back)
		}
		answer, err := solver.Solve(t.Context(), nil, solver.Question{Formula: &cnf.Formula{Vars: vars, Clauses: renamed}, WantProof: true})
		require.NoError(t, err)
		if answer.Satisfiable {
			continue
		}
		for _, step := range convertAndCheck(t, f, slices.Concat(proof, answer.Proof)) {
			deletions += len(step.Deletes)
			if cdcl.IsRAT(step) {
				ratSteps++
			}
		}
	}
	assert.Greater(t, ratSteps, 1000)
	assert.Greater(t, deletions, 1000)
}

var square = &cnf.Formula{Vars: 2, Clauses: []cnf.Clause{{1, 2}, {1, -2}, {-1, 2}, {-1, -2}}}

func TestUnusedRATStepsAreTrimmed(t *testing.T) {
	steps := convertAndCheck(t, square, []byte("7 -1 -2 0\n-7 1 0\n-7 2 0\n1 0\n0\n"))
	assert.False(t, slices.ContainsFunc(steps, cdcl.IsRAT))
}

func TestAProofMayUseAnInputThatItDeleted(t *testing.T) {
	convertAndCheck(t, square, []byte("d 1 2 0\nd -1 2 0\n1 0\n0\n"))
}

func TestFalseRATStepsDoNotConvert(t *testing.T) {
	f := &cnf.Formula{Vars: 2, Clauses: square.Clauses[:3]}
	for _, proof := range []string{"3 0\n-3 0\n0\n", "-1 0\n0\n", "3 1 0\n3 -1 0\n-3 0\n0\n", "3 0\n3 0\nd 3 0\n-3 0\n0\n"} {
		_, err := cdcl.Convert(t.Context(), f, []byte(proof), 0)
		assert.ErrorIs(t, err, cdcl.ErrNoRefutation, proof)
	}
}

func TestConversionKeepsToItsLimits(t *testing.T) {
	var proof []byte
	for v := range cnf.Lit(10_000) {
		proof = appendLine(proof, "", cnf.Clause{3 + v, 1})
	}
	proof = append(proof, "1 0\n0\n"...)
	convertAndCheck(t, square, proof)
	_, err := cdcl.Convert(t.Context(), square, proof, 1<<20)
	assert.True(t, memory.Exceeded(err), err)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = cdcl.Convert(ctx, square, proof, 0)
	assert.ErrorIs(t, err, context.Canceled)
}

func TestABadProofIsQuoted(t *testing.T) {
	_, err := cdcl.Convert(t.Context(), square, []byte("\x1b[2J 0\n"), 0)
	assert.ErrorContains(t, err, `"\x1b[2J"`)
}
