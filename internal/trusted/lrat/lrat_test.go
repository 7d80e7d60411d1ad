package lrat_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/internal/trusted/lrat"
)

func check(t *testing.T, proof string, clauses ...cnf.Clause) error {
	t.Helper()
	c := lrat.NewChecker(2)
	for _, clause := range clauses {
		require.NoError(t, c.Input(clause))
	}
	_, err := c.ReadProof(strings.NewReader(proof))
	return err
}

var square = []cnf.Clause{{1, 2}, {1, -2}, {-1, 2}, {-1, -2}}

func TestValidProofs(t *testing.T) {
	for _, proof := range []string{
		"5 1 0 1 2 0\n6 0 5 3 4 0\n",
		"70 1 0 1 2 0\r\n70 d 1 2 0\r\n900000000000 0 70 4 3 0",
	} {
		assert.NoError(t, check(t, proof, square...))
	}
}

func TestInvalidProofsNameTheirStep(t *testing.T) {
	for proof, want := range map[string]string{
		"":                                     "without the empty clause",
		"5 1 0 1 2 0\n":                        "without the empty clause",
		"5 0 0\n":                              "step 5: its hints end",
		"5 1 0 1 0\n":                          "step 5: its hints end",
		"5 1 0 1 3 0\n":                        "step 5: hint 3",
		"5 0 1 2 0\n":                          "step 5: hint 1",
		"5 1 0 1 2 2 0\n":                      "step 5: hint 2",
		"5 1 0 5 0\n":                          "step 5: hint 5 is no clause",
		"5 1 0 -1 2 0\n":                       "step 5: hint -1 is no clause",
		"4 1 0 1 2 0\n":                        "step 4: its number",
		"5 1 -1 0 1 0\n":                       "step 5: variable 1 occurs twice",
		"5 3 0 1 2 0\n":                        "step 5: hint 1",
		"\x1b[2J 1 0":                          `step "\x1b[2J" is not`,
		"5 4294967297 0 1 2 0\n":               "step 5: literal",
		"4 d 2 0\n5 1 0 1 2 0\n":               "step 5: hint 2 is no clause",
		"5 1 0 1 2 0\n6 0 5 3 4":               "step 6 is not of the form",
		"5 1 0 1 2 0\n6 0 5 3 4 0\n7 0 6 0\n":  "step 7 comes after",
		"5 1 0 1 18446744073709551618 0\n":     "step 5 is not of the form",
		"5 1 0 1 2 0\n5 -1 0 3 4 0\n6 0 5 0\n": "step 5: its number",
	} {
		assert.ErrorContains(t, check(t, proof, square...), want, proof)
	}
}

// drat-trim's lrat-check accepts this.
func TestEmptyClauseWithoutHints(t *testing.T) {
	assert.ErrorContains(t, check(t, "2 0 0\n", cnf.Clause{1, 2}), "step 2")
}

func FuzzNoProofRefutesASatisfiableFormula(f *testing.F) {
	f.Add("4 1 0 1 2 0\n5 2 0 4 3 0\n6 0 4 5 0\n")
	f.Add("4 -1 0 -1 -2 0\n5 0 4 1 2 0\n")
	f.Add("4 3 0 0\n5 -3 0 -4 0\n6 0 4 5 0\n")
	f.Fuzz(func(t *testing.T, proof string) { require.Error(t, check(t, proof, square[:3]...)) })
}
