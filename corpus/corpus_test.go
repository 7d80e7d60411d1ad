package corpus_test

import (
	"fmt"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/corpus"
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/search"
)

func ExampleGame() {
	fmt.Println(corpus.Game("two-sectors"))
	// Output: {(-1,-3),(-2,1)} <nil>
}

func TestBuiltInCases(t *testing.T) {
	results, err := corpus.Run(t.Context(), corpus.Files(), search.Options{Backend: search.Both})
	require.NoError(t, err)
	assert.Greater(t, len(results), 60)
	for _, r := range results {
		assert.Empty(t, r.Failure, r.Name)
	}
	for _, entry := range corpus.Games() {
		assert.NotEmpty(t, entry.Description, entry.Name)
	}
}

func tabulate(t *testing.T, name string, bounds ...int) *engine.Table {
	t.Helper()
	g, err := corpus.Game(name)
	require.NoError(t, err)
	table, err := engine.Tabulate(t.Context(), g, game.Box(bounds...), engine.Options{})
	require.NoError(t, err)
	return table
}

func TestFinksGameGivesPascalsTriangle(t *testing.T) {
	table := tabulate(t, "fink", 385, 385, 2)
	for i := range 65 {
		for j := range 65 - i {
			// By Kummer's theorem, binomial(i+j,i) is odd when i+j has no carry.
			require.Equal(t, i&j == 0, table.IsP(game.Position{6 * i, 6 * j, 1}), "%d,%d", i, j)
		}
	}
}

func TestTwoSubtractionsRepeatAlongTheirSum(t *testing.T) {
	table := tabulate(t, "two-subtractions", 104, 104)
	for p := range game.Cube(2, 100).Positions() {
		require.Equal(t, table.IsP(p), table.IsP(game.Position{p[0] + 3, p[1] + 4}), p)
	}
}

func folder(text string) fstest.MapFS {
	return fstest.MapFS{"my/case.json": {Data: []byte(text)}, "my/odd.game": {Data: []byte("-1")}, "my/p.txt": {Data: []byte("##")}}
}

func TestEveryKindOfCaseCanFail(t *testing.T) {
	results, err := corpus.Run(t.Context(), folder(`[
		{"a": "odd.game", "b": "subtract {1,2}", "window": [9], "position": null},
		{"a": "odd.game", "b": "subtract {1,2}", "window": [9], "position": [3]},
		{"a": "odd.game", "b": "subtract {1,3}", "window": [9], "position": [3]},
		{"a": "odd.game", "b": "subtract {1,2}", "status": "proved"},
		{"a": "odd.game", "b": "subtract {1,2}", "status": "open"},
		{"rule": "2:6", "steps": 9, "first_101": null},
		{"game": "odd.game", "window": [9], "p_positions": 4},
		{"subtract": [1], "preperiod": 1, "period": 2},
		{"game": "{(-1,0)}", "picture": "p.txt"}]`), search.Options{})
	require.NoError(t, err)
	require.Len(t, results, 9)
	for _, r := range results {
		assert.Contains(t, r.Failure, "expected", r.Name)
	}
}

func TestCasesThatCheckNothingAreErrors(t *testing.T) {
	for text, want := range map[string]string{
		`[]`:                                     "no cases",
		`{"a": "-1", "b": "-2", "window": [4]}`:  "exactly one answer",
		`{"a": "-1", "b": "-2", "positon": [1]}`: "unknown field",
		`{"game": "lost.game", "period": 2}`:     "lost.game",
		`{"format": 2, "period": 2}`:             "upgrade",
		`[{`:                                     "my/case.json",
	} {
		_, err := corpus.Run(t.Context(), folder(text), search.Options{})
		assert.ErrorContains(t, err, want, text)
	}
}
