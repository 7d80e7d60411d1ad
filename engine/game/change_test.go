package game_test

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
)

func TestWithFindsWeightsAndKeepsTheConvention(t *testing.T) {
	for _, text := range []string{"misere {(-1,0)}", "misere {(-k,0) : k>=1}", "misere {(-k^2,0) : k>=1}"} {
		g := testgames.Family(text)
		more, err := g.With(game.Move{-1, 2})
		require.NoError(t, err)
		assert.Equal(t, game.Weights{3, 1}, more.Weights())
		assert.Equal(t, g.Convention(), more.Convention())
		assert.ElementsMatch(t, []game.Move{{-1, 0}, {-1, 2}}, more.MovesAt(game.Position{1, 0}))
		assert.Len(t, g.MovesAt(game.Position{1, 0}), 1)

		for want, m := range map[string]game.Move{"for ever": {1, 0}, "zero move": {0, 0}, "mixed dimensions": {-1}, "too large": {-1 << 40, 0}} {
			_, err = g.With(m)
			assert.ErrorContains(t, err, want)
		}
		_, err = g.With(game.Move{-1, 1 << 30})
		assert.ErrorIs(t, err, game.ErrWeightLimit)
	}
	_, err := testgames.Game("mod 1; 0: (0,-1)").With(game.Move{-1, -1})
	assert.ErrorContains(t, err, "modular")
}

func TestAFamilyThatAddsHasWeightsAndTheNewestFormat(t *testing.T) {
	for text, weights := range map[string]game.Weights{
		"{(-k,1),(1,-k) : k>=2}":                         {1, 1},
		"{(x-k,y+1),(x+1,y-k) : k>=2}":                   {1, 1},
		"{(-k,0,0),(k,-k,0),(0,k,-k) : k>=1}":            {1, 2, 3},
		"subtract {(k,0),(0,k),(k,k) : k>=1} ∪ {(3,-1)}": {1, 1},
		"{(-1-k,2k),(k,-1-2k) : k>=0}":                   {2, 1},
	} {
		g := testgames.Family(text)
		assert.Equal(t, weights, g.Weights(), text)
		assert.Contains(t, string(g.File("")), "format 3", text)
		assert.Equal(t, g.String(), testgames.Family(string(g.File(""))).String())
	}
}

// This file must never change.
func TestAStoredFamilyThatAddsOpens(t *testing.T) {
	data, err := os.ReadFile("testdata/format3/adding.game")
	require.NoError(t, err)
	assert.ElementsMatch(t, []game.Move{{-2, 1}, {-3, 1}, {1, -2}}, testgames.Family(string(data)).MovesAt(game.Position{3, 2}))
}

func TestCommonWeightsSuitFamiliesThatAdd(t *testing.T) {
	rightwards := testgames.Family("{(-1-k,2k) : k>=0}")
	common, found := game.CommonWeights(testgames.Game("{(1,-3)}"), rightwards)
	require.True(t, found)
	assert.True(t, 2*common[1] <= common[0] && common[0] < 3*common[1], common)
	_, found = game.CommonWeights(testgames.Game("{(1,-2)}"), rightwards)
	assert.False(t, found)
}
