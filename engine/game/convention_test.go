package game_test

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
)

// These files must never change. A reader of format 1 refuses their first line.
func TestFrozenMisereFilesAreReadAndWritten(t *testing.T) {
	for _, sample := range []struct{ name, title, text string }{
		{"misere.game", "Two moves, in misère play.", "misere {(-1,-3),(-2,1)}"},
		{"misere-modular.game", "", "misere mod 2; 0: (0,-1) (-1,-2); 1:"},
	} {
		data, err := os.ReadFile("testdata/format2/" + sample.name)
		require.NoError(t, err)
		g, notes, err := game.Read(data)
		require.NoError(t, err)
		assert.Empty(t, notes)
		assert.Equal(t, game.Convention{Misere: true}, g.Convention())
		assert.Equal(t, sample.text, g.String())
		assert.Equal(t, string(data), string(g.File(sample.title)))
		assert.Contains(t, string(g.Under(game.Convention{Grundy: true}).File("")), "game format 1\n")
	}
}
