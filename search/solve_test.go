package search_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/corpus"
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/search"
)

func ExampleSolve() {
	g, _ := game.Parse("{(-1,-3),(-2,1)}")
	solution, _ := search.Solve(context.Background(), g, search.Options{})
	far, _ := solution.Analyse(game.Position{100000000000010, 0})
	fmt.Println(solution.Verdict, solution.Method, far.Outcome)
	// Output: solved sectors P
}

func solve(t testing.TB, g *game.Game, effort int) search.Solution {
	t.Helper()
	s, err := search.Solve(t.Context(), g, search.Options{Effort: effort})
	require.NoError(t, err, "%v %+v", g, g.Convention())
	return s
}

func valueOf(a engine.Analysis) game.Value {
	switch {
	case a.Grundy != nil:
		return *a.Grundy
	case a.Outcome == game.P:
		return 0
	}
	return 1
}

func TestPublishedFansAreSolvedAsFarAsTheyGo(t *testing.T) {
	for _, row := range testgames.Fans(t, "fans.json") {
		s := solve(t, row.Game, 4)
		require.Equal(t, search.Solved, s.Verdict, row.Game)
		if s.Core < 100 {
			requireVerified(t, s.Certificate)
		}
		for _, far := range row.Far {
			a, err := s.Analyse(far.At)
			require.NoError(t, err)
			assert.Equal(t, far.Value, valueOf(a), "%v at %v", row.Game, far.At)
		}
		e, err := search.Analyse(t.Context(), row.Game, row.Far[0].At, search.Options{})
		require.NoError(t, err)
		assert.Equal(t, row.Far[0].Value, valueOf(e.Analysis))
		assert.Equal(t, search.Sectors, e.Method)
	}
}

func TestClosedFormsMatchTheEngine(t *testing.T) {
	source := testgames.NewSource(21)
	solved := 0
	const games = 200
	for range games {
		g := source.OnFewHeaps()
		s := solve(t, g, 3)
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

// The count is that of the C baseline, which knows nothing of sectors.
func TestThePapersChaoticGameSettlesIntoSectors(t *testing.T) {
	s := solve(t, testgames.Chaotic, 6)
	require.Equal(t, search.Solved, s.Verdict)
	tally, err := s.Count(t.Context(), game.Cube(2, 131072))
	require.NoError(t, err)
	assert.Equal(t, "4792697106", tally.PPositions.String())
}

func TestUnknownSaysHowFarItLooked(t *testing.T) {
	g, err := corpus.Game("unsolved")
	require.NoError(t, err)
	s := solve(t, g, 4)
	assert.Equal(t, search.Unknown, s.Verdict)
	assert.Equal(t, 1024, s.SearchedBelow)
	assert.Nil(t, s.Certificate)
	_, err = s.Analyse(game.Position{1, 1})
	assert.Error(t, err)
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
		assert.Equal(t, solve(t, g, 1).Verdict, solve(t, mirror, 1).Verdict, g)
	}
}
