package coq_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/encode/reduce"
	"github.com/pequiv/pequiv/internal/coq"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/method/split"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// splitOf proves the invariant checker and dummy of a rule equivalent.
func splitOf(t *testing.T, rule string) *claim.Split {
	t.Helper()
	checker, dummy := reduce.Checker(testgames.Rule(rule)).Game, reduce.Dummy(testgames.Rule(rule)).Game
	gadget, err := reduce.NewGadget(checker, dummy)
	require.NoError(t, err)
	var pair decide.Pair
	pair.A, err = gadget.Invariant(checker)
	require.NoError(t, err)
	pair.B, err = gadget.Invariant(dummy)
	require.NoError(t, err)
	decider := split.Decider(pair)
	for round := range 12 {
		found, err := decider(t.Context(), round)
		require.NoError(t, err)
		if found.Proof != nil {
			return found.Proof.Claim.(*claim.Split)
		}
	}
	require.FailNow(t, "no split", rule)
	return nil
}

// carrying returns the index of a move that carries so many gadget matches.
func carrying(t *testing.T, c *claim.Split, matches int) int {
	t.Helper()
	transfers, err := claim.Transfers(c.Games[0], c.Main)
	require.NoError(t, err)
	return slices.IndexFunc(transfers, func(t claim.Transfer) bool { return len(t.From) == matches })
}

func TestTwoGamesSplitByATotal(t *testing.T) {
	c := splitOf(t, "2:14")
	requireAccepted(t, c)
	for _, matches := range []int{1, 2} {
		i := carrying(t, c, matches)
		requireRejected(t, changed(t, c, func(c *claim.Split) { c.Games[0].Moves[0][i][c.Main[0]]-- }))
	}
	requireRejected(t, changed(t, c, func(c *claim.Split) { c.Parts = c.Parts[1:] }))
}

func TestAPartThatAddsToTheTapeIsRefused(t *testing.T) {
	c := splitOf(t, "2:14")
	c.Games[0].Moves[0][carrying(t, c, 1)][c.Main[0]] = 100
	_, err := coq.File(c)
	require.ErrorContains(t, err, `kind "split" with an automaton for a part`)
}
