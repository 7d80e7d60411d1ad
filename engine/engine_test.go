package engine_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/kernel"
	"github.com/pequiv/pequiv/internal/testgames"
)

func ExampleFirstDifference() {
	a, _ := game.Parse("{(-5,-3),(-3,0),(-3,1),(1,-4)}")
	b, _ := game.Parse("{(-3,0),(-3,1),(1,-4)}")
	fmt.Println(engine.FirstDifference(context.Background(), a, b, game.Cube(2, 256), engine.Options{}))
	// Output: (176,3) <nil>
}

// answers holds what the engine says about one question.
type answers struct {
	count             int
	histogram         []int
	first, pattern    game.Position
	analysis, another engine.Analysis
}

func ask(t *testing.T, a, b *game.Game, w game.Window, o engine.Options) (got answers) {
	t.Helper()
	var err error
	got.count, err = engine.Count(t.Context(), a, w, o)
	require.NoError(t, err)
	got.histogram, err = engine.Histogram(t.Context(), b, w, o)
	require.NoError(t, err)
	got.first, err = engine.FirstDifference(t.Context(), a, b, w, o)
	require.NoError(t, err)
	far := make(game.Position, w.Heaps)
	for j := range far {
		far[j] = w.Largest(j)
	}
	got.analysis, err = engine.Analyse(t.Context(), a, far, o)
	require.NoError(t, err)
	far[0] /= 2
	got.another, err = engine.Analyse(t.Context(), b, far, o)
	require.NoError(t, err)
	picture, err := game.ReadPicture([]byte("?#./#.?"))
	require.NoError(t, err)
	got.pattern, err = engine.FindPattern(t.Context(), b, picture, w, o)
	require.NoError(t, err)
	return got
}

func requireEveryPath(t *testing.T, a, b *game.Game, w game.Window, want answers) {
	t.Helper()
	for _, path := range kernel.Available() {
		t.Setenv("PEQUIV_KERNEL", path.String())
		for _, o := range []engine.Options{{}, engine.SmallTiles} {
			require.Equal(t, want, ask(t, a, b, w, o), "%v %+v, %v %+v on %v, %s %+v", a, a.Convention(), b, b.Convention(), w, path, o)
		}
	}
}

func TestFastPathsMatchThePlainEvaluator(t *testing.T) {
	source, differ, rounds := testgames.NewSource(1), 0, 600
	if testing.Short() {
		rounds = 60
	}
	source.Conventions = true
	for range rounds {
		a, b, w := source.Question()
		want := ask(t, a, b, w, engine.Plain)
		requireEveryPath(t, a, b, w, want)
		if want.first != nil {
			differ++
		}
	}
	assert.Greater(t, differ, rounds/4)
	assert.Less(t, differ, rounds*7/8)
}

// Rows of many vectors reach the assembly, and the tiles with their halos.
func TestLongRowsMatchThePlainEvaluator(t *testing.T) {
	source, rounds := testgames.NewSource(2), 36
	if testing.Short() {
		rounds = 10
	}
	for i := range rounds {
		heaps, reach := 2+i%5/4, []int{3, 4, 90}[i%3]
		source.Weighted = i%3 == 0
		w := game.Box(1500+source.IntN(1500), 1+source.IntN(12), 2)
		w.Heaps, w.Bounds = heaps, w.Bounds[:heaps]
		// Moves that fill the other heaps would be too much for the plain evaluator.
		a := source.Invariant(heaps, 5, reach)
		for !lowersOthers(a) {
			a = source.Invariant(heaps, 5, reach)
		}
		if i%4 == 0 && heaps == 2 {
			a = source.Modular(5, reach)
		}
		a = a.Under(source.Convention())
		b := source.WithMove(a, reach)
		for !lowersOthers(b) {
			b = source.WithMove(a, reach)
		}
		requireEveryPath(t, a, b, w, ask(t, a, b, w, engine.Plain))
	}
}

func lowersOthers(g *game.Game) bool {
	for _, m := range g.Moves() {
		if m[1] > 0 || m[len(m)-1] > 0 {
			return false
		}
	}
	return true
}

