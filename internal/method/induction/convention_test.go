package induction

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/method/certify"
	"github.com/pequiv/pequiv/internal/testgames"
)

// partingOf is the smallest difference that the plain reference sees in a small window.
func partingOf(a, b *game.Game) game.Position {
	first, second := testgames.Oracle(a), testgames.Oracle(b)
	for p := range game.Cube(a.Heaps(), []int{0, 100, 14, 6}[a.Heaps()]).Positions() {
		if first(p) != second(p) {
			return p
		}
	}
	return nil
}

// No search for differences guards the prover here, and half of its samples mislead it.
func TestOtherConventionsAreProvedOnlyWhereTrue(t *testing.T) {
	for _, c := range testgames.Conventions[1:] {
		source := testgames.NewSource(4)
		proved, withLemmas, withValues := 0, 0, 0
		for i := range 200 {
			a, b := randomPair(source, i)
			a, b = a.Under(c), b.Under(c)
			if i%3 == 0 {
				a, b = b, a
			}
			stage := credulous(i / 2)
			if i%2 == 0 {
				stage.Sample = 1 << 12
			}
			found, in, err := Equivalence(a, b, engine.Options{}).Attempt(t.Context(), stage, 0)
			require.NoError(t, err)
			if found == nil {
				continue
			}
			require.Nil(t, partingOf(a, b), "%v and %v under %+v", a, b, c)
			proof, _, err := certify.BySearch(t.Context(), found, nil, 0)
			require.NoError(t, err)
			require.NotNil(t, proof, "%v and %v under %+v", a, b, c)
			proved++
			withLemmas += min(1, len(in.Lemmas))
			for _, l := range in.Lemmas {
				withValues += len(l.Has) + len(l.Lacks)
			}
		}
		assert.Greater(t, proved, 10, c)
		assert.Positive(t, withLemmas, c)
		assert.Equal(t, c.Grundy, withValues > 0, c)
	}
}

// They differ where there is no move, if nowhere else.
func TestMisereIsNeverProvedToBeNormalPlay(t *testing.T) {
	source := testgames.NewSource(5)
	for i := range 100 {
		g, _ := randomPair(source, i)
		c := source.Convention()
		other := game.Convention{Misere: !c.Misere, Grundy: c.Grundy}
		found, _, err := Equivalence(g.Under(c), g.Under(other), engine.Options{}).Attempt(t.Context(), credulous(i), 0)
		require.NoError(t, err)
		require.Nil(t, found, "%v under %+v", g, c)
	}
}
