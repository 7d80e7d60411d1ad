package census

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/search"
)

var twoShards = []Shard{{1, 2}, {2, 2}}

func copyShards(t *testing.T, frozen string) (dir string) {
	t.Helper()
	dir = t.TempDir()
	for _, s := range twoShards {
		require.NoError(t, os.WriteFile(filepath.Join(dir, s.file()), read(t, frozen, s.file()), 0o600))
	}
	return dir
}

func TestFrozenCensuses(t *testing.T) {
	for _, frozen := range []string{"testdata/format1", "testdata/format2", "testdata/format3"} {
		dir := copyShards(t, frozen)
		s, err := Merge(t.Context(), Config{Dir: dir})
		require.NoError(t, err)
		requireSameResults(t, frozen, dir)
		if s.Format == laterFormat {
			assert.Equal(t, read(t, frozen, "unsolved.csv"), read(t, dir, "unsolved.csv"))
		}
		if s.Format == listFormat {
			assert.Equal(t, read(t, frozen, pairsFile), read(t, dir, pairsFile))
		}
	}
}

func TestAHalfFinishedShardOfFormat1ResumesInThatFormat(t *testing.T) {
	const frozen = "testdata/format1"
	dir := copyShards(t, frozen)
	name := twoShards[0].file()
	half := read(t, dir, name)
	half = half[:len(half)/2]
	require.NoError(t, os.WriteFile(filepath.Join(dir, name), half, 0o600))
	run(t, Config{Space: search.Space{Heaps: 2, Range: 3, Moves: 2}, Dir: dir, Shard: twoShards[0]})
	assert.True(t, bytes.HasPrefix(read(t, dir, name), half[:bytes.LastIndexByte(half, '\n')]))

	s, err := Merge(t.Context(), Config{Dir: dir})
	require.NoError(t, err)
	assert.Equal(t, plainFormat, s.Format)
	assert.Positive(t, s.Deciders[bySectors])
	assert.Equal(t, read(t, frozen, "latest.csv"), read(t, dir, "latest.csv"))
	got := rows(t, dir, "census.csv")
	for i, want := range rows(t, frozen, "census.csv") {
		require.Equal(t, want[:3], got[i][:3])
	}
}

func TestAJournalOfAnotherVariantIsForeign(t *testing.T) {
	for flag, v := range map[string]Variant{"--misere": {Misere: true}, "--grundy": {Grundy: true}, "--subtraction": {Subtraction: true}} {
		dir, other := t.TempDir(), t.TempDir()
		run(t, Config{Space: tiny, Dir: dir, Shard: twoShards[0]})
		run(t, Config{Space: tiny, Variant: v, Dir: other, Shard: twoShards[1]})
		_, err := Run(t.Context(), Config{Space: tiny, Dir: other, Effort: 1})
		assert.ErrorContains(t, err, "another census (--heaps 2 --range 2 --moves 2 "+flag+")")
		_, err = Merge(t.Context(), Config{Variant: v, Dir: dir})
		assert.ErrorContains(t, err, "no journal of this census")

		name := twoShards[1].file()
		assert.Contains(t, string(read(t, other, name)), `{"format":2,`)
		require.NoError(t, os.Rename(filepath.Join(other, name), filepath.Join(dir, name)))
		_, err = Merge(t.Context(), Config{Dir: dir})
		assert.ErrorContains(t, err, name+" is foreign")
	}
}

func TestANewerJournalAsksForAnUpgrade(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "census.journal"), line(header{Format: listFormat + 1}), 0o600))
	_, err := Merge(t.Context(), Config{Dir: dir})
	assert.ErrorContains(t, err, "upgrade pequiv")
}

func TestSubtractionKeepsToMovesThatAddNothing(t *testing.T) {
	dir := t.TempDir()
	s := run(t, Config{Space: tiny, Variant: Variant{Subtraction: true}, Dir: dir})
	assert.Equal(t, 8+8*7/2, s.Games)
	for _, row := range rows(t, dir, "census.csv") {
		assert.False(t, strings.ContainsAny(strings.NewReplacer("-1", "", "-2", "").Replace(row[0]), "12"), row[0])
	}
}
