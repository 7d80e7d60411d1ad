package misere_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/search/internal/misere"
)

// Bouton: misère Nim is played as Nim, except that with no heap above 1 the outcome is the opposite.
func TestMisereNimFollowsBouton(t *testing.T) {
	nim := testgames.Game("misere subtract {1,2,3,4}")
	for p := range game.Cube(3, 5).Positions() {
		var parts []misere.Part
		for _, n := range p {
			parts = append(parts, misere.Part{Game: nim, Position: game.Position{n}})
		}
		sum, err := misere.Search(t.Context(), parts, 0)
		require.NoError(t, err)
		assert.Equal(t, (p[0]^p[1]^p[2] == 0) != (slices.Max(p) <= 1), sum.Value == 0, p)
	}
}
