package engine_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
)

func BenchmarkCount(b *testing.B) {
	for _, threads := range []int{1, 2} {
		b.Run(fmt.Sprint("threads=", threads), func(b *testing.B) {
			for b.Loop() {
				_, err := engine.Count(b.Context(), testgames.Chaotic, game.Cube(2, 131072), engine.Options{Threads: threads})
				require.NoError(b, err)
			}
		})
	}
}

func BenchmarkConventions(b *testing.B) {
	questions := []struct {
		name   string
		game   *game.Game
		window game.Window
	}{
		{"two heaps", testgames.Chaotic, game.Cube(2, 32768)},
		{"three heaps", testgames.Game("{(-3,1,1),(1,-3,1),(1,1,-3),(-1,0,0),(0,-2,-1)}"), game.Cube(3, 512)},
		{"one heap", testgames.Game("subtract {13,24,42,53,66}"), game.Box(100_000_000)},
	}
	for _, q := range questions {
		for i, name := range []string{"normal", "misere", "grundy", "misere grundy"} {
			b.Run(q.name+"/"+name, func(b *testing.B) {
				for b.Loop() {
					_, err := engine.Histogram(b.Context(), q.game.Under(testgames.Conventions[i]), q.window, engine.Options{Threads: 1})
					require.NoError(b, err)
				}
			})
		}
	}
}

func BenchmarkEndings(b *testing.B) {
	for _, until := range []string{"", "x + y <= 2", "x = 0 or y = 0", "x >= 2*y", "(x + y) mod 7 = 3"} {
		g := testgames.End(testgames.Chaotic, testgames.Condition{Text: until}, false).Game
		for _, side := range []int{8192, 65536} {
			b.Run(fmt.Sprint(side, "/", until), func(b *testing.B) {
				for b.Loop() {
					_, err := engine.Count(b.Context(), g, game.Cube(2, side), engine.Options{Threads: 1})
					require.NoError(b, err)
				}
			})
		}
	}
}

func BenchmarkValuesOfAHundredHugeHeaps(b *testing.B) {
	g := testgames.Game("subtract {3,12,19}").Under(game.Convention{Grundy: true})
	var heaps []game.Position
	for i := range 100 {
		heaps = append(heaps, game.Position{game.MaxHeapSize - i})
	}
	for b.Loop() {
		_, err := engine.Values(b.Context(), g, heaps, engine.Options{})
		require.NoError(b, err)
	}
}
