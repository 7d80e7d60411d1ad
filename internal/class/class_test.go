package class_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/class"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/testgames"
)

func TestAClassIsTheGamesWithTheSameValues(t *testing.T) {
	candidates := []game.Move{{-2, 0}, {-2, 1}, {-1, 0}, {-3, 0}}
	found, err := class.Find(t.Context(), testgames.Game("{(-2,0),(-1,0)}"), candidates, 1<<11, engine.Options{})
	require.NoError(t, err)
	assert.Equal(t, decide.BySectors, found.Method)
	// The P-positions are those whose first heap is a multiple of 3.
	assert.True(t, found.Has([]int{1, 2}))
	assert.False(t, found.Has([]int{0, 1}), "nothing wins from (1,0)")
	assert.False(t, found.Has([]int{0, 2, 3}), "(3,0) would be N")

	found, err = class.Find(t.Context(), testgames.Game("{(-3,2),(-1,-1),(2,-3)}"), nil, 1<<11, engine.Options{})
	require.NoError(t, err)
	assert.Nil(t, found)
	_, err = class.Find(t.Context(), testgames.Game("{(-1,0,0)}"), nil, 1<<11, engine.Options{})
	assert.ErrorContains(t, err, "one or two heaps")
	_, err = class.Find(t.Context(), testgames.Game("{(-1,0)}"), []game.Move{{-1}}, 1<<11, engine.Options{})
	assert.ErrorContains(t, err, "the candidate (-1)")
}
