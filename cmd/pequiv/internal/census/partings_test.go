package census

import (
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

// plainOutcomes spells a game's outcomes on the positions, by the plain evaluator.
func plainOutcomes(t *testing.T, g *game.Game, positions []game.Position) string {
	t.Helper()
	e := engine.NewEvaluator(g, engine.Options{})
	var text []byte
	for _, p := range positions {
		outcome, err := e.Outcome(t.Context(), p)
		require.NoError(t, err)
		text = append(text, string(outcome)...)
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
	for f, total := range map[search.Family]int{
		{Heaps: 2, Range: 3, Moves: 3}: 28,
		{Heaps: 2, Range: 6, Moves: 2}: 30,
		{Heaps: 3, Range: 2, Moves: 2}: 13,
	} {
		var positions []game.Position
		for p := range game.Cube(f.Heaps, total+1).Positions() {
			if p.Total() <= total {
				positions = append(positions, slices.Clone(p))
			}
		}
		dir := t.TempDir()
		s := run(t, Config{Family: f, Dir: dir, Effort: 1, Search: search.Options{Solver: failing{err: solver.ErrGaveUp}}})
		var all []string
		for _, row := range rows(t, dir, "census.csv") {
			all = append(all, plainOutcomes(t, testgames.Game(row[0]), positions))
		}
		slices.Sort(all)
		all = slices.Compact(all)
		var want, got []int
		for i := 1; i < len(all); i++ {
			want = append(want, firstMismatch(all[i-1], all[i]))
		}
		slices.Sort(want)
		for _, pair := range slices.Backward(s.Latest) {
			at := firstMismatch(plainOutcomes(t, testgames.Game(pair.A), positions), plainOutcomes(t, testgames.Game(pair.B), positions))
			require.Equal(t, positions[at], pair.Position)
			got = append(got, at)
		}
		assert.Equal(t, want[len(want)-keptPartings:], got, f)
	}
}
