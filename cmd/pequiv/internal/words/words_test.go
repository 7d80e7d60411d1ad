package words

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/search"
)

func TestValuesAreMisereOnlyIfAllGamesAre(t *testing.T) {
	g := testgames.Game("subtract {1}")
	normal, misere := g.Under(game.Convention{Grundy: true}), g.Under(game.Convention{Misere: true, Grundy: true})
	assert.Equal(t, "misère Grundy value", Noun(misere, misere))
	assert.Equal(t, "Grundy value", Noun(misere, normal))
}

func TestAnUnknownVerdictNamesTheFlagThatWouldHelp(t *testing.T) {
	s, err := search.Solve(t.Context(), testgames.Chaotic, search.Options{Engine: engine.Options{MaxMemory: 1 << 17}})
	require.NoError(t, err)
	assert.NotContains(t, s.Reason, "--")
	assert.Regexp(t, "^unknown: the memory ran out.*; raise --max-memory$", Unknown(s.Conclusion))
}
