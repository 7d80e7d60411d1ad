package search_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/search"
)

func TestAFamilyThatAddsAnswersAsItsWrittenOutMovesDo(t *testing.T) {
	source := testgames.NewSource(19)
	for round := range 16 {
		w, c := game.Cube(2, 4+round%3), testgames.Conventions[round%4]
		g, written := source.LinearWrittenOut(2, true, 3*w.MaxTotal())
		g, written = g.Under(c), written.Under(c)

		other := source.Linear(2, round%3 > 0).Under(c)
		want, err := engine.FirstDifference(t.Context(), written, other, w, engine.Options{})
		require.NoError(t, err)
		got, err := search.FindDiff(t.Context(), g, other, w, search.Options{Backend: search.Both})
		require.NoError(t, err)
		require.Equal(t, want, got.Position, "%v %v", g, other)

		query := search.MoveQuery{Range: 2}
		changes, err := search.MovesInWindow(t.Context(), g, query, w, search.Options{})
		require.NoError(t, err)
		all, err := search.MovesInWindow(t.Context(), written, query, w, search.Options{})
		require.NoError(t, err)
		require.ElementsMatch(t, slices.DeleteFunc(all.Removable, func(m game.Move) bool { return slices.Min(m) < -2 || slices.Max(m) > 2 }), changes.Removable, g)
		if slices.Equal(g.Weights(), written.Weights()) { // which decide the moves that are tried
			require.ElementsMatch(t, all.Addable, changes.Addable, g)
		}

		sum := func(g *game.Game) game.Outcome {
			parts := []search.Component{{Game: g, Position: game.Position{3, 2}}, {Game: g, Position: game.Position{1, 4}}}
			s, err := search.Sum(t.Context(), parts, search.Options{})
			require.NoError(t, err)
			return s.Outcome
		}
		require.Equal(t, sum(written), sum(g), g)
	}
}
