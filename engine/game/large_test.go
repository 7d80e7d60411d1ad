package game_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
)

func manyMoves(count int, format string) []byte {
	var text []byte
	for i := range count {
		text = fmt.Appendf(text, format, -1-i/1000, -i%1000)
	}
	return text
}

var moveFormats = []string{"(%d,%d)\n", "%d %d\n", "%d,%d\n"}

func TestReadingAllocatesNothingForAMove(t *testing.T) {
	for _, format := range moveFormats {
		text := manyMoves(5000, format)
		allocations := testing.AllocsPerRun(1, func() {
			g, _, err := game.Read(text)
			require.NoError(t, err)
			require.Len(t, g.Set(0), 5000)
		})
		assert.Less(t, allocations, 100.0, format)
	}
}

func TestReadingKeepsToItsMemory(t *testing.T) {
	for _, text := range [][]byte{manyMoves(20_000, moveFormats[0]), []byte("subtract {1..100000}")} {
		_, _, err := game.ReadContext(t.Context(), text, game.ReadOptions{MaxMemory: 1 << 20})
		assert.True(t, memory.Exceeded(err), err)
		_, _, err = game.ReadContext(t.Context(), text, game.ReadOptions{MaxMemory: 8 << 20})
		assert.NoError(t, err)
	}
}

// A fuse is a context that ends after it has been asked so many times.
type fuse struct {
	context.Context
	left int
}

func (f *fuse) Err() error {
	f.left--
	if f.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestReadingStopsInEveryPhase(t *testing.T) {
	text := append(manyMoves(10_000, moveFormats[0]), "(5000,-1)"...)
	for polls := 0; ; polls++ {
		ctx := &fuse{t.Context(), polls}
		g, _, err := game.ReadContext(ctx, text, game.ReadOptions{})
		if ctx.left >= 0 {
			require.NoError(t, err)
			assert.Equal(t, game.Weights{1, 5001}, g.Weights())
			assert.Greater(t, polls, 8)
			return
		}
		require.ErrorIs(t, err, context.Canceled)
	}
}

func TestRepeatedMovesCountOnce(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for count := range 200 {
		var moves []game.Move
		want := []game.Move{}
		for range count {
			m := game.Move{-random.IntN(9), -1 - random.IntN(9)}
			moves = append(moves, m)
			if !slices.ContainsFunc(want, func(kept game.Move) bool { return slices.Equal(kept, m) }) {
				want = append(want, m)
			}
		}
		g, err := game.New(2, moves...)
		require.NoError(t, err)
		require.Equal(t, want, g.Set(0))
	}
}

func BenchmarkRead(b *testing.B) {
	for _, format := range moveFormats {
		text := manyMoves(100_000, format)
		b.Run(fmt.Sprintf("%q", format), func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				_, _, err := game.Read(text)
				require.NoError(b, err)
			}
		})
	}
}

func BenchmarkNew(b *testing.B) {
	moves := []game.Move{{-5, -3}, {-3, 0}, {-3, 1}, {1, -4}}
	for b.Loop() {
		if _, err := game.New(2, moves...); err != nil {
			b.Fatal(err)
		}
	}
}
