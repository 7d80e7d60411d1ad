package verify_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/verify"
)

func TestAClaimAboutAutomataTakesNoFormula(t *testing.T) {
	other := frozen(t, "agree")
	for _, name := range []string{"automatic", "automatic-pair", "split"} {
		c := frozen(t, name)
		report, err := c.check(t.Context())
		require.NoError(t, err)
		assert.True(t, report.Valid, report.Reason)
		assert.Positive(t, report.States)
		assert.Zero(t, report.Core)
		c.with(formulaFile, other[formulaFile]).with(proofFile, other[proofFile]).requireInvalid(t, formulaFile)
		c.with(formulaFile, "p cnf 1 1\n1 0\n").with(proofFile, "2 0 1 0\n").requireInvalid(t, proofFile)
	}
}

func TestFalseClaimsAboutAnAutomatonAreRejected(t *testing.T) {
	const wrong = "breaks a game's recursion"
	for _, change := range [][4]string{
		{"automatic", `"values":[0,0,`, `"values":[0,1,`, wrong},
		{"automatic", `"values":[0,0,0,1`, `"values":[0,0,0,2`, wrong},
		{"automatic", `"next":[[0,1,`, `"next":[[0,0,`, wrong},
		{"automatic", `]]]}`, `]]],"misere":true}`, wrong},
		{"automatic", `]]]}`, `]]],"grundy":true}`, wrong},
		{"automatic", `[[-1,-1]],`, `[[-1,-1],[-200,-201]],`, wrong},
		{"automatic", `[[-1,-1]],`, `[[-1,-1]],[],`, wrong},
		{"automatic", `"next":[[0,`, `"next":[[1,`, "leading zeros"},
		{"automatic", `"next":[[0,1,`, `"next":[[0,18,`, "a next state for each column"},
		{"automatic", `"next":[[0,1,`, `"next":[[0,-1,`, "a next state for each column"},
		{"automatic", `"next":[[0,1,`, `"next":[[0,`, "a next state for each column"},
		{"automatic", `"values":[0,`, `"values":[`, "a value for each state"},
		{"automatic", `[[-1,-1]],`, `[[1,-1]],`, "does not lower"},
		{"automatic-pair", `[-3,1,-1]`, `[-3,2,-1]`, wrong},
		{"automatic-pair", `[-3,1,-1]`, `[-301,101,-2]`, wrong},
		{"automatic-pair", `]]]}`, `]]],"grundy":true}`, "both or for neither"},
	} {
		frozen(t, change[0]).changed(t, change[1], change[2]).requireInvalid(t, change[3])
	}
	certificate{claimFile: `{"format": 2, "kind": "automatic", "claim": {"games": []}}`}.requireInvalid(t, "two games")
}

func TestFalseClaimsAboutLinearSetsAreRejected(t *testing.T) {
	const wrong = "breaks a game's recursion"
	for _, change := range [][4]string{
		{"wythoff", `"substitution":[[0,1],[0]]`, `"substitution":[[0,0]]`, wrong},
		{"wythoff", `"substitution":[[0,1],[0]]`, `"substitution":[[0,1],[1]]`, wrong},
		{"wythoff", `"substitution":[[0,1],[0]]`, `"substitution":[[0,1],[0,0]]`, wrong},
		{"wythoff", `"substitution":[[0,1],[0]]`, `"substitution":[[1,0],[0]]`, "must start with the first letter"},
		{"wythoff", `"substitution":[[0,1],[0]]`, `"substitution":[[0,1],[]]`, "each with an image"},
		{"wythoff", `"first":[-1,-1]`, `"first":[-2,-2]`, wrong},
		{"wythoff", `"first":[-1,-1],"steps":[[-1,-1]]`, `"first":[-1,-1],"steps":[[-2,-2]]`, "no flag"},
		{"wythoff", `"moves":[[]]`, `"moves":[[[-1,-2]]]`, wrong},
		{"wythoff", `"moves":[[]]`, `"moves":[[]],"misere":true`, wrong},
		{"wythoff", `"moves":[[]]`, `"moves":[[]],"grundy":true`, "a next state for each column"},
		{"wythoff", `"moves":[[]]`, `"moves":[[],[]]`, "one list of other moves"},
		// The conditions under which a set may add matches.
		{"wythoff", `"first":[-1,-1]`, `"first":[1,-1]`, "does not lower"},
		{"wythoff", `"first":[-1,-1],"steps":[[-1,-1]]`, `"first":[-1,-1],"steps":[[0,0]]`, "must take from some heap"},
		{"wythoff", `"first":[-1,-1],"steps":[[-1,-1]]`, `"first":[-1,0],"steps":[[-1,2]]`, "must not raise"},
		{"wythoff", `"first":[-1,-1],"steps":[[-1,-1]]`, `"first":[-1,-1],"steps":[[-1,1]]`, "also takes from"},
		{"wythoff", `"first":[-1,-1],"steps":[[-1,-1]]`, `"first":[-1,0],"steps":[[-1,1],[0,-1]]`, "also takes from"},
		{"nim-values", `"grundy":true`, `"grundy":true,"misere":true`, wrong},
	} {
		frozen(t, change[0]).changed(t, change[1], change[2]).requireInvalid(t, change[3])
	}
}

