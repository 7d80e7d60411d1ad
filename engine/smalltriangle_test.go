package engine_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
)

// Small games are filled without a plan, and those with longer moves by a sweep.
func TestSmallTrianglesAreThoseOfTheOracle(t *testing.T) {
	source := testgames.NewSource(16)
	for i := range 32 {
		reach := []int{2, 5, 63, 70}[i/4%4]
		var moves []game.Move
		for len(moves) < i%9 {
			if m := (game.Move{source.IntN(2*reach+1) - reach, source.IntN(2*reach+1) - reach}); m[0]+m[1] < 0 {
				moves = append(moves, m)
			}
		}
		g, err := game.New(2, moves...)
		require.NoError(t, err)
		g = g.Under(testgames.Conventions[i%4])
		total := []int{1, 64, 65, 128, 135}[i%5]
		table, err := engine.TabulateBelow(t.Context(), g, total, engine.Options{})
		require.NoError(t, err)
		oracle := testgames.Oracle(g)
		for x := range total {
			for y := range total - x {
				if table.Value(x, y) != oracle(game.Position{x, y}) {
					require.Fail(t, "wrong value", "%v under %v at (%d,%d)", g, g.Convention(), x, y)
				}
			}
		}
	}
}
