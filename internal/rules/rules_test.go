package rules

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
)

func TestAPairAsksForTheFeaturesOfBoth(t *testing.T) {
	plain, adding := testgames.Game("{(-1,0)}"), testgames.Game("misere {(-2,1)}")
	assert.Equal(t, Rules{Heaps: 2}, Of(plain))
	assert.Equal(t, Rules{2, Adding | Misere}, Of(plain, adding))
	assert.Equal(t, Rules{2, ByResidue | Grundy}, Of(testgames.Game("mod 1; 0: (0,-1)").Under(game.Convention{Grundy: true})))
}

func TestWhatNobodySupportsIsRefusedByName(t *testing.T) {
	candidates := []Support{{Name: "a", Features: Misere, MostHeaps: 1}, {Name: "b", Features: Lists, MostHeaps: 3}}
	picked, err := Pick(Rules{Heaps: 1}, "the test", candidates)
	require.NoError(t, err)
	assert.Equal(t, candidates, picked)
	for r, refusal := range map[Rules]string{
		{2, Adding | Misere}: "the test does not take misère play",
		{4, Adding}:          "the test takes games on up to 3 heaps",
		{1, Grundy}:          "the test does not take Grundy values",
	} {
		_, err := Pick(r, "the test", candidates)
		assert.EqualError(t, err, refusal)
	}
	assert.EqualError(t, candidates[0].Check(Rules{1, Adding}), "a does not take moves that add matches")
}
