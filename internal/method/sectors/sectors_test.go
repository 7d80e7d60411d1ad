package sectors_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/testproofs"
	"github.com/pequiv/pequiv/search"
)

func TestPublishedFansAreSolvedAsFarAsTheyGo(t *testing.T) {
	for _, row := range testgames.Fans(t, "fans.json") {
		s := testproofs.Solve(t, row.Game, 4)
		require.Equal(t, search.Solved, s.Verdict, row.Game)
		if s.Core < 100 {
			testproofs.RequireValid(t, s.Certificate)
		}
		for _, far := range row.Far {
			a, err := s.Analyse(far.At)
			require.NoError(t, err)
			assert.Equal(t, far.Value, testproofs.ValueOf(a), "%v at %v", row.Game, far.At)
		}
		e, err := search.Analyse(t.Context(), row.Game, row.Far[0].At, search.Options{})
		require.NoError(t, err)
		assert.Equal(t, row.Far[0].Value, testproofs.ValueOf(e.Analysis))
		assert.Equal(t, search.Sectors, e.Method)
	}
}

// The count is that of the C baseline, which knows nothing of sectors.
func TestThePapersChaoticGameSettlesIntoSectors(t *testing.T) {
	s := testproofs.Solve(t, testgames.Chaotic, 6)
	require.Equal(t, search.Solved, s.Verdict)
	tally, err := s.Count(t.Context(), game.Cube(2, 131072))
	require.NoError(t, err)
	assert.Equal(t, "4792697106", tally.PPositions.String())
}

func TestAGameFaresAsItsMirrorImage(t *testing.T) {
	source := testgames.NewSource(22)
	for range 120 {
		g := source.Invariant(2, 6, 5)
		var mirrored []game.Move
		for _, m := range g.Moves() {
			mirrored = append(mirrored, game.Move{m[1], m[0]})
		}
		mirror, err := game.New(2, mirrored...)
		require.NoError(t, err)
		assert.Equal(t, testproofs.Solve(t, g, 1).Verdict, testproofs.Solve(t, mirror, 1).Verdict, g)
	}
}
