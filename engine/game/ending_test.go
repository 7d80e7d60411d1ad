package game_test

import (
	"errors"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
)

func TestFrozenFileWithAnEnding(t *testing.T) {
	data, err := os.ReadFile("testdata/format3/ending.game")
	require.NoError(t, err)
	g, notes, err := game.ReadContext(t.Context(), data, game.ReadOptions{Endings: true})
	require.NoError(t, err)
	assert.Empty(t, notes)
	assert.True(t, g.Convention().Misere)
	assert.Empty(t, g.MovesAt(game.Position{1, 1}))
	assert.Equal(t, []game.Move{{-1, 0}, {-1, -3}}, g.MovesAt(game.Position{1, 5}))
	assert.Equal(t, []game.Move{{0, -3}}, g.MovesAt(game.Position{0, 5}))
	assert.Equal(t, string(data), string(g.File("A sink game that ends early")))
}

// A program that lists a game's moves would else answer about another game.
func TestOnlyAProgramThatAsksGetsAnEnding(t *testing.T) {
	for _, text := range []string{"subtract {1,2} until x<2", "sink subtract {1,2}"} {
		for _, parse := range []func(string) (*game.Game, error){game.Parse, game.ParseFamily} {
			_, err := parse(text)
			require.ErrorIs(t, err, game.ErrEnding)
			require.ErrorIs(t, err, errors.ErrUnsupported)
		}
		_, _, err := game.ReadTemplate(t.Context(), []byte(text), []string{"n"}, game.ReadOptions{})
		require.ErrorIs(t, err, game.ErrEnding)
	}
}

func TestAnEndingOutlastsChangesToTheGame(t *testing.T) {
	g, err := game.ParseAny("sink subtract {2,5} until x = 3")
	require.NoError(t, err)
	longer, err := g.With(game.Move{-7})
	require.NoError(t, err)
	assert.Equal(t, "misere sink {(-5),(-7)} until x = 3", longer.Without(game.Move{-2}).Under(game.Convention{Misere: true}).String())
	plain, err := g.WithEnding(game.Ending{})
	require.NoError(t, err)
	assert.Equal(t, "{(-2),(-5)}", plain.String())

	wider, err := game.ParseAny("sink {(-1,0)}")
	require.NoError(t, err)
	_, err = wider.With(game.Move{1, -2})
	require.ErrorContains(t, err, "adds to a heap")
	_, err = wider.WithEnding(g.Ending())
	require.ErrorContains(t, err, "no condition on 2 heaps")
}

func TestAnEndingMayHaveParameters(t *testing.T) {
	for text, want := range map[string]string{
		"subtract {(2,0),(4n,0),(0,1)} until x < 2": "{(-2,0),(-12,0),(0,-1)} until x < 2",
		"sink subtract {1,4} until x <= 2n":         "sink {(-1),(-4)} until x <= 2*3",
		"subtract {k*n : k>=1} until x = n":         "subtract {k*3 : k>=1} until x = 3",
	} {
		template, _, err := game.ReadTemplate(t.Context(), []byte(text), []string{"n"}, game.ReadOptions{Endings: true})
		require.NoError(t, err)
		assert.Equal(t, []string{"n"}, template.Uses)
		assert.Contains(t, template.Text, " until ")
		g, err := template.At(t.Context(), 3)
		require.NoError(t, err)
		assert.Equal(t, want, g.String())
	}
}
