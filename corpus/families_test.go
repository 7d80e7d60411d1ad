package corpus_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/corpus"
	"github.com/pequiv/pequiv/engine/game"
)

func TestFamiliesAreNamedApartFromListsOfMoves(t *testing.T) {
	var names []string
	for _, entry := range corpus.Families() {
		names = append(names, entry.Name)
		g, err := game.ParseFamily(entry.Game)
		require.NoError(t, err)
		assert.True(t, g.Infinite(), entry.Name)
		file, err := corpus.FamilyFile(entry.Name)
		require.NoError(t, err)
		assert.Equal(t, string(file), string(g.File(entry.Description)))
		_, err = corpus.Game(entry.Name)
		assert.Error(t, err, entry.Name)
	}
	assert.Subset(t, names, []string{"nim", "wythoff", "subtract-a-square"})
}
