package engine_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/testgames"
)

func listed(t testing.TB, heaps, moves int, move func(i int) game.Move) *game.Game {
	t.Helper()
	list := make([]game.Move, moves)
	for i := range list {
		list[i] = move(i)
	}
	g, err := game.New(heaps, list...)
	require.NoError(t, err)
	return g
}

func nimByOnes(t testing.TB, heaps int) *game.Game {
	return listed(t, heaps, heaps, func(i int) game.Move {
		m := make(game.Move, heaps)
		m[i] = -1
		return m
	})
}

func errOf[T any](_ T, err error) error { return err }

// A call is a question that would take long.
type call func(ctx context.Context, o engine.Options) error

func endlessCalls(t *testing.T) map[string]call {
	const many, huge = 100_000, game.MaxHeapSize
	far := listed(t, 1, many, func(i int) game.Move { return game.Move{-64 - 7*i - i*i%5} })
	dense := listed(t, 2, many, func(i int) game.Move { return game.Move{-1 - i%400, -i / 400} })
	wide := nimByOnes(t, game.MaxHeaps)
	left, right := testgames.Game("{(-2,1)}"), testgames.Game("{(1,-1)}")
	var names, terms []string
	for i := range 97 {
		names = append(names, fmt.Sprint("x", i))
	}
	for i := range 5000 {
		terms = append(terms, names[i%97]+" & "+names[i%89])
	}
	rule := testgames.Rule("f(" + strings.Join(names, ",") + ") = " + strings.Join(terms, " | "))
	view := engine.View{From: game.Position{0, 0}, Y: 1, Width: 1 << 20, Height: 1 << 20, ScaleX: 1 << 12, ScaleY: 1 << 12}
	count := func(g *game.Game, w game.Window) call {
		return func(ctx context.Context, o engine.Options) error { return errOf(engine.Count(ctx, g, w, o)) }
	}
	analyse := func(g *game.Game, p ...int) call {
		return func(ctx context.Context, o engine.Options) error { return errOf(engine.Analyse(ctx, g, p, o)) }
	}
	return map[string]call{
		"register": count(far, game.Box(huge)),
		"values of one heap": func(ctx context.Context, o engine.Options) error {
			return errOf(engine.Histogram(ctx, far.Under(grundy), game.Box(huge), o))
		},
		"values": func(ctx context.Context, o engine.Options) error {
			return errOf(engine.Histogram(ctx, dense.Under(grundy), game.Cube(2, 100_000), o))
		},
		"list": func(ctx context.Context, o engine.Options) error {
			return engine.ListP(ctx, testgames.Chaotic, game.Cube(2, 1_000_000), o, func(game.Position) error { return nil })
		},
		"layers":       count(dense, game.Cube(2, 100_000)),
		"bands":        count(testgames.Chaotic, game.Cube(2, 10_000_000)),
		"cells":        count(wide, game.Window{Heaps: game.MaxHeaps, Bounds: []int{64, 64}, Rest: 1}),
		"far heap":     analyse(far, huge),
		"far position": analyse(testgames.Chaotic, 100_000_000, 100_000_000),
		"many options": analyse(dense, 100_000, 100_000),
		"plain": func(ctx context.Context, o engine.Options) error {
			return errOf(engine.NewEvaluator(dense, o).Outcome(ctx, game.Position{5000, 5000}))
		},
		"period": func(ctx context.Context, o engine.Options) error { return errOf(engine.Period(ctx, far, o)) },
		"raster": func(ctx context.Context, o engine.Options) error { return errOf(engine.Draw(ctx, dense, nil, view, o)) },
		"tables": func(ctx context.Context, o engine.Options) error {
			return errOf(engine.Draw(ctx, left, right, engine.View{From: view.From, Y: 1, Width: 1 << 15, Height: 1 << 15, ScaleX: 64, ScaleY: 64}, o))
		},
		"history": func(ctx context.Context, o engine.Options) error { return errOf(engine.DrawRule(ctx, rule, view, o)) },
	}
}

// A phase that neither reported nor looked up would run into the test's time limit.
func TestLongWorkReportsProgressAndStops(t *testing.T) {
	for name, work := range endlessCalls(t) {
		t.Run(name, func(t *testing.T) {
			for _, patience := range []int{1, 100} {
				ctx, cancel := context.WithCancel(t.Context())
				reports := 0
				err := work(ctx, engine.Options{Progress: func(done float64) {
					assert.True(t, 0 <= done && done <= 1, done)
					reports++
					if reports == patience {
						cancel()
					}
				}})
				cancel()
				require.ErrorIs(t, err, context.Canceled)
				assert.LessOrEqual(t, reports, patience+2)
			}
		})
	}
}

func TestLongWorkKeepsToItsMemory(t *testing.T) {
	for name, work := range endlessCalls(t) {
		err := work(t.Context(), engine.Options{MaxMemory: 20_000})
		assert.True(t, memory.Exceeded(err), "%s: %v", name, err)
	}
}

// A position is P when its total is even.
func TestNimByOnesOnTheMostHeaps(t *testing.T) {
	g, w := nimByOnes(t, game.MaxHeaps), game.Window{Heaps: game.MaxHeaps, Bounds: []int{2, 2}, Rest: 1}
	for _, o := range []engine.Options{{}, engine.Plain} {
		count, err := engine.Count(t.Context(), g, w, o)
		require.NoError(t, err)
		assert.Equal(t, 2*(game.MaxHeaps-1), count)
	}
}

func TestTheLargestHeapIsAllowed(t *testing.T) {
	got, err := engine.Analyse(t.Context(), testgames.Game("subtract {1,2}"), game.Position{game.MaxHeapSize}, engine.Options{})
	require.NoError(t, err)
	assert.Equal(t, game.Move{-1}, got.Winning, "10^15 is 1 mod 3")

	// Play may pass the limit.
	g := testgames.Game("{(1,-2)}")
	got, err = engine.Analyse(t.Context(), g, game.Position{game.MaxHeapSize, 6}, engine.Options{})
	require.NoError(t, err)
	assert.Equal(t, game.N, got.Outcome)
	_, err = engine.Analyse(t.Context(), g, game.Position{game.MaxHeapSize + 1, 6}, engine.Options{})
	assert.ErrorContains(t, err, "off the board")
}
