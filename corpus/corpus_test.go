package corpus_test

import (
	"fmt"
	"os"
	"strings"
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

// These windows are too large for a formula, so they are not among the cases, which SAT checks too.
func TestTheLatestPartingsOfTheLargeCensuses(t *testing.T) {
	partings, err := os.ReadFile("tables/late-partings.json")
	require.NoError(t, err)
	folder := fstest.MapFS{"late-partings.json": {Data: partings}}
	results, err := corpus.Run(t.Context(), folder, search.Options{Backend: search.Engine})
	require.NoError(t, err)
	require.NotEmpty(t, results)
	for _, r := range results {
		assert.Empty(t, r.Failure, r.Name)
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

func TestEveryKindOfPublishedValueCanFail(t *testing.T) {
	for _, pair := range [][2]string{
		{`"grundy": [0,1,0]`, `"grundy": [0,1,2]`},
		{`"grundy_at": [1000000000001,1]`, `"grundy_at": [1000000000001,0]`},
		{`"grundy_period": 2`, `"grundy_period": 4`},
		{`"period": 2, "grundy_period": 2`, `"period": 2, "grundy_period": 2, "grundy_preperiod": 1`},
		{`"p_positions": [0,2,4]`, `"p_positions": [0,4]`},
		{`"p_positions": [[0],[2]]`, `"p_positions": [0,2,3]`},
		{`"p_positions": [0,2], "window": [4]`, `"p_positions": [0,2], "window": [5]`},
		{`"sums": [{"heaps": [1,3], "outcome": "P"}]`, `"sums": [{"heaps": [1,3], "outcome": "N"}]`},
		{`"sums": [{"heaps": [1,2], "grundy": 1}]`, `"sums": [{"heaps": [1,2], "outcome": "N", "grundy": 3}]`},
		{`"far": [[1000000000000, "P"]]`, `"far": [[1000000000000, "N"]]`},
		{`"far": [[7, 1]]`, `"far": [[7, 1], [8, 1]]`},
		{`"a": "misere -1", "b": "-1", "window": [9], "position": [0]`, `"a": "-1", "b": "-1", "window": [9], "position": [0]`},
		{`"a": "subtract {1,2}", "b": "subtract {1,2,4}", "status": "proved"`, `"a": "misere -1", "b": "-1", "status": "proved"`},
	} {
		text := fmt.Sprintf(`[{"game": "odd.game", %s}, {"game": "odd.game", %s}]`, pair[0], pair[1])
		results, err := corpus.Run(t.Context(), folder(text), search.Options{})
		require.NoError(t, err, text)
		assert.Empty(t, results[0].Failure, pair[0])
		assert.Contains(t, results[1].Failure, "expected", pair[1])
	}
}

func TestTheGrundyKeyChangesTheQuestion(t *testing.T) {
	results, err := corpus.Run(t.Context(), folder(`[
		{"subtract": [3,12,19], "preperiod": 13, "period": 15, "grundy": true},
		{"subtract": [3,12,19], "preperiod": 13, "period": 15, "grundy": false}]`), search.Options{})
	require.NoError(t, err)
	assert.Empty(t, results[0].Failure)
	assert.Contains(t, results[1].Failure, "Preperiod:10")
}

func TestNotesOnAGameAreKept(t *testing.T) {
	results, err := corpus.Run(t.Context(), folder(`[
		{"game": "subtract {1,3,...,9}", "period": 2, "grundy_period": 2}, {"game": "-1", "period": 2}]`), search.Options{})
	require.NoError(t, err)
	assert.Equal(t, 1, strings.Count(results[0].Note, "read as {(-1),(-3),(-5),(-7),(-9)}"), results[0].Note)
	assert.Empty(t, results[1].Note)
}

func TestCasesThatCheckNothingAreErrors(t *testing.T) {
	for text, want := range map[string]string{
		`[]`:                                                             "no cases",
		`{"a": "-1", "b": "-2", "window": [4]}`:                          "needs an answer",
		`{"a": "-1", "b": "-2", "positon": [1]}`:                         "unknown field",
		`{"game": "lost.game", "period": 2}`:                             "lost.game",
		`{"format": 2, "period": 2}`:                                     "upgrade",
		`{"game": "-1", "grundy": true}`:                                 "needs an answer",
		`{"game": "-1", "grundy": []}`:                                   "checks nothing",
		`{"game": "-1", "p_positions": []}`:                              "checks nothing",
		`{"game": "-1", "sums": [{"heaps": [1]}]}`:                       "must be",
		`{"game": "-1", "sums": [{"heaps": [1], "outcom": "P"}]}`:        "unknown field",
		`{"game": "-1", "far": [[1, null]]}`:                             "must be",
		`{"game": "-1", "period": 2, "grundy_preperiod": 3}`:             "needs grundy_period",
		`{"game": "(-1,0)", "grundy": [0]}`:                              "first_heap",
		`{"rule": "2:6", "steps": 2, "first_101": null, "grundy": true}`: "no Grundy values",
		`[{`: "my/case.json",
	} {
		_, err := corpus.Run(t.Context(), folder(text), search.Options{})
		assert.ErrorContains(t, err, want, text)
	}
}
