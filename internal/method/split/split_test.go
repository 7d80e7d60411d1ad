package split_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/encode/reduce"
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/testproofs"
	"github.com/pequiv/pequiv/search"
	"github.com/pequiv/pequiv/verify"
)

type invariantPair [2]*game.Game

// withGadget makes two modular games invariant, with so many times the least number of gadget heaps.
func withGadget(t *testing.T, a, b *game.Game, times int) (pair invariantPair) {
	t.Helper()
	gadget, err := reduce.NewGadget(a, b)
	require.NoError(t, err)
	gadget.K *= times
	for i, g := range []*game.Game{a, b} {
		pair[i], err = gadget.Invariant(g)
		require.NoError(t, err)
	}
	return pair
}

func pairOfRule(t *testing.T, name string) invariantPair {
	t.Helper()
	rule := testgames.Rule(name)
	return withGadget(t, reduce.Checker(rule).Game, reduce.Dummy(rule).Game, 1)
}

// edited passes each move through edit, which returns nil to drop it.
func (pair invariantPair) edited(t *testing.T, edit func(game.Move) game.Move) invariantPair {
	t.Helper()
	for i, g := range pair {
		var moves []game.Move
		for _, m := range g.Moves() {
			if m = edit(m); m != nil {
				moves = append(moves, m)
			}
		}
		var err error
		pair[i], err = game.New(g.Heaps(), moves...)
		require.NoError(t, err)
	}
	return pair
}

func (pair invariantPair) prove(t *testing.T, effort int) search.Equivalence {
	t.Helper()
	e, err := search.Prove(t.Context(), pair[0], pair[1], search.Options{Effort: effort})
	require.NoError(t, err)
	if e.Verdict == search.Differ {
		require.NotEqual(t, testgames.Oracle(pair[0])(e.Position), testgames.Oracle(pair[1])(e.Position))
	}
	if e.Verdict != search.Unknown {
		testproofs.RequireValid(t, e.Certificate)
	}
	return e
}

func TestTheInvariantPairsOfTheTwoInputRulesAreSettled(t *testing.T) {
	testgames.OnlyInCI(t)
	const xor = 6
	for code := 0; code < 16; code += 2 {
		e := pairOfRule(t, fmt.Sprint("2:", code)).prove(t, 2)
		if code == xor {
			assert.Equal(t, game.Position{2, 27, 0, 0, 0, 1, 0, 0, 0, 0}, e.Position)
			continue
		}
		require.Equal(t, search.Equivalent, e.Verdict, code)
		assert.Equal(t, search.Split, e.Proof.Method)
	}
}

func TestAGadgetIsRecognisedInAnyOrderOfTheHeaps(t *testing.T) {
	source := testgames.NewSource(4)
	for name, want := range map[string]search.Verdict{"2:14": search.Equivalent, "2:6": search.Differ} {
		pair := pairOfRule(t, name)
		order := testgames.NewSource(source.Uint64()).Perm(pair[0].Heaps())
		pair = pair.edited(t, func(m game.Move) (shuffled game.Move) {
			for _, j := range order {
				shuffled = append(shuffled, m[j])
			}
			return shuffled
		})
		assert.Equal(t, want, pair.prove(t, 2).Verdict, name)
	}
}

func TestTheGadgetNeedsItsMovesFromOneHeap(t *testing.T) {
	pair := pairOfRule(t, "2:14").edited(t, func(m game.Move) game.Move {
		if slices.Contains(m[2:], -2) {
			return nil
		}
		return m
	})
	first, err := engine.FirstDifference(t.Context(), pair[0], pair[1], game.Window{Heaps: 7, Bounds: []int{8, 16}, Rest: 2}, engine.Options{})
	require.NoError(t, err)
	require.NotNil(t, first)
	assert.NotEqual(t, search.Equivalent, pair.prove(t, 2).Verdict)
}

// Modular games may agree in phase and differ out of it, and their moves may
// leave the gadget's heaps in several rings.
func TestSplitsOfRandomGamesAgreeWithTheEngine(t *testing.T) {
	source := testgames.NewSource(5)
	verdicts := map[search.Verdict]int{}
	for i := range 24 {
		a := source.Modular(2, 2)
		b := source.WithMove(a, 2)
		pair := withGadget(t, a, b, 1+i%4/3)
		e := pair.prove(t, 2)
		verdicts[e.Verdict]++
		if e.Verdict == search.Equivalent {
			w := game.Window{Heaps: pair[0].Heaps(), Bounds: []int{6, 10}, Rest: 2}
			first, err := engine.FirstDifference(t.Context(), pair[0], pair[1], w, engine.Options{})
			require.NoError(t, err)
			require.Nil(t, first, "%v and %v", a, b)
		}
	}
	assert.Greater(t, verdicts[search.Equivalent], 3)
	assert.Greater(t, verdicts[search.Differ], 3)
	assert.Zero(t, verdicts[search.Unknown])
}

func TestADifferenceSaysWhetherItIsTheSmallest(t *testing.T) {
	e := pairOfRule(t, "2:6").prove(t, 2)
	require.False(t, *e.Smallest)
	assert.True(t, e.Among.Contains(e.Position))
	dir := filepath.Join(t.TempDir(), "cert")
	require.NoError(t, e.Certificate.Write(t.Context(), dir))
	report, err := verify.Dir(t.Context(), dir)
	require.NoError(t, err)
	assert.Contains(t, report.Claim, "at no smaller position with heaps below (3,28,1,1,1,2,1,1,1,1).")

	// The first window, of side 64, holds only the larger of two differences.
	e = invariantPair{testgames.Game("{(-60,-60)}"), testgames.Game("{(-70,0)}")}.prove(t, 1)
	assert.Equal(t, game.Position{70, 0}, e.Position)
	assert.True(t, *e.Smallest)
	assert.Nil(t, e.Among)
}

func TestFamiliesGetTheirSmallestDifferenceToo(t *testing.T) {
	a, err := game.ParseFamily("subtract {(60k,60k) : k>=1}")
	require.NoError(t, err)
	e, err := search.Prove(t.Context(), a, testgames.Game("{(-70,0)}"), search.Options{Effort: 1})
	require.NoError(t, err)
	assert.Equal(t, game.Position{70, 0}, e.Position)
	assert.True(t, *e.Smallest)
}
