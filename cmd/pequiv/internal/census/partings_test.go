package census

import (
	"iter"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/search"
	"github.com/pequiv/pequiv/search/solver"
)

// plainValues spells a game's values on the positions, by the oracle.
func plainValues(g *game.Game, positions iter.Seq[game.Position]) string {
	oracle := testgames.Oracle(g)
	var text []byte
	for p := range positions {
		text = append(text, byte(oracle(p)))
	}
	return string(text)
}

func firstMismatch(a, b string) int {
	at := 0
	for a[at] == b[at] {
		at++
	}
	return at
}

// With its outcomes in order of position, and the games sorted by those, every
// place where some pair parts shows between neighbours.
func TestLatestPartingsAreThoseOfBruteForce(t *testing.T) {
	for of, total := range map[scope]int{
		{Space: search.Space{Heaps: 2, Range: 3, Moves: 3}}:                                               28,
		{Space: search.Space{Heaps: 2, Range: 6, Moves: 2}}:                                               30,
		{Space: search.Space{Heaps: 3, Range: 2, Moves: 2}}:                                               13,
		{Space: search.Space{Heaps: 2, Range: 3, Moves: 2}, Variant: Variant{Misere: true, Grundy: true}}: 24,
	} {
		f := of.Space
		var positions []game.Position
		for p := range game.Cube(f.Heaps, total+1).Positions() {
			if p.Total() <= total {
				positions = append(positions, slices.Clone(p))
			}
		}
		dir := t.TempDir()
		s := run(t, Config{Space: f, Variant: of.Variant, Dir: dir, Effort: 1, Search: search.Options{Solver: failing{err: solver.ErrGaveUp}}})
		values := func(text string) string {
			return plainValues(testgames.Game(text).Under(of.convention()), slices.Values(positions))
		}
		var all []string
		for _, row := range rows(t, dir, "census.csv") {
			all = append(all, values(row[0]))
		}
		slices.Sort(all)
		all = slices.Compact(all)
		var want, got []int
		for i := 1; i < len(all); i++ {
			want = append(want, firstMismatch(all[i-1], all[i]))
		}
		slices.Sort(want)
		for _, pair := range slices.Backward(s.Latest) {
			at := firstMismatch(values(pair.A), values(pair.B))
			require.Equal(t, positions[at], pair.Position)
			got = append(got, at)
		}
		assert.Equal(t, want[len(want)-keptPartings:], got, f)
	}
}

// No move of these games shows in a fingerprint, so they share one bucket, with
// more groups than it keeps tables for.
func TestTheLatestPartingOfALargeBucket(t *testing.T) {
	p, err := countPopulation(scope{Space: search.Space{Heaps: 2, Range: 40, Moves: 1}, Variant: Variant{Subtraction: true}}, false, engine.Options{})
	require.NoError(t, err)
	members := make([]member, 2*keptTables)
	for i := range members {
		members[i] = member(len(members) - 1 - i)
	}
	r, err := p.classify(t.Context(), bucket{members: members}, nil, Config{Effort: 1})
	require.NoError(t, err)
	assert.Empty(t, r.Groups)
	// A game of one move has its first N-position where that move first fits, and the longest two come last.
	assert.Equal(t, []parting{{1, 0, game.Position{40, 39}}}, r.Partings)
}
