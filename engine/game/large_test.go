package game_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"runtime"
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

// allocated is the bytes that work asks for in all, garbage included.
func allocated(work func()) int {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return int(after.TotalAlloc - before.TotalAlloc)
}

func TestReadingNeverAllocatesBeyondItsLimit(t *testing.T) {
	for _, text := range []string{
		"subtract {1..60000}", "range(1,60000)", "subtract {(1,1),…,(40000,40000)}", "subtract {(j,k) : 1<=j,k<=200}", "subtract {2..60000,1}",
		"subtract {1..30000} ∪ {30001..60000}", "subtract {1..30000} except {5}", "subtract {k : 1<=k<=30000} ∪ {k : 1<=k<=30000}",
		string(manyMoves(30_000, "%d\xa0%d\r\n")), string(manyMoves(30_000, "(%d,%d)\r\n")),
	} {
		data := []byte(text)
		var err error
		for limit := 1 << 19; limit == 1<<19 || memory.Exceeded(err); limit += limit / 2 {
			used := allocated(func() { _, _, err = game.ReadContext(t.Context(), data, game.ReadOptions{MaxMemory: int64(limit)}) })
			const planning = 1 << 18
			assert.Less(t, used, limit+planning, "%.50q", text)
		}
		assert.NoError(t, err, "%.50q", text)
	}
}

func TestAHugeGameIsSpeltInOneAllocation(t *testing.T) {
	g, err := game.Parse("subtract {1..100000}")
	require.NoError(t, err)
	size := len(g.String())
	assert.Less(t, allocated(func() { _ = g.String() }), size+size/8)
	assert.Less(t, allocated(func() { g.File("") }), size+size/8)
}
