package verify_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/internal/formula"
	"github.com/pequiv/pequiv/search/solver"
)

// withoutFormula is the certificate as it would be for a large core.
func (c certificate) withoutFormula() certificate { return certificate{claimFile: c[claimFile]} }

// changed replaces text in the claim, whatever white space the file has.
func (c certificate) changed(t *testing.T, old, replacement string) certificate {
	t.Helper()
	compact := strings.Join(strings.Fields(c[claimFile]), "")
	require.Contains(t, compact, old)
	return c.with(claimFile, strings.Replace(compact, old, replacement, 1))
}

func TestAClaimAboutACoreNeedsNoFormulaButTakesNoBadOne(t *testing.T) {
	for _, name := range []string{"closed-form", "closed-form-cycle", "common-fan", "class"} {
		c := frozen(t, name)
		report, err := c.withoutFormula().check(t.Context())
		require.NoError(t, err)
		assert.True(t, report.Valid, report.Reason)
		assert.Positive(t, report.Core)
		c.withoutFormula().with(formulaFile, c[formulaFile]).requireInvalid(t, proofFile)
		c.withoutFormula().with(proofFile, c[proofFile]).requireInvalid(t, formulaFile)
	}
	frozen(t, "agree").withoutFormula().requireInvalid(t, formulaFile)
}

func TestFalseClaimsAboutACoreAreRejected(t *testing.T) {
	for _, change := range [][4]string{
		{"closed-form", `[-2,-1]`, `[-2,-2]`, "do not repeat"},
		{"closed-form", `"high":11`, `"high":10`, "do not repeat"},
		{"closed-form", `"low":6`, `"low":5`, "do not repeat"},
		{"closed-form", `]]]}`, `]]],"misere":true}`, "claim.json"},
		{"closed-form", `]]]}`, `]]],"grundy":true}`, "claim.json"},
		{"closed-form", `"at":[[0]]`, `"at":[[1]]`, "wrong or unclear"},
		{"closed-form", `[4,-3,-2]`, `[4,-3,-3]`, "wrong or unclear"},
		{"closed-form", `"at":[[1,1]]`, `"at":[[301,401]]`, "wrong or unclear"},
		{"closed-form", `"seams":`, `"exceptions":[{"value":1,"at":[[900,0]]}],"seams":`, "wrong or unclear at (900,0)"},
		{"closed-form-cycle", `"period":3`, `"period":6`, "sooner"},
		{"closed-form-cycle", `"start":4`, `"start":5`, "sooner"},
		{"closed-form-cycle", `"start":4`, `"start":3`, "do not repeat"},
		{"closed-form-cycle", `"at":[[1]]`, `"at":[[2]]`, "wrong or unclear"},
		{"closed-form-modular", `"misere":true,`, ``, "claim.json"},
		{"common-fan", `[1,-2]`, `[1,-3]`, "differ at"},
		{"common-fan", `[1,-2]`, `[-100,-100]`, "differ at (100,100)"},
		{"common-fan", `"step":[2,0]`, `"step":[3,0]`, "do not repeat"},
		{"common-fan-cycle", `[-4]`, `[-300]`, "differ at (300)"},
		{"class", `"range":2`, `"range":3`, "not those"},
		{"class", `[-2,1],`, ``, "not those"},
		{"class", `"addable":[`, `"addable":[[-2,-2],`, "not those"},
		{"class", `{"one_of":[[-1,0]]},`, ``, "not those"},
		{"class-misere", `,"unless_none_of":[[-1]]`, ``, "not those"},
	} {
		c := frozen(t, change[0]).changed(t, change[1], change[2])
		c.requireInvalid(t, change[3])
		c.withoutFormula().requireInvalid(t, change[3])
		// The formula of a class, and of a least period, covers only part of the claim.
		if !strings.HasPrefix(change[0], "class") && change[3] != "sooner" && !strings.Contains(change[2], "00") {
			f, _ := formulaOf(t, formula.Of(c.claim(t)))
			answer, err := solver.Solve(t.Context(), nil, solver.Question{Formula: f})
			require.NoError(t, err)
			assert.True(t, answer.Satisfiable, change)
		}
	}
}

// These could hold on a core without holding everywhere.
func TestIllShapedFansAndStatementsAreRejected(t *testing.T) {
	for _, change := range [][4]string{
		{"closed-form", `"step":[1,0]`, `"step":[9,1]`, "first axis"},
		{"closed-form", `"step":[0,1]`, `"step":[1,9]`, "first axis"},
		{"closed-form", `"step":[3,4],"low"`, `"step":[3,0],"low"`, "anticlockwise"},
		{"closed-form", `"step":[3,4],"low"`, `"step":[-3,4],"low"`, "from 0 up"},
		{"closed-form", `"high":11`, `"high":0`, "margins"},
		{"closed-form", `"high":11`, `"high":9223372036854775807`, "margins"},
		{"closed-form", `[4,-3,-2]`, `[4001,-3000,-2000]`, "parallel to no ray"},
		{"closed-form", `[0,1,2]`, `[0,1,0]`, "out of range"},
		{"closed-form", `"forms":[[1,0,3]],"periods":[[3,0],[0,1]]`, `"forms":[[1,0,1000]],"periods":[]`, "no period"},
		{"closed-form", `[[3,0],[0,1]]`, `[[1,0],[0,1]]`, "no period"},
		{"closed-form", `"step":[3,4],"starts"`, `"step":[300,400],"starts"`, "multiple of its step"},
		{"closed-form", `"at":[[2,2],[3,2]]`, `"at":[[2,2],[3,2],[4,5]]`, "unclear"},
		{"closed-form", `"at":[[0]]}`, `"at":[[0]]},{"value":1,"at":[[0]]}`, "twice"},
		{"closed-form-modular", `"step":[0,2],"low"`, `"step":[0,1],"low"`, "modulus"},
		{"common-fan", `[1,-2]]]}`, `[1,-2]]],"grundy":true}`, "both or for neither"},
	} {
		frozen(t, change[0]).changed(t, change[1], change[2]).withoutFormula().requireInvalid(t, change[3])
	}
}

func TestAHugeCoreGivesNoVerdict(t *testing.T) {
	for _, margin := range []string{"1000000", "1000000000000000"} {
		c := frozen(t, "closed-form").changed(t, `"high":11`, `"high":`+margin).withoutFormula()
		_, err := c.check(t.Context())
		assert.ErrorContains(t, err, "of memory")
		assert.Less(t, c.allocated(t), 1<<20)
	}
}
