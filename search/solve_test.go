package search_test

import (
	"context"
	"encoding/json"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/corpus"
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/testproofs"
	"github.com/pequiv/pequiv/search"
)

func ExampleSolve() {
	g, _ := game.Parse("{(-1,-3),(-2,1)}")
	solution, _ := search.Solve(context.Background(), g, search.Options{})
	far, _ := solution.Analyse(game.Position{100000000000010, 0})
	fmt.Println(solution.Verdict, solution.Method, far.Outcome)
	// Output: solved sectors P
}

func TestClosedFormsMatchTheEngine(t *testing.T) {
	source := testgames.NewSource(21)
	solved := 0
	const games = 200
	for range games {
		g := source.OnFewHeaps()
		s := testproofs.Solve(t, g, 3)
		if s.Verdict != search.Solved {
			continue
		}
		solved++
		w, p := game.Cube(g.Heaps(), 1), make(game.Position, g.Heaps())
		for j := range p {
			w.Bounds[j] = 1 + source.IntN([]int{5, 60, 700}[source.IntN(3)])
			p[j] = source.IntN(700)
		}
		got, err := s.Count(t.Context(), w)
		require.NoError(t, err)
		want, err := search.Count(t.Context(), g, w, search.Options{Backend: search.Engine})
		require.NoError(t, err)
		require.Equal(t, fmt.Sprint(want.PPositions, want.ByValue), fmt.Sprint(got.PPositions, got.ByValue), "%v %+v on %v", g, g.Convention(), w)

		byForm, err := s.Analyse(p)
		require.NoError(t, err)
		bySweep, err := engine.Analyse(t.Context(), g, p, engine.Options{})
		require.NoError(t, err)
		require.Equal(t, bySweep, byForm, "%v at %v", g, p)
	}
	assert.Greater(t, solved, games*9/10)
}

// With the moves (-1,0) and (0,-1), P is an even total. With (-1,-1) alone, it is
// an even smaller heap, and 2(W−k)−1 positions have k for that.
func TestCountsPassSixtyFourBits(t *testing.T) {
	for text, want := range map[string]string{
		"{(-1,0),(0,-1)}": "500000000000000000000000000000",
		"{(-1,-1)}":       "500000000000000500000000000000",
		"subtract {1,2}":  "333333333333334",
	} {
		g := testgames.Game(text)
		tally, err := search.Count(t.Context(), g, game.Cube(g.Heaps(), game.MaxHeapSize), search.Options{})
		require.NoError(t, err)
		assert.Equal(t, want, tally.PPositions.String(), text)
	}
}

func TestUnknownSaysHowFarItLooked(t *testing.T) {
	g, err := corpus.Game("unsolved")
	require.NoError(t, err)
	s := testproofs.Solve(t, g, 4)
	assert.Equal(t, search.Unknown, s.Verdict)
	assert.Equal(t, 1024, s.SearchedBelow)
	assert.Nil(t, s.Certificate)
	_, err = s.Analyse(game.Position{1, 1})
	assert.Error(t, err)
}

func TestOnlyOneHeapHasAPeriod(t *testing.T) {
	one, two := testproofs.Solve(t, testgames.Game("subtract {1,2}"), 1), testproofs.Solve(t, testgames.TwoSectors, 1)
	assert.Equal(t, []int{3, 3}, []int{one.Period, one.Cycle.Period})
	assert.Nil(t, two.Cycle)
	assert.Zero(t, two.Period)
	text, err := json.Marshal(one)
	require.NoError(t, err)
	assert.Contains(t, string(text), `"preperiod":0,"period":3`)
}

func TestEffortSpentDoesNotDependOnTheWording(t *testing.T) {
	s := testproofs.Solve(t, testgames.Chaotic, 1)
	assert.False(t, search.Conclusion{Verdict: search.Unknown, Reason: s.Reason}.EffortSpent())
	s.Reason = "reworded"
	assert.True(t, s.EffortSpent())
}