func TestLargeWindowsAgreeOnEveryPathAndThreadCount(t *testing.T) {
	source, rounds := testgames.NewSource(3), 8
	if testing.Short() {
		rounds = 4
	}
	for i := range rounds {
		source.Weighted = i%2 == 0
		a := source.Invariant(2, 6, 4).Under(testgames.Conventions[(i+i/4)%4])
		b, w := source.WithMove(a, 4), game.Box(600+source.IntN(1200), 600+source.IntN(1200))
		t.Setenv("PEQUIV_KERNEL", kernel.Go.String())
		requireEveryPath(t, a, b, w, ask(t, a, b, w, engine.Options{Threads: 1}))
	}
}

// The added move first applies at its own size, long after the games have
// begun to share their rows, and it leads to the P-position (0,0).
func TestLateDifferenceEndsTheSharing(t *testing.T) {
	a, b := testgames.Game("{(-1,0),(0,-1)}"), testgames.Game("{(-1,0),(0,-1),(-1500,-2)}")
	for _, o := range []engine.Options{{}, engine.SmallTiles} {
		first, err := engine.FirstDifference(t.Context(), a, b, game.Cube(2, 40000), o)
		require.NoError(t, err)
		assert.Equal(t, game.Position{1500, 2}, first)
	}
}

func TestPlainEvaluatorHasNoDepthLimit(t *testing.T) {
	outcome, err := engine.NewEvaluator(testgames.Game("-1"), engine.Options{}).Outcome(t.Context(), game.Position{1_000_001})
	require.NoError(t, err)
	assert.Equal(t, game.N, outcome)
}

func TestFarPositionOnOneHeap(t *testing.T) {
	// Taking 1 to 3 matches, the P-positions are the multiples of 4.
	got, err := engine.Analyse(t.Context(), testgames.Game("subtract {1,2,3}"), game.Position{400_000_000_000_002}, engine.Options{})
	require.NoError(t, err)
	assert.Equal(t, engine.Analysis{Outcome: game.N, Winning: game.Move{-2}}, got)
}

func TestHugeWindowsAreRefused(t *testing.T) {
	for _, q := range []struct {
		text string
		side int
	}{{"{(-1,-3),(-2,1)}", 1e12}, {"{(-1,0,0),(0,-2,1)}", 1e6}, {"{(-1,0,0,0,0,0,0,-1)}", 1e15}} {
		g := testgames.Game(q.text)
		_, err := engine.Count(t.Context(), g, game.Cube(g.Heaps(), q.side), engine.Options{})
		assert.ErrorContains(t, err, "the limit is 1.0 GiB")
	}
	_, err := engine.Count(t.Context(), testgames.Chaotic, game.Cube(2, 4096), engine.Options{MaxMemory: 1000})
	assert.ErrorContains(t, err, "estimated")
}

func TestInterruptionSaysHowFarTheGamesAgree(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	g := testgames.Chaotic
	_, err := engine.FirstDifference(ctx, g, g, game.Cube(2, 1<<20), engine.Options{Progress: func(float64) { cancel() }})
	var stop *engine.Interrupted
	require.ErrorAs(t, err, &stop)
	assert.ErrorIs(t, err, context.Canceled)
	assert.Positive(t, stop.Agreed)
	assert.Less(t, stop.Agreed, 1<<20)
}

func TestPeriodMatchesTheValues(t *testing.T) {
	const length = 12000
	source := testgames.NewSource(4)
	for i := range 200 {
		g := source.Invariant(1, 4-i%2*2, 12+i%2*150).Under(source.Convention())
		e, values := engine.NewEvaluator(g, engine.Options{}), make([]game.Value, length)
		for n := range values {
			values[n], _ = e.Value(t.Context(), game.Position{n})
		}
		var want engine.Cycle
		for want.Preperiod = length; want.Preperiod > length/3; {
			want.Period++
			want.Preperiod = length - want.Period
			for n := want.Preperiod - 1; n >= 0 && values[n] == values[n+want.Period]; n-- {
				want.Preperiod = n
			}
		}
		got, err := engine.Period(t.Context(), g, engine.Options{})
		require.NoError(t, err)
		require.Equal(t, want, got, "%v %+v", g, g.Convention())

		far := []game.Position{{game.MaxHeapSize}, {3}, {1<<40 + source.IntN(length)}}
		jumped, err := engine.Values(t.Context(), g, far, engine.Options{})
		require.NoError(t, err)
		for i, p := range far {
			n := min(p[0], want.Preperiod) + max(0, p[0]-want.Preperiod)%want.Period
			require.Equal(t, values[n], jumped[i], "%v %+v at %v", g, g.Convention(), p)
		}
	}
}
