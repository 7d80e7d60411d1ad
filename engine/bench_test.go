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
