package search_test

import (
	"context"
	"encoding/json"
	"fmt"
	"io/fs"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/corpus"
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/testproofs"
	"github.com/pequiv/pequiv/search"
	"github.com/pequiv/pequiv/search/solver"
)

func ExampleProve() {
	a, _ := game.Parse("{(-1,-1),(-1,0),(0,-1)}")
	b, _ := game.Parse("{(-1,-1),(-1,0),(0,-1),(1,-3)}")
	result, err := search.Prove(context.Background(), a, b, search.Options{Effort: 4})
	fmt.Println(result.Verdict, err)
	// Output: equivalent <nil>
}

type pairCase struct{ A, B, Why string }

func readPairs(t *testing.T, file string) (cases []pairCase) {
	t.Helper()
	data, err := fs.ReadFile(corpus.Files(), "cases/"+file)
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(data, &cases))
	return cases
}

func TestPairsThatDifferAnywhereAreNotEquivalent(t *testing.T) {
	for _, c := range readPairs(t, "differences.json") {
		a, b := testgames.Game(c.A), testgames.Game(c.B)
		want := testproofs.PlainDifference(t, a, b, game.Cube(a.Heaps(), []int{0, 300, 200, 12}[a.Heaps()]))
		e := testproofs.Prove(t, a, b, search.Options{})
		assert.Equal(t, want, e.Position, c)
		assert.Equal(t, want == nil, e.Verdict == search.Equivalent, c)
		testproofs.RequireValid(t, e.Certificate)
	}
}

func TestKnownEquivalencesAreProvedAndVerified(t *testing.T) {
	for _, c := range readPairs(t, "equivalences.json") {
		e := testproofs.Prove(t, testgames.Game(c.A), testgames.Game(c.B), search.Options{})
		require.Equal(t, search.Equivalent, e.Verdict, c)
		testproofs.RequireValid(t, e.Certificate)
		assert.Len(t, e.Proof.LemmaPictures(), e.Proof.Lemmas)
	}
}

func TestProveWithAnOutsideSolver(t *testing.T) {
	cadical, err := solver.Command(testgames.Tool(t, "cadical"))
	require.NoError(t, err)
	for _, c := range readPairs(t, "equivalences.json")[:8] {
		testproofs.RequireValid(t, testproofs.Prove(t, testgames.Game(c.A), testgames.Game(c.B), search.Options{Solver: cadical}).Certificate)
	}
}

func TestProveOnEveryKindOfGame(t *testing.T) {
	for _, pair := range [][2]string{
		{"mod 2; 0: (0,-1); 1: (0,-1) (-1,-3)", "{(0,-1)}"},
		{"mod 2; 0: (0,-1); 1: (0,-1) (-1,-3)", "mod 3; 0: (0,-1); 1: (0,-1) (0,-5); 2: (0,-1)"},
		{"{(-1,0),(-1,3)}", "{(-1,0)}"},
		{"{(-1,0),(0,-1),(-1,2)}", "{(-1,0),(0,-1),(2,-1)}"}, // with no weights in common
		{"{(-1,0,0,0,0),(0,0,0,0,-1)}", "{(-1,0,0,0,0),(0,0,0,0,-1),(-2,1,0,-1,-1)}"},
		{"subtract {1,4,10}", "subtract {1,4,10,1101}"},
	} {
		a, b := testgames.Game(pair[0]), testgames.Game(pair[1])
		require.Nil(t, testproofs.PlainDifference(t, a, b, game.Cube(a.Heaps(), []int{0, 5000, 20, 0, 0, 4}[a.Heaps()])), pair)
		e := testproofs.Prove(t, a, b, search.Options{})
		require.Equal(t, search.Equivalent, e.Verdict, pair)
		testproofs.RequireValid(t, e.Certificate)
	}
}

func TestUnknownNamesAWindowThatAgrees(t *testing.T) {
	e, err := search.Prove(t.Context(), lateA, lateB, search.Options{Effort: 1})
	require.NoError(t, err)
	require.Equal(t, search.Unknown, e.Verdict)
	assert.False(t, e.Window.Contains(game.Position{176, 3}))
	assert.Nil(t, e.Certificate)
}

func TestAllThreeInputRulesAreSettled(t *testing.T) {
	verdicts := map[search.Verdict]int{}
	for code := 0; code < 256; code += 2 {
		rule := testgames.Rule(fmt.Sprint("3:", code))
		r, err := search.ProveNo101(t.Context(), rule, search.Options{Effort: 4})
		require.NoError(t, err)
		first, err := engine.First101(t.Context(), rule, 600, engine.Options{})
		require.NoError(t, err)
		require.Equal(t, first, r.First, rule)
		verdicts[r.Verdict]++
		testproofs.RequireValid(t, r.Certificate)
	}
	assert.Equal(t, map[search.Verdict]int{search.Never: 90, search.Occurs: 38}, verdicts)
}

// With the moves (-1,0) and (0,-1), a position is P when its total is even. So
// exactly the moves of odd total can be added.
func TestMovesOfTheParityGame(t *testing.T) {
	g := testgames.Game("{(-1,0),(0,-1),(-2,-1)}")
	for _, anyWeights := range []bool{false, true} {
		report, err := search.Moves(t.Context(), g, search.MoveQuery{Range: 2, AnyWeights: anyWeights}, search.Options{Effort: 4})
		require.NoError(t, err)
		want := []game.Move{{-2, 1}, {-1, -2}, {1, -2}}
		if anyWeights {
			want = append(want, game.Move{-1, 2}, game.Move{2, -1})
		}
		slices.SortFunc(want, slices.Compare)
		assert.Equal(t, search.MoveReport{Removable: []game.Move{{-2, -1}}, Addable: want, Undecided: []game.Move{}}, report)
	}
	report, err := search.Moves(t.Context(), lateA, search.MoveQuery{}, search.Options{Effort: 1})
	require.NoError(t, err)
	assert.Equal(t, []game.Move{{-5, -3}}, report.Undecided)
}
