package search_test

import (
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/testproofs"
	"github.com/pequiv/pequiv/search"
)

func sweptDifference(t *testing.T, a, b *game.Game, w game.Window) game.Position {
	t.Helper()
	first, err := engine.FirstDifference(t.Context(), a, b, w, engine.Options{})
	require.NoError(t, err)
	return first
}

func TestPairsBeyondInductionAreProvedByACommonFan(t *testing.T) {
	for _, row := range testgames.Fans(t, "hard-pairs.json") {
		if row.Core > 2150 {
			continue // the benchmarks take all
		}
		e := testproofs.Prove(t, row.Game, row.Other, search.Options{})
		require.Equal(t, search.Equivalent, e.Verdict, row.Game)
		assert.Equal(t, search.Sectors, e.Proof.Method)
		testproofs.RequireValid(t, e.Certificate)
	}
}

// relative is a game that often has the values of g.
func relative(source *testgames.Source, g *game.Game) *game.Game {
	if g.Heaps() == 2 && !g.Modular() && source.IntN(6) == 0 {
		if modular, err := game.NewModular(g.Moves(), g.Moves(), g.Moves()); err == nil {
			g = modular.Under(g.Convention())
		}
	}
	return source.WithMove(g, 3)
}

func TestAHugeWindowHasTheAnswerOfALargeOne(t *testing.T) {
	source := testgames.NewSource(24)
	methods := map[search.Method]int{}
	for range 300 {
		a := source.OnFewHeaps()
		b := relative(source, a)
		if testproofs.Solve(t, a, 1).Verdict != search.Solved || testproofs.Solve(t, b, 1).Verdict != search.Solved {
			continue
		}
		huge, large := game.Cube(a.Heaps(), game.MaxHeapSize), game.Cube(a.Heaps(), 700)
		if thin := source.IntN(4); thin < 2 && a.Heaps() == 2 {
			huge.Bounds[thin] = 1 + source.IntN(3)
			large.Bounds[thin] = huge.Bounds[thin]
		}
		c, err := search.FindDiff(t.Context(), a, b, huge, search.Options{})
		require.NoError(t, err, "%v %v on %v", a, b, huge)
		require.Equal(t, sweptDifference(t, a, b, large), c.Position, "%v %v %+v on %v", a, b, a.Convention(), huge)
		if c.Proof != nil {
			require.Nil(t, sweptDifference(t, a, b, game.Cube(a.Heaps(), 700)))
		}
		if c.Proof == nil && c.Method == search.Sectors {
			methods["thin"]++
		}
		methods[c.Method]++
	}
	for _, method := range []search.Method{search.Direct, search.Sectors, "thin"} {
		assert.Greater(t, methods[method], 5, method)
	}
}

func TestTheEngineBackEndTakesNoShortCut(t *testing.T) {
	_, err := search.Count(t.Context(), testgames.TwoSectors, game.Cube(2, 1e12), search.Options{Backend: search.Engine})
	assert.ErrorContains(t, err, "memory")
}

// Every set of moves is tried on the engine. The games are so small that two
// which agree on this window agree everywhere.
func TestClassesMatchBruteForce(t *testing.T) {
	source := testgames.NewSource(25)
	for i := range 60 {
		heaps := 1 + i%2
		reach := []int{0, 6, 1}[heaps]
		source.Weighted = false
		g := source.Invariant(heaps, 3, reach).Under(source.Convention())
		q := search.MoveQuery{Range: reach, AnyWeights: i%4 == 3}
		class, err := search.Classify(t.Context(), g, q, search.Options{})
		require.NoError(t, err)
		require.Empty(t, class.Undecided)
		testproofs.RequireValid(t, class.Certificate)

		candidates, err := search.Space{Heaps: heaps, Range: reach, Moves: 1}.Candidates()
		require.NoError(t, err)
		if q.AnyWeights {
			candidates = append(candidates, game.Move{-1, 1}, game.Move{1, -1})
			slices.SortFunc(candidates, slices.Compare)
		}
		want := bruteClass(t, g, candidates)
		assert.ElementsMatch(t, want.Removable, class.Removable, "%v %+v", g, g.Convention())
		assert.ElementsMatch(t, want.Addable, class.Addable, "%v %+v", g, g.Convention())
		assert.ElementsMatch(t, want.Smallest, class.Smallest, "%v %+v", g, g.Convention())
	}
}

func bruteClass(t *testing.T, g *game.Game, candidates []game.Move) (class search.Class) {
	t.Helper()
	own := 0
	for _, m := range g.Moves() {
		own |= 1 << slices.IndexFunc(candidates, func(c game.Move) bool { return slices.Equal(c, m) })
	}
	for set := range 1 << len(candidates) {
		var moves []game.Move
		for i, m := range candidates {
			if set>>i&1 == 1 {
				moves = append(moves, m)
			}
		}
		other, err := game.New(g.Heaps(), moves...)
		if err != nil || sweptDifference(t, g, other.Under(g.Convention()), game.Cube(g.Heaps(), []int{0, 300, 30}[g.Heaps()])) != nil {
			continue
		}
		if changed := uint(set ^ own); bits.OnesCount(changed) == 1 && set > own {
			class.Addable = append(class.Addable, candidates[bits.TrailingZeros(changed)])
		} else if bits.OnesCount(changed) == 1 {
			class.Removable = append(class.Removable, candidates[bits.TrailingZeros(changed)])
		}
		if len(class.Smallest) > 0 && len(moves) < len(class.Smallest[0]) {
			class.Smallest = nil
		}
		if len(class.Smallest) == 0 || len(moves) == len(class.Smallest[0]) {
			class.Smallest = append(class.Smallest, moves)
		}
	}
	return class
}

// {(-1,0),(2,-1)} has these outcomes too, but with (2,-1) play in this game would not end.
func TestTheSmallestGamesHaveOnlyMovesThatAreTried(t *testing.T) {
	class, err := search.Classify(t.Context(), testgames.Game("{(-1,2),(0,-1)}"), search.MoveQuery{Range: 2, AnyWeights: true}, search.Options{})
	require.NoError(t, err)
	assert.Equal(t, [][]game.Move{{{-1, 0}, {0, -1}}, {{-1, 2}, {0, -1}}}, class.Smallest)
}
