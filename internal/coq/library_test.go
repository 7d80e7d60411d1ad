package coq_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/internal/convert"
	"github.com/pequiv/pequiv/internal/coq"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

func TestTheLibraryAssumesNothing(t *testing.T) {
	for _, file := range coq.Library() {
		text := coq.Modules([]string{file})
		assert.NotRegexp(t, `\b(Axioms?|Admitted|admit|Parameters?|Conjecture|native_compute|Unset \w+ Checking|bypass_check)\b`, text, file)
		assert.NotRegexp(t, `(?s)Require.*Require`, text, "%s loads a file in a way that one file cannot hold", file)
	}
}

func TestFilesBecomeModules(t *testing.T) {
	text := coq.Modules(coq.InOrder([]string{"Rules"})) + "Print Assumptions Rules.lowers_ends.\n"
	out, err := coqc(t, t.TempDir(), "library", text)
	require.NoError(t, err, out)
	assert.Equal(t, closed, out)
}

func TestPlayEndsOnlyIfMovesLowerTheTotal(t *testing.T) {
	for move, ends := range map[int]bool{0: true, 1: false} {
		g := claim.Game{Weights: claim.Vector{1, 1}, Moves: [][]claim.Vector{{{-1, move}}}}
		out, err := script(t, []string{"Game", "Rules"}, "Import Game Rules.\n"+coq.DefineGame("G", claim.Family{Game: g})+
			"Goal play_ends G. now apply (lowers_ends G [1; 1]). Qed.")
		assert.Equal(t, ends, err == nil, out)
	}
}

func TestAnUncoveredKindIsRefusedByName(t *testing.T) {
	_, err := coq.File(&claim.NoRule{})
	require.ErrorContains(t, err, `kind "no-rule"`)

	ended := convert.Game(testgames.Any("subtract {1} until n*n = 4"))
	_, err = coq.File(&claim.CommonFan{Games: claim.Pair{ended, ended}, Repeats: claim.Repeats{Cycle: &claim.Cycle{Period: 2}}})
	require.ErrorContains(t, err, `kind "common-fan" with an ending that has a product of heaps`)
}
