package search_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/search"
)

func TestACutGameNeverPassesForItsFamily(t *testing.T) {
	all, hundred := testgames.Family("subtract {k : k>=1}"), testgames.Game("subtract {1..100}")
	// These agree below 2·10^9, and the finite one has a period.
	late, one := testgames.Family("subtract {1} ∪ {2*10^9*k : k>=1}"), testgames.Game("subtract {1}")
	for _, c := range testgames.Conventions {
		e, err := search.Prove(t.Context(), all.Under(c), hundred.Under(c), search.Options{Effort: 3})
		require.NoError(t, err)
		assert.Equal(t, game.Position{map[bool]int{true: 102, false: 101}[c == game.Convention{Misere: true}]}, e.Position, c)

		e, err = search.Prove(t.Context(), late.Under(c), one.Under(c), search.Options{Effort: 3})
		require.NoError(t, err)
		assert.NotEqual(t, search.Equivalent, e.Verdict)
		if c == (game.Convention{}) {
			assert.Equal(t, game.Position{2e9}, e.Position)
		}
	}
	s, err := search.Solve(t.Context(), testgames.Family("subtract {k! : k>=1}").Under(game.Convention{Grundy: true}), search.Options{})
	require.NoError(t, err)
	assert.Equal(t, search.Unknown, s.Verdict)
	assert.Greater(t, s.SearchedBelow, 5050)
	moves, err := search.Moves(t.Context(), all, search.MoveQuery{Range: 2}, search.Options{})
	require.NoError(t, err)
	assert.Equal(t, search.MoveReport{Removable: []game.Move{}, Addable: []game.Move{}, Undecided: []game.Move{}}, moves)
}

func TestBothBackEndsAgreeOnFamilies(t *testing.T) {
	source := testgames.NewSource(17)
	for range 30 {
		heaps := 1 + source.IntN(2)
		w, c := game.Cube(heaps, 24/heaps/heaps), source.Convention()
		g, written := source.Family(heaps, 24)
		other := source.WithMove(written, 3)
		want, err := engine.FirstDifference(t.Context(), written.Under(c), other.Under(c), w, engine.Options{})
		require.NoError(t, err)
		got, err := search.FindDiff(t.Context(), g.Under(c), other.Under(c), w, search.Options{Backend: search.Both})
		require.NoError(t, err)
		require.Equal(t, want, got.Position, "%v %v", g, other)
	}
}

func TestChangesInAWindowMatchThoseOfTheWrittenOutGame(t *testing.T) {
	const reach = 3
	source := testgames.NewSource(18)
	added, removed := 0, 0
	for round := range 40 {
		heaps := 1 + min(1, round%4)
		w, c := game.Cube(heaps, 5+source.IntN(12)), source.Convention()
		g, written := source.Family(heaps, 8*w.MaxTotal()) // more than play with any new move reaches
		g, written = g.Under(c), written.Under(c)
		query := search.MoveQuery{Range: reach, AnyWeights: round%5 == 0}
		agrees := func(moves []game.Move) bool {
			changed, err := game.New(heaps, moves...)
			if err != nil {
				return false
			}
			first, err := engine.FirstDifference(t.Context(), written, changed.Under(c), w, engine.Options{})
			require.NoError(t, err)
			return first == nil
		}
		var addable, removable []game.Move
		for p := range game.Cube(heaps, 2*reach+1).Positions() {
			m := make(game.Move, heaps)
			for j := range m {
				m[j] = p[j] - reach
			}
			others := slices.DeleteFunc(written.Moves(), func(own game.Move) bool { return slices.Equal(own, m) })
			switch {
			case len(others) < len(written.Moves()):
				if agrees(others) {
					removable = append(removable, m)
				}
			case (query.AnyWeights || game.Position(m).Total() < 0) && agrees(append(others, m)):
				addable = append(addable, m)
			}
		}
		r, err := search.MovesInWindow(t.Context(), g, query, w, search.Options{})
		require.NoError(t, err)
		require.ElementsMatch(t, addable, r.Addable, "%v %+v %v", g, c, w)
		require.ElementsMatch(t, removable, r.Removable, "%v %+v %v", g, c, w)
		added += len(addable)
		removed += len(removable)
	}
	assert.Positive(t, min(added, removed))
}

func TestSumsOfFamilies(t *testing.T) {
	nim := testgames.Family("subtract {k : k>=1}")
	sum := func(g *game.Game, heaps ...int) search.SumAnalysis {
		var components []search.Component
		for _, n := range heaps {
			components = append(components, search.Component{Game: g, Position: game.Position{n}})
		}
		s, err := search.Sum(t.Context(), components, search.Options{})
		require.NoError(t, err)
		return s
	}
	assert.Equal(t, game.Position{300 ^ 77}, sum(nim, 300, 77, 5000).Winning.To)
	// By Bouton's rule, misère Nim differs only where no heap is above 1.
	misere := nim.Under(game.Convention{Misere: true})
	assert.Equal(t, game.P, sum(misere, 1, 1, 1).Outcome)
	assert.Equal(t, game.P, sum(misere, 3, 5, 6).Outcome)
	assert.Equal(t, game.N, sum(misere, 1, 1).Outcome)
}

func TestWhatAFamilyCannotDoIsAnErrorOrUnknown(t *testing.T) {
	nim := testgames.Family("subtract {k : k>=1}")
	_, err := search.SynthLike(t.Context(), search.Space{Heaps: 1, Range: 2, Moves: 2}, nim, game.Box(4), search.Options{})
	require.ErrorIs(t, err, game.ErrInfinite)

	squares := testgames.Family("subtract squares")
	e, err := search.Prove(t.Context(), squares, squares, search.Options{Engine: engine.Options{MaxMemory: 1 << 18}})
	require.NoError(t, err)
	assert.Equal(t, search.Unknown, e.Verdict)
	assert.Contains(t, e.Reason, "memory")

	overflowing := testgames.Family("misere subtract {k : k>=1, 2^k ≡ 1 (mod 3)}")
	part := search.Component{Game: overflowing, Position: game.Position{99}}
	_, err = search.Sum(t.Context(), []search.Component{part, part}, search.Options{})
	assert.ErrorContains(t, err, "passes 2^59")
}
