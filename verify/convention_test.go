package verify_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/internal/formula"
	"github.com/pequiv/pequiv/search/solver"
)

// reworded replaces the first n occurrences of old in a claim, whose white space it drops.
func (c certificate) reworded(t *testing.T, old, replacement string, n int) certificate {
	t.Helper()
	text := strings.Join(strings.Fields(c[claimFile]), "")
	require.GreaterOrEqual(t, strings.Count(text, old), n, old)
	return c.with(claimFile, strings.Replace(text, old, replacement, n))
}

func TestClaimsSayTheirConvention(t *testing.T) {
	for name, words := range map[string]string{
		"agree-misere":             `(?s)A = misere .*B = misere .*same outcome`,
		"agree-grundy":             `(?s)A = \{.*same Grundy value`,
		"differ-misere":            `(?s)A = misere .*\(4,2\), which is P in A and N in B`,
		"differ-grundy":            `has the Grundy value 1 in A and 4 in B`,
		"differ-misere-normal":     `(?s)A = misere .*B = \{.*Grundy value 1 in A and 0 in B`,
		"equivalent-misere":        `(?s)A = misere .*same outcome at every position \(by induction`,
		"equivalent-grundy":        `(?s)A = \{.*same Grundy value at every position \(by induction`,
		"equivalent-misere-grundy": `(?s)B = misere .*same Grundy value at every position \(by induction`,
	} {
		report, err := frozen(t, name).check(t.Context())
		require.NoError(t, err)
		assert.True(t, report.Valid, "%s: %s", name, report.Reason)
		assert.Regexp(t, words, report.Claim)
	}
}

// The games of the misère samples have different Grundy values in normal play,
// and those of the Grundy samples different outcomes in misère play.
func TestClaimsUnderTheWrongConventionAreRejected(t *testing.T) {
	const misere, grundy = `,"misere":true`, `,"grundy":true`
	for _, change := range []struct {
		name, old, replacement string
		times                  int
	}{
		{"agree-misere", misere, "", 1},
		{"agree-grundy", grundy, misere + grundy, 1},
		{"differ-misere", misere, "", 1},
		{"differ-misere", misere, "", 2},
		{"differ-grundy", grundy, misere + grundy, 2},
		{"differ-grundy", `"values":[1,4]`, `"values":[1,3]`, 1},
		{"differ-grundy", `"values":[1,4]`, `"values":[4,1]`, 1},
		{"differ-grundy", `"values":[1,4]`, `"values":[1,5]`, 1},
		{"differ-misere-normal", misere, "", 1},
		{"differ-misere-normal", `"values":[1,0]`, `"values":[2,0]`, 1},
		{"equivalent-misere", misere, "", 1},
		{"equivalent-misere", misere, grundy, 2},
		{"equivalent-misere", "[-2,-2],[-2,-1]", "[-1,-2],[-1,0]", 1},
		{"equivalent-grundy", grundy, misere + grundy, 1},
		{"equivalent-grundy", grundy, misere + grundy, 2},
		{"equivalent-grundy", `[0,-1],"value":3`, `[0,-1],"value":1`, 1},
		{"equivalent-misere-grundy", misere, "", 1},
		{"equivalent-misere-grundy", misere, "", 2},
	} {
		c := frozen(t, change.name).reworded(t, change.old, change.replacement, change.times)
		c.requireInvalid(t, formulaFile)

		f, text := formulaOf(t, formula.Of(c.claim(t)))
		c.with(formulaFile, text).requireInvalid(t, proofFile)
		answer, err := solver.Solve(t.Context(), nil, solver.Question{Formula: f})
		require.NoError(t, err)
		require.True(t, answer.Satisfiable, change)
	}
}

func TestIllFormedClaimsAboutValuesAreRejected(t *testing.T) {
	const grundy = `,"grundy":true`
	for _, change := range []struct {
		name, old, replacement string
		times                  int
		reason                 string
	}{
		{"agree-grundy", grundy, "", 1, "for both or for neither"},
		{"differ-grundy", grundy, "", 2, "two different values"},
		{"differ-misere", `,"misere":true`, `,"misere":true` + grundy, 2, "two different values"},
		{"differ-grundy", `"values":[1,4]`, `"values":[4,4]`, 1, "two different values"},
		{"equivalent-grundy", grundy, "", 1, "for both or for neither"},
		// A value with no variable of its own would name that of another cell.
		{"equivalent-grundy", grundy, "", 2, "lemmas do not fit"},
		{"equivalent-grundy", `"value":3`, `"value":4`, 1, "lemmas do not fit"},
		{"equivalent-grundy", `"value":3`, `"value":-1`, 1, "lemmas do not fit"},
		{"equivalent-grundy", `"offset":[-2,0]`, `"offset":[-2]`, 1, "lemmas do not fit"},
		{"never", `"lemmas":[`, `"lemmas":[{"has":[{"offset":[0,0],"value":1}]},`, 1, "lemmas do not fit"},
	} {
		frozen(t, change.name).reworded(t, change.old, change.replacement, change.times).requireInvalid(t, change.reason)
	}
}
