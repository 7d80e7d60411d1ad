package verify_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/internal/formula"
	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/search/solver"
)

func (c certificate) claim(t *testing.T) claim.Claim {
	t.Helper()
	_, decoded, err := claim.Decode([]byte(c[claimFile]))
	require.NoError(t, err)
	return decoded
}

func formulaOf(t *testing.T, source formula.Source) (*cnf.Formula, string) {
	t.Helper()
	f, err := source.Formula(t.Context(), 0)
	require.NoError(t, err)
	var text strings.Builder
	require.NoError(t, f.WriteDIMACS(&text))
	return f, text.String()
}

// Each change makes the claim false. It must be rejected with the old formula,
// and its own formula must be satisfiable, so that no proof of it can exist.
func TestFalseClaimsAreRejected(t *testing.T) {
	for _, change := range [][3]string{
		{"agree", "[-2,-4]", "[-2,-3]"},
		{"agree", `"below": [12,5]`, `"below": [12,12]`},
		{"differ", `"position": [4,1]`, `"position": [4,0]`},
		{"differ", `"position": [4,1]`, `"position": [5,1]`},
		{"differ", `"p_in_first": true`, `"p_in_first": false`},
		{"periodic", `"period": 11`, `"period": 10`},
		{"periodic", `"start": 11`, `"start": 10`},
		{"equivalent", "[1,-3]]]", "[0,-2]]]"},
		{"absent", `"steps": 3`, `"steps": 4`},
		{"occurs", `"cell": 2`, `"cell": 3`},
		{"occurs", `"time": 3`, `"time": 7`},
		{"no-game", `"moves": 1`, `"moves": 2`},
		{"no-pair", `"below": [3]`, `"below": [1]`},
		{"no-rule", `"after": 4`, `"after": 3`},
	} {
		c := frozen(t, change[0])
		require.Contains(t, c[claimFile], change[1])
		c = c.with(claimFile, strings.Replace(c[claimFile], change[1], change[2], 1))
		c.requireInvalid(t, formulaFile)

		f, text := formulaOf(t, formula.Of(c.claim(t)))
		c.with(formulaFile, text).requireInvalid(t, proofFile)
		answer, err := solver.Solve(t.Context(), nil, solver.Question{Formula: f})
		require.NoError(t, err)
		require.True(t, answer.Satisfiable, change)
	}
}

// These claims could have unsatisfiable formulas for the wrong reason.
func TestIllFormedClaimsAreRejected(t *testing.T) {
	for _, change := range [][4]string{
		{"agree", "[-2,-4]", "[0,0]", "does not lower"},
		{"agree", `"weights": [1,1]`, `"weights": [1,0]`, "positive weight"},
		{"agree", `"rest": 0`, `"rest": 0, "everywhere": true`, "unknown field"},
		{"agree", `"below": [12,5]`, `"below": [100000,100000], "below": [12,5]`, "repeated"},
		{"agree", `"below": [12,5]`, `"below": [100000,100000], "BELOW": [12,5]`, "lower case"},
		{"agree", `"below": [12,5]`, `"below": [100000,100000], "b\u0065low": [12,5]`, "lower case"},
		{"agree", `"rest": 0`, `"reſt": 0`, "lower case"},
		{"agree", `"kind": "agree"`, `"kind": "equivalent", "kind": "agree"`, "repeated"},
		{"agree", `"below": [12,5]`, `"below": [12,0]`, "window"},
		{"agree", `"kind": "agree"`, `"kind": "equal"`, "no claims of kind"},
		{"differ", `"position": [4,1]`, `"position": [4,99]`, "not in the window"},
		{"periodic", `"period": 11`, `"period": 0`, "period"},
		{"equivalent", `"order": [1,1]`, `"order": [1,-1]`, "order"},
		{"equivalent-modular", `"moduli": [1,2]`, `"moduli": [1,1]`, "modulus"},
		{"occurs", "[4,5]]", "[4,5],[6]]", "0…0 to 0"},
		{"occurs", "[4,5]]", "[4,6]]", "earlier wires"},
	} {
		c := frozen(t, change[0])
		require.Contains(t, c[claimFile], change[1])
		c.with(claimFile, strings.Replace(c[claimFile], change[1], change[2], 1)).requireInvalid(t, change[3])
	}
}

func TestChangedFormulasAreRejected(t *testing.T) {
	for _, name := range frozenNames(t) {
		c := frozen(t, name)
		lines := c.lines(formulaFile)
		last := len(lines) - 1
		edited := func(i int, replacement ...string) certificate {
			return c.with(formulaFile, strings.Join(slices.Concat(lines[:i], replacement, lines[i+1:]), ""))
		}
		edited(last, lines[last], "-1 0\n").requireInvalid(t, fmt.Sprint("clause ", last+1))
		edited(last/2, "-1 0\n").requireInvalid(t, fmt.Sprint("clause ", last/2))
		edited(last).requireInvalid(t, "has more")
		edited(0, strings.TrimSpace(lines[0])+"1\n").requireInvalid(t, "header")
		// A valid proof of some other formula.
		c.with(formulaFile, "p cnf 1 2\n1 0\n-1 0\n").with(proofFile, "3 0 1 2 0\n").requireInvalid(t, formulaFile)
	}
}

func TestChangedProofsAreRejected(t *testing.T) {
	for _, name := range frozenNames(t) {
		c := frozen(t, name)
		lines := c.lines(proofFile)
		for _, i := range []int{0, len(lines) / 2, len(lines) - 1} {
			words := strings.Fields(lines[i])
			hint := slices.Index(words, "0") + 1
			for _, hints := range [][]string{
				words[hint+1:], slices.Concat([]string{"1"}, words[hint+1:]), slices.Concat(words[hint:len(words)-2], []string{"0"}),
			} {
				line := strings.Join(slices.Concat(words[:hint], hints), " ") + "\n"
				c.with(proofFile, strings.Join(slices.Concat(lines[:i], []string{line}, lines[i+1:]), "")).requireInvalid(t, "step "+words[0])
			}
		}
		c.with(proofFile, strings.Join(lines[:len(lines)-1], "")).requireInvalid(t, "without the empty clause")
		c.with(proofFile, c[proofFile][:len(c[proofFile])-3]).requireInvalid(t, "step "+strings.Fields(lines[len(lines)-1])[0])
		c.with(proofFile, "2 0 0\n").requireInvalid(t, "step 2")
		delete(c, proofFile)
		c.requireInvalid(t, proofFile)
	}
}
