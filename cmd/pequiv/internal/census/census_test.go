package census

import (
	"bytes"
	"context"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/search"
)

var small = search.Space{Heaps: 2, Range: 2, Moves: 4}

func run(t *testing.T, c Config) *Summary {
	t.Helper()
	if c.Effort == 0 {
		c.Effort = DefaultEffort
	}
	s, err := Run(t.Context(), c)
	require.NoError(t, err)
	return s
}

func read(t *testing.T, dir, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(dir, name))
	require.NoError(t, err)
	return data
}

func rows(t *testing.T, dir, name string) [][]string {
	t.Helper()
	all, err := csv.NewReader(bytes.NewReader(read(t, dir, name))).ReadAll()
	require.NoError(t, err)
	return all[1:]
}

func requireSameResults(t *testing.T, want, got string) {
	t.Helper()
	for _, name := range []string{"census.csv", "holdouts.csv", "latest.csv", "proofs.csv", "census.json"} {
		require.Equal(t, string(read(t, want, name)), string(read(t, got, name)), name)
	}
}

// The figures are those of an independent trial of the method.
func TestRangeThreeWithFourMoves(t *testing.T) {
	s := run(t, Config{Space: search.Space{Heaps: 2, Range: 3, Moves: 4}, Dir: t.TempDir()})
	assert.Equal(t, [3]int{7546, 4144, 0}, [3]int{s.Games, s.Classes, s.Holdouts})
	assert.Equal(t, game.Position{16, 10}, s.Latest[0].Position)
}

func TestClassesAreThoseOfThePlainEvaluator(t *testing.T) {
	oneHeap, threeHeaps := search.Space{Heaps: 1, Range: 9, Moves: 3}, search.Space{Heaps: 3, Range: 1, Moves: 3}
	sides := map[scope]int{{Space: threeHeaps}: 8, {Space: search.Space{Heaps: 2, Range: 3, Moves: 2}, Variant: Variant{Subtraction: true}}: 24}
	sides[scope{Space: small}] = 16
	for _, c := range testgames.Conventions {
		v := Variant{Misere: c.Misere, Grundy: c.Grundy}
		sides[scope{Space: search.Space{Heaps: 2, Range: 2, Moves: 3}, Variant: v}] = 16
		sides[scope{Space: oneHeap, Variant: v}] = 120
	}
	for s, side := range sides {
		dir, f := t.TempDir(), s.Space
		require.Zero(t, run(t, Config{Space: f, Variant: s.Variant, Dir: dir}).Holdouts)
		read := func(text string) *game.Game {
			g := testgames.Game(text)
			require.Equal(t, text, g.String())
			require.Equal(t, s.Misere, g.Convention().Misere)
			return g.Under(s.convention())
		}
		late := rows(t, dir, "latest.csv")
		require.NotEmpty(t, late)
		for _, row := range late {
			c, err := search.FindDiff(t.Context(), read(row[0]), read(row[1]), game.Cube(f.Heaps, side), search.Options{Backend: search.Engine})
			require.NoError(t, err)
			require.Equal(t, c.Position.String(), row[2])
		}
		classes := map[string]string{}
		for _, row := range rows(t, dir, "census.csv") {
			outcomes := plainValues(read(row[0]), game.Cube(f.Heaps, side).Positions())
			require.Equal(t, classes[outcomes] == "", row[2] == "representative", row)
			if classes[outcomes] == "" {
				classes[outcomes] = fmt.Sprint(len(classes) + 1)
			}
			require.Equal(t, classes[outcomes], row[1], row)
		}
	}
}

func TestShardsDivideTheWorkAndGiveTheSameResults(t *testing.T) {
	whole, dir := t.TempDir(), t.TempDir()
	run(t, Config{Space: small, Dir: whole})
	merge := func() error {
		_, err := Merge(t.Context(), Config{Dir: dir})
		return err
	}
	records := 0
	for i := range 3 {
		shard, err := ParseShard(fmt.Sprint(i, "/3"))
		require.NoError(t, err)
		if i == 2 {
			require.ErrorContains(t, merge(), "shard 2/3 is missing")
		}
		require.Nil(t, run(t, Config{Space: small, Dir: dir, Shard: shard}))
		records += bytes.Count(read(t, dir, shard.file()), []byte("\n")) - 1
	}
	assert.Equal(t, bytes.Count(read(t, whole, "census.journal"), []byte("\n"))-1, records)
	require.NoError(t, merge())
	requireSameResults(t, whole, dir)

	const name = "shard-1-of-3.journal"
	good := read(t, dir, name)
	other := t.TempDir()
	run(t, Config{Space: search.Space{Heaps: 2, Range: 1, Moves: 2}, Dir: other, Shard: Shard{1, 3}})
	for _, bad := range []struct {
		data []byte
		want string
	}{
		{good[:len(good)-9], "shard 1/3 is cut"},
		{good[:bytes.IndexByte(good, '\n')+1], "shard 1/3 is cut"},
		{good[:9], name + " is cut"},
		{bytes.Replace(good, []byte(`"a":`), []byte(`"a":1`), 1), "shard 1/3 is cut"},
		{read(t, other, name), name + " is foreign"},
		{read(t, dir, "shard-2-of-3.journal"), name + " is foreign"},
	} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), bad.data, 0o600))
		assert.ErrorContains(t, merge(), bad.want)
	}
}

func TestResumingGivesTheSameResults(t *testing.T) {
	whole, dir := t.TempDir(), t.TempDir()
	run(t, Config{Space: small, Dir: whole})
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	c := Config{Space: small, Dir: dir, Effort: DefaultEffort}
	c.Search.Engine.Progress = func(done float64) {
		if done > 0.5 {
			cancel()
		}
	}
	_, err := Run(ctx, c)
	require.ErrorIs(t, err, context.Canceled)
	// As after kill -9, the last line is cut short.
	journal := read(t, dir, "census.journal")
	require.NoError(t, os.WriteFile(filepath.Join(dir, "census.journal"), journal[:len(journal)-20], 0o600))
	run(t, Config{Space: small, Dir: dir})
	requireSameResults(t, whole, dir)

	_, err = Run(t.Context(), Config{Space: search.Space{Heaps: 2, Range: 1, Moves: 1}, Dir: dir, Effort: 1})
	assert.ErrorContains(t, err, "another census")
}

func TestMoreEffortAttacksOnlyTheHoldouts(t *testing.T) {
	c := Config{Space: search.Space{Heaps: 2, Range: 3, Moves: 4}, Dir: t.TempDir(), Effort: 1}
	whole := t.TempDir()
	usual := rounds
	defer func() { rounds = usual }()
	rounds = []round{{from: 64, upTo: 64}, {proof: 1, patience: 2}, {from: 128, upTo: 4096}}
	first := run(t, c)
	require.Positive(t, first.Holdouts)
	assert.Len(t, rows(t, c.Dir, "holdouts.csv"), first.Holdouts)
	assert.Equal(t, first.Holdouts, first.Deciders[undecided])

	c.Effort = 3
	redone := 0
	c.Search.Engine.Progress = func(float64) { redone++ }
	second := run(t, c)
	assert.Equal(t, [2]int{0, 4144}, [2]int{second.Holdouts, second.Classes})
	assert.Positive(t, second.Deciders["induction"]+second.Deciders[byLemmas])
	assert.LessOrEqual(t, redone, first.Holdouts)
	run(t, Config{Space: c.Space, Dir: whole, Effort: 3})
	requireSameResults(t, whole, c.Dir)
}
