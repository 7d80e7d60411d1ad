package engine_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
)

func TestWordsOfOneValueAreThoseOfTheOracle(t *testing.T) {
	g := testgames.Chaotic.Under(game.Convention{Grundy: true})
	box := game.Box(70, 5)
	table, err := engine.Tabulate(t.Context(), g, box, engine.Options{})
	require.NoError(t, err)
	value := testgames.Oracle(g)
	for v := range game.Value(20) {
		for _, start := range []game.Position{{-9, 0}, {3, 4}, {40, 2}, {0, -1}} {
			var want uint64
			for i := range 64 {
				if p := (game.Position{start[0] + i, start[1]}); box.Contains(p) && value(p) == v {
					want |= 1 << i
				}
			}
			require.Equal(t, want, table.WordOf(v, start), "%d from %v", v, start)
		}
	}
}
