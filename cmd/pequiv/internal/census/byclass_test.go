package census

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/search"
	"github.com/pequiv/pequiv/verify"
)

func TestEachClassHasOneValidCertificate(t *testing.T) {
	for _, convention := range testgames.Conventions {
		v := Variant{Misere: convention.Misere, Grundy: convention.Grundy}
		dir := t.TempDir()
		run(t, Config{Space: tiny, Variant: v, Dir: dir, Certs: true})
		assert.Contains(t, string(read(t, dir, "census.journal")), `{"format":2,`)
		folders := map[string]string{}
		for _, row := range rows(t, dir, "proofs.csv") {
			if folder, seen := folders[row[0]]; seen {
				require.Equal(t, folder, row[3])
				continue
			}
			folders[row[0]] = row[3]
			report, err := verify.Dir(t.Context(), filepath.Join(dir, row[3]))
			require.NoError(t, err)
			require.True(t, report.Valid, report.Reason)
			require.Contains(t, report.Claim, "G = "+row[0])
		}
		require.NotEmpty(t, folders)
	}
}

// As if the hashes of all games were equal.
func TestAGroupThatIsNoClassFallsApart(t *testing.T) {
	for _, convention := range testgames.Conventions {
		s := scope{Space: search.Space{Heaps: 2, Range: 2, Moves: 3}, Variant: Variant{Misere: convention.Misere, Grundy: convention.Grundy}}
		p, err := countPopulation(s, false, engine.Options{})
		require.NoError(t, err)
		var all []member
		var values []string
		for m := range member(p.games()) {
			all = append(all, m)
			values = append(values, plainValues(p.game(m), game.Cube(2, 14).Positions()))
		}
		for first := 0; first < len(all); first += 60 {
			group := all[first:]
			r, err := p.classify(t.Context(), bucket{members: group}, &record{Groups: [][]member{group}}, Config{Effort: 1})
			require.NoError(t, err)
			require.Zero(t, r.open())
			classes := forest{}
			for _, proof := range r.Proofs {
				classes.join(proof)
			}
			firsts := map[string]member{}
			for _, m := range slices.Backward(group) {
				firsts[values[m]] = m
			}
			for _, m := range group {
				require.Equal(t, firsts[values[m]], classes.root(m))
			}
		}
	}
}

func TestSolveListsTheGamesWithoutAClosedForm(t *testing.T) {
	c := Config{Space: search.Space{Heaps: 2, Range: 3, Moves: 3}, Dir: t.TempDir(), Effort: 1}
	plain := run(t, c)
	require.Nil(t, plain.Unsolved)
	c.Solve = true
	first := run(t, c)
	assert.Equal(t, plain.Classes, first.Classes)
	c.Solve = false // the folder keeps to it
	c.Effort = 2
	second := run(t, c)
	assert.LessOrEqual(t, *second.Unsolved, *first.Unsolved)

	var listed []string
	for _, row := range rows(t, c.Dir, "unsolved.csv") {
		listed = append(listed, row[0])
	}
	assert.Len(t, listed, *second.Unsolved)
	assert.Contains(t, listed, "{(-3,2),(-1,-1),(2,-3)}") // the plain search finds no fan below 32768
	assert.Less(t, len(listed), 10)
}

func TestAMergeNeedsEveryShardToHaveSolved(t *testing.T) {
	whole, dir := t.TempDir(), t.TempDir()
	assert.Zero(t, *run(t, Config{Space: tiny, Dir: whole, Solve: true}).Unsolved)
	run(t, Config{Space: tiny, Dir: dir, Shard: twoShards[0]})
	run(t, Config{Space: tiny, Dir: dir, Shard: twoShards[1], Solve: true})
	_, err := Merge(t.Context(), Config{Dir: dir})
	require.ErrorContains(t, err, "shard 1/2 has not sought closed forms")
	run(t, Config{Space: tiny, Dir: dir, Shard: twoShards[0], Solve: true})
	_, err = Merge(t.Context(), Config{Dir: dir})
	require.NoError(t, err)
	requireSameResults(t, whole, dir)
}
