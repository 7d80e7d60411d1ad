package search_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/testproofs"
	"github.com/pequiv/pequiv/search"
)

// pairUnder returns near relatives on 1 to 4 heaps, and a window that the oracle can bear.
func pairUnder(source *testgames.Source, c game.Convention, i int) (a, b *game.Game, w game.Window) {
	heaps := 1 + i%4
	source.Weighted = i%3 == 0
	a = source.Invariant(heaps, 3, []int{0, 6, 3, 2, 1}[heaps])
	if i%8 == 1 {
		a = source.Modular(3, 2)
	}
	b = source.WithMove(a, 3).Under(c)
	if i%7 == 0 {
		c.Misere = !c.Misere
	}
	return a.Under(c), b, game.Cube(heaps, []int{0, 70, 9, 5, 3}[heaps])
}

func differenceByOracle(a, b *game.Game, w game.Window) game.Position {
	first, second := testgames.Oracle(a), testgames.Oracle(b)
	for p := range w.Positions() {
		if first(p) != second(p) {
			return p
		}
	}
	return nil
}

func TestBackEndsMatchTheOracleUnderEveryConvention(t *testing.T) {
	for _, c := range testgames.Conventions {
		source := testgames.NewSource(141)
		verdicts := map[search.Verdict]int{}
		for i := range 42 {
			a, b, w := pairUnder(source, c, i)
			want := differenceByOracle(a, b, w)
			plain, oracle := engine.NewEvaluator(b, engine.Options{}), testgames.Oracle(b)
			for p := range w.Positions() {
				value, err := plain.Value(t.Context(), p)
				require.NoError(t, err)
				require.Equal(t, oracle(p), value, "%v at %v under %+v", b, p, c)
			}
			var found search.Comparison
			for _, backend := range []search.Backend{search.Engine, search.SAT} {
				var err error
				found, err = search.FindDiff(t.Context(), a, b, w, search.Options{Backend: backend})
				require.NoError(t, err)
				require.Equal(t, want, found.Position, "%v and %v under %+v by %s", a, b, c, backend)
			}
			testproofs.RequireValid(t, found.Certificate)
			verdicts[found.Verdict]++
		}
		assert.Greater(t, min(verdicts[search.Agree], verdicts[search.Differ]), 2, c)
	}
}

func TestProveNeverContradictsTheOracle(t *testing.T) {
	for _, c := range testgames.Conventions {
		source := testgames.NewSource(142)
		inductions := 0
		for i := range 60 {
			a, b, w := pairUnder(source, c, i)
			e, err := search.Prove(t.Context(), a, b, search.Options{Effort: 1, Engine: engine.Options{Threads: 1}})
			require.NoError(t, err)
			want := differenceByOracle(a, b, w)
			switch e.Verdict {
			case search.Equivalent:
				require.Nil(t, want, "%v and %v under %+v", a, b, c)
				testproofs.RequireValid(t, e.Certificate)
				if e.Proof.Method == search.Induction {
					inductions++
				}
			case search.Differ:
				require.NotEqual(t, testgames.Oracle(a)(e.Position), testgames.Oracle(b)(e.Position), "%v and %v under %+v", a, b, c)
				require.True(t, want == nil || e.Position.Compare(want) <= 0, "%v and %v under %+v", a, b, c)
			default:
			}
		}
		assert.Greater(t, inductions, 2, c)
	}
}

// Every move changes the parity of the total, which so gives every value.
func TestMovesOnThreeHeapsUnderEveryConvention(t *testing.T) {
	g := testgames.Game("{(-1,0,0),(0,-1,0),(0,0,-1)}")
	for _, c := range testgames.Conventions {
		report, err := search.Moves(t.Context(), g.Under(c), search.MoveQuery{Range: 1}, search.Options{Effort: 2})
		require.NoError(t, err)
		assert.Equal(t, []game.Move{{-1, -1, -1}, {-1, -1, 1}, {-1, 1, -1}, {1, -1, -1}}, report.Addable, c)
		assert.Empty(t, append(report.Removable, report.Undecided...), c)
	}
}

func TestLemmasShowGrundyValues(t *testing.T) {
	c := game.Convention{Grundy: true}
	a := testgames.Game("{(-1,0,0),(0,-1,0),(0,0,-1)}").Under(c)
	b := testgames.Game("{(-1,0,0),(0,-1,0),(0,0,-1),(-1,-1,-1)}").Under(c)
	e, err := search.Prove(t.Context(), a, b, search.Options{Effort: 1})
	require.NoError(t, err)
	assert.Equal(t, []string{"offset (0,0,0) does not have Grundy value 0 or 1\n"}, e.Proof.LemmaPictures())
}