func TestAnAutomatonIsCheckedWithinTheBudget(t *testing.T) {
	c := frozen(t, "automatic").claim(t).(claim.Tabled)
	_, tooLarge := claim.Confirm(c, claim.Budget{Context: t.Context(), Bytes: 1 << 13}).(*claim.BudgetError) //nolint:errorlint // it is not wrapped
	assert.True(t, tooLarge)
	_, err := verify.Options{MaxMemory: 1 << 20}.Dir(t.Context(), "testdata/format2/automatic")
	assert.NoError(t, err)
}

// The sample is `mod 1; 0: (0,-1)` and the same with (-1,-1), each with a gadget of four heaps.
func TestFalseSplitsAreRejected(t *testing.T) {
	add := func(m ...int) func(*claim.Split) {
		return func(c *claim.Split) { c.Games[1].Moves[0] = append(c.Games[1].Moves[0], m) }
	}
	for _, change := range []struct {
		make   func(*claim.Split)
		reason string
	}{
		{add(0, -1, 0, 0, 0, 0), "does not carry"},
		{add(0, -1, -1, 0, 0, 0), "does not carry"},
		{add(0, -3, -1, 2, 0, 0), "does not carry"},
		{add(0, -1, -3, 3, 0, 0), "does not carry"},
		{add(0, -1, -9, 3, 0, 0), "does not carry"},
		{add(-2, -4, -1, -1, 1, 1), "joins two multiples"},
		{add(2, -4, -1, -1, 1, 1), "joins two multiples"},
		{add(0, -1, -1, 1, 0, 0), "leaves the part"},
		{add(-101, -2, -1, 0, 1, 0), "breaks a game's recursion"},
		{func(c *claim.Split) { c.Periods[0]++ }, "no move takes"},
		{func(c *claim.Split) { c.Periods[1] = 1 << 31 }, "no move takes"},
		{func(c *claim.Split) { c.Periods[0]-- }, "joins two multiples"},
		{func(c *claim.Split) { c.Periods[0] = 0 }, "a period for each"},
		{func(c *claim.Split) { slices.Reverse(c.Main) }, "leaves the part"},
		{func(c *claim.Split) { c.Main[0] = 2 }, "does not carry"},
		{func(c *claim.Split) { c.Main[0] = 1 }, "two main heaps"},
		{func(c *claim.Split) { c.Parts = c.Parts[1:] }, "no part has"},
		{func(c *claim.Split) { c.Parts[0] = c.Parts[1] }, "no part has"},
		{func(c *claim.Split) { c.Parts = nil }, "and parts"},
		{func(c *claim.Split) { c.Parts[0].Marks[1] = claim.NoHeap }, "leaves the part"},
		{func(c *claim.Split) { c.Parts[1].Marks = c.Parts[1].Marks[:2] }, "equally many"},
		{func(c *claim.Split) { c.Parts[3].Automaton = nil }, "needs an automaton"},
		{func(c *claim.Split) { c.Parts[3].Automaton.Values[1] ^= 1 }, "breaks a game's recursion"},
		{func(c *claim.Split) { c.Parts[3].Automaton.Next[0][0] = 1 }, "leading zeros"},
		{func(c *claim.Split) { c.Games[0].Misere = true }, "normal play"},
		{func(c *claim.Split) { c.Games[0].Grundy, c.Games[1].Grundy = true, true }, "normal play"},
	} {
		c := frozen(t, "split").claim(t).(*claim.Split)
		change.make(c)
		assert.ErrorContains(t, claim.Confirm(c, claim.Budget{Context: t.Context(), Bytes: 1e9}), change.reason)
	}
}

func TestASplitNeedsEveryMoveOfTwoMatches(t *testing.T) {
	dropped := 0
	c := frozen(t, "split").claim(t).(*claim.Split)
	for _, g := range c.Games {
		moves := g.Moves[0]
		for i, m := range moves {
			if gadget := slices.Sorted(slices.Values(m[2:])); gadget[0]+gadget[1] == -2 {
				g.Moves[0] = slices.Delete(slices.Clone(moves), i, i+1)
				assert.ErrorContains(t, claim.Confirm(c, claim.Budget{Context: t.Context(), Bytes: 1e9}), "no move takes")
				dropped++
			}
		}
		g.Moves[0] = moves
	}
	assert.Equal(t, 2*10*3, dropped) // games, pairs of heaps, remainders
}
