package census

import (
	"cmp"
	"context"
	"math/rand/v2"
	"os"
	"path/filepath"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/search"
	"github.com/pequiv/pequiv/search/solver"
)

// failing is a solver that never answers.
type failing struct{ err error }

func (f failing) Solve(context.Context, solver.Question) (solver.Answer, error) {
	return solver.Answer{}, f.err
}

var tiny = search.Space{Heaps: 2, Range: 2, Moves: 2}

// pairwise has too many heaps for a fan, so its proofs need a solver.
var pairwise = search.Space{Heaps: 3, Range: 1, Moves: 2}

func TestWhatASolverGaveUpOnIsTriedAgain(t *testing.T) {
	whole, dir := t.TempDir(), t.TempDir()
	run(t, Config{Space: pairwise, Dir: whole, Effort: 2})
	first := run(t, Config{Space: pairwise, Dir: dir, Effort: 2, Search: search.Options{Solver: failing{solver.ErrGaveUp}}})
	require.Positive(t, first.Holdouts)
	assert.True(t, first.GaveUp)
	assert.False(t, run(t, Config{Space: pairwise, Dir: dir, Effort: 2}).GaveUp)
	requireSameResults(t, whole, dir)
}

func TestAnInterruptedSolverInterruptsTheCensus(t *testing.T) {
	c := Config{Space: pairwise, Dir: t.TempDir(), Effort: 2, Search: search.Options{Solver: failing{context.Canceled}}}
	_, err := Run(t.Context(), c)
	require.ErrorIs(t, err, context.Canceled)
	c.Search.Solver = nil
	assert.Zero(t, run(t, c).Holdouts)
}

func TestOnlyAMergeNeedsEveryJournal(t *testing.T) {
	dir := t.TempDir()
	const name = "shard-2-of-2.journal"
	require.NoError(t, os.Mkdir(filepath.Join(dir, name), 0o700))
	var warning error
	run(t, Config{Space: tiny, Dir: dir, Shard: Shard{1, 2}, Warn: func(err error) { warning = err }})
	assert.ErrorContains(t, warning, "cannot read "+name)
	_, err := Merge(t.Context(), Config{Dir: dir})
	assert.ErrorContains(t, err, "cannot read "+name)
	_, err = Run(t.Context(), Config{Space: tiny, Dir: dir, Shard: Shard{2, 2}, Effort: 1})
	assert.ErrorContains(t, err, "cannot read "+name)
}

func TestARecordOfOtherGamesIsDamage(t *testing.T) {
	dir := t.TempDir()
	run(t, Config{Space: tiny, Dir: dir})
	text := append(read(t, dir, "census.journal"), line(&record{Effort: 9, Proofs: []proof{{A: 0, B: 1 << 30}}})...)
	require.NoError(t, os.WriteFile(filepath.Join(dir, "census.journal"), text, 0o600))
	_, err := Merge(t.Context(), Config{Dir: dir})
	assert.ErrorContains(t, err, "is cut")
}

func TestMemoryIsCheckedFirst(t *testing.T) {
	dir := t.TempDir()
	_, err := Run(t.Context(), Config{Space: search.Space{Heaps: 2, Range: 9, Moves: 9}, Dir: dir, Effort: 1})
	assert.True(t, memory.Exceeded(err), err)
	require.NoError(t, os.WriteFile(filepath.Join(dir, "census.journal"), make([]byte, 1<<20), 0o600))
	_, err = Merge(t.Context(), Config{Dir: dir, Space: tiny, Search: search.Options{Engine: engine.Options{MaxMemory: 1 << 20}}})
	assert.True(t, memory.Exceeded(err), err)
}

// A fuse is a context that ends when it has been looked at so many times.
type fuse struct {
	context.Context
	left atomic.Int64
}

func (f *fuse) Err() error {
	if f.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestAMergeStopsAnywhereAndKeepsTheOldResults(t *testing.T) {
	dir := t.TempDir()
	run(t, Config{Space: tiny, Dir: dir})
	results := []string{"census.csv", "holdouts.csv", "latest.csv", "proofs.csv", "census.json"}
	for _, name := range results {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte("old"), 0o600))
	}
	before, err := os.ReadDir(dir)
	require.NoError(t, err)
	for looks := int64(0); ; looks++ {
		ctx := &fuse{Context: t.Context()}
		ctx.left.Store(looks)
		_, err := Merge(ctx, Config{Dir: dir, Space: tiny})
		if err == nil {
			require.Greater(t, int(looks), len(rows(t, dir, "census.csv")))
			break
		}
		require.ErrorIs(t, err, context.Canceled)
		for _, name := range results {
			require.Equal(t, "old", string(read(t, dir, name)))
		}
	}
	after, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Len(t, after, len(before))
}

func TestAStoppedSortEndsSoon(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	compared := 0
	err := sortUnlessStopped(ctx, rand.New(rand.NewPCG(1, 1)).Perm(100*stride), func(a, b int) int {
		cancel()
		compared++
		return cmp.Compare(a, b)
	})
	require.ErrorIs(t, err, context.Canceled)
	assert.LessOrEqual(t, compared, stride+1)
}
