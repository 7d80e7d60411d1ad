package search_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/testproofs"
	"github.com/pequiv/pequiv/search"
	"github.com/pequiv/pequiv/search/solver"
)

var (
	lateA = testgames.Game("{(-5,-3),(-3,0),(-3,1),(1,-4)}")
	lateB = testgames.Game("{(-3,0),(-3,1),(1,-4)}")
)

func TestEngineAndSATMatchThePlainEvaluator(t *testing.T) {
	source := testgames.NewSource(11)
	for i := range 250 {
		a, b, w := source.Question()
		want := testproofs.PlainDifference(t, a, b, w)
		for _, backend := range []search.Backend{search.Engine, search.SAT} {
			c, err := search.FindDiff(t.Context(), a, b, w, search.Options{Backend: backend})
			require.NoError(t, err)
			require.Equal(t, want, c.Position, "%v %v on %v by %s", a, b, w, backend)
			require.Equal(t, want == nil, c.Verdict == search.Agree)
			require.Equal(t, []search.Backend{backend}, c.Backends)
			if i%4 == 0 && backend == search.SAT {
				testproofs.RequireValid(t, c.Certificate)
			}
		}
	}
}

func TestAutoRunsSATOnlyWhereItIsCheap(t *testing.T) {
	for side, want := range map[int][]search.Backend{64: {search.Engine, search.SAT}, 4096: {search.Engine}} {
		c, err := search.FindDiff(t.Context(), testgames.Chaotic, testgames.Chaotic, game.Cube(2, side), search.Options{})
		require.NoError(t, err)
		assert.Equal(t, want, c.Backends)
	}
}

// fixed is a solver that always says the same.
type fixed struct{ err error }

func (f fixed) Solve(context.Context, solver.Question) (solver.Answer, error) {
	return solver.Answer{}, f.err
}

func TestASolverThatAlwaysSaysUnsatisfiableGivesNoVerdict(t *testing.T) {
	b, w := testgames.Game("{(-1,-3),(-2,1),(-4,-1)}"), game.Cube(2, 16)
	c, err := search.FindDiff(t.Context(), testgames.TwoSectors, b, w, search.Options{Solver: fixed{}})
	assert.ErrorContains(t, err, "pequiv find-diff '{(-1,-3),(-2,1)}' '{(-1,-3),(-2,1),(-4,-1)}' --window 16,16")
	assert.Equal(t, search.Unknown, c.Verdict)

	_, err = search.FindDiff(t.Context(), testgames.TwoSectors, b, w, search.Options{Solver: fixed{}, Backend: search.SAT})
	assert.ErrorContains(t, err, "another solver")

	_, err = search.Find101(t.Context(), testgames.Rule("2:6"), 8, search.Options{Solver: fixed{}})
	assert.ErrorContains(t, err, "disagree")

	a, b := testgames.Game("{(-1,-1),(-1,0),(0,-1)}"), testgames.Game("{(-1,-1),(-1,0),(0,-1),(1,-3)}")
	_, err = search.Prove(t.Context(), a, b, search.Options{Solver: fixed{}})
	assert.ErrorIs(t, err, solver.ErrNoProof)
}

func TestStoppingIsUnknownNotAnError(t *testing.T) {
	c, err := search.FindDiff(t.Context(), lateA, lateB, game.Cube(2, 8), search.Options{Solver: fixed{solver.ErrGaveUp}})
	require.NoError(t, err)
	assert.Equal(t, search.Unknown, c.Verdict)
	assert.Nil(t, c.Certificate)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	c, err = search.FindDiff(ctx, lateA, lateB, game.Cube(2, 8), search.Options{})
	require.NoError(t, err)
	assert.Equal(t, search.Unknown, c.Verdict)
	s, err := search.SynthRule(ctx, 4, 9, 12, search.Options{})
	require.NoError(t, err)
	assert.Equal(t, search.Unknown, s.Verdict)
}
