package search

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
)

// Play ends here only if a match of the first heap outweighs 600,000 of the
// second. With (0,-1,2) too, it must outweigh twice as many of the third.
func TestAMoveThatNeedsTooHeavyAWeightStaysUndecided(t *testing.T) {
	g := testgames.Game("{(-1,600000,0)}")
	heavy := &change{move: game.Move{0, -1, 2}, added: true, verdict: Unknown}
	endless := &change{move: game.Move{1, -1, 0}, added: true, verdict: Unknown}
	require.NoError(t, Options{}.proveOpen(t.Context(), g, []*change{heavy, endless}))
	assert.True(t, heavy.open())
	assert.False(t, heavy.hopeful())
	assert.False(t, endless.open())
}
