package sweep_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
)

// The count is that of the C baseline, which shares no code with the engine.
func TestChaoticGameOnFullSizeTiles(t *testing.T) {
	for _, threads := range []int{1, 2, 5} {
		count, err := engine.Count(t.Context(), testgames.Chaotic, game.Cube(2, 131072), engine.Options{Threads: threads})
		require.NoError(t, err)
		assert.Equal(t, 4792697106, count)
	}
}

// These counts are the C baseline's too.
func TestChaoticGamesValuesOnFullSizeTiles(t *testing.T) {
	want := []int{298558979, 298524771, 285956105, 123004049, 47359052, 16652890, 3681031, 4947}
	got, err := engine.Histogram(t.Context(), testgames.Chaotic.Under(game.Convention{Grundy: true}), game.Cube(2, 32768), engine.Options{Threads: 2})
	require.NoError(t, err)
	assert.Equal(t, want, got)
}
