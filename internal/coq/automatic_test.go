package coq_test

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/method/automata"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

const (
	xorModular = "mod 5; 0: (0,-1) (0,-2); 1: (-1,-1); 2: (0,-2); 3: (0,-3) (-1,-3); 4: (0,-2) (0,-3)"
	twoHeapNim = "subtract {(k,0),(0,k) : k>=1}"
	wythoff    = "subtract {(k,0),(0,k),(k,k) : k>=1}"
)

// learnt returns nil if no automaton shows among so many positions.
func learnt(t *testing.T, g *game.Game, positions float64) decide.Form {
	t.Helper()
	for size := 1024.0; size <= positions; size *= 4 {
		found, err := automata.FindAlone(t.Context(), g, size, decide.Means{})
		require.NoError(t, err, g)
		if found.Form != nil {
			return found.Form
		}
	}
	return nil
}

func automatonOf(t *testing.T, g *game.Game) *claim.AutomaticFamily {
	t.Helper()
	form := learnt(t, g, 1<<26)
	require.NotNil(t, form, g)
	return form.Basis().Automatic
}

func commonAutomatonOf(t *testing.T, a, b *game.Game) claim.Claim {
	t.Helper()
	found, err := learnt(t, a, 1<<26).Compare(t.Context(), b)
	require.NoError(t, err)
	require.NotNil(t, found.Proof)
	return found.Proof.Claim
}

// changed returns a copy of a claim with some change.
func changed[C any](t *testing.T, c *C, change func(*C)) *C {
	t.Helper()
	text, err := json.Marshal(c)
	require.NoError(t, err)
	other := new(C)
	require.NoError(t, json.Unmarshal(text, other))
	change(other)
	return other
}

func TestAnAutomatonSolvesAModularGame(t *testing.T) {
	general := automatonOf(t, testgames.Game(xorModular))
	c := &claim.Automatic{Games: []claim.Game{general.Games[0].Game}, Automaton: general.Automaton}
	requireAccepted(t, c)
	requireRejected(t, changed(t, c, func(c *claim.Automatic) { c.Games[0].Moves[3][0][1]++ }))
	requireRejected(t, changed(t, c, func(c *claim.Automatic) { c.Next[2][1] = 0 }))
	requireRejected(t, changed(t, c, func(c *claim.Automatic) { c.Values[len(c.Values)-1] ^= 1 }))
}

func TestFlagsSolveWythoffsGame(t *testing.T) {
	c := automatonOf(t, testgames.Family(wythoff))
	requireAccepted(t, c)
	requireRejected(t, changed(t, c, func(c *claim.AutomaticFamily) { c.Games[0].Sets[2].First = claim.Vector{-2, -2} }))
	requireRejected(t, changed(t, c, func(c *claim.AutomaticFamily) { c.Flags[0].Next[0][1] ^= 1 }))
	requireRejected(t, changed(t, c, func(c *claim.AutomaticFamily) { c.Flags = c.Flags[1:] }))
	requireRejected(t, changed(t, c, func(c *claim.AutomaticFamily) { c.Games[0].Misere = true }))
}

func TestAnAutomatonGivesGrundyValues(t *testing.T) {
	for _, g := range []*game.Game{testgames.Family(twoHeapNim), testgames.Game("subtract {(1,0),(0,2),(1,1)}")} {
		c := automatonOf(t, g.Under(game.Convention{Grundy: true, Misere: true}))
		requireAccepted(t, c)
		requireRejected(t, changed(t, c, func(c *claim.AutomaticFamily) { c.Values[len(c.Values)-1] ^= 1 }))
	}
}

func TestTwoGamesShareAnAutomaton(t *testing.T) {
	c := commonAutomatonOf(t, testgames.Family(twoHeapNim), testgames.Family(twoHeapNim+" ∪ {(k,2k) : k>=1}")).(*claim.AutomaticFamily)
	requireAccepted(t, c)
	requireRejected(t, changed(t, c, func(c *claim.AutomaticFamily) { c.Games[1].Moves[0] = []claim.Vector{{-5, -5}} }))
}
