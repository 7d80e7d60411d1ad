package coq_test

import (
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

func TestTwoGamesSplitByATotal(t *testing.T) {
	c := splitOf(t, "2:14")
	// The first move carries one gadget match, and the last two.
	last := len(c.Games[0].Moves[0]) - 1
	requireVerdicts(t, []claim.Claim{c}, []claim.Claim{
		changed(t, c, func(c *claim.Split) { c.Games[0].Moves[0][0][c.Main[0]]-- }),
		changed(t, c, func(c *claim.Split) { c.Games[0].Moves[0][last][c.Main[0]]-- }),
		changed(t, c, func(c *claim.Split) { c.Parts = c.Parts[1:] }),
	})
}

func TestAPartThatAddsToTheTapeIsRefused(t *testing.T) {
	c := splitOf(t, "2:14")
	c.Games[0].Moves[0][0][c.Main[0]] = 100
	_, err := coq.File(c)
	require.ErrorContains(t, err, `kind "split" with an automaton for a part`)
}
