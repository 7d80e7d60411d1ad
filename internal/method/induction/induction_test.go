package induction

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/method/certify"
	"github.com/pequiv/pequiv/internal/testgames"
)

// credulous samples so few positions that it proposes false lemmas.
func credulous(i int) Stage {
	return Stage{Radius: i % 2 * 2, Cells: 40 + i%2*400, Modulus: 1 + i%3, Sample: 4 << (i % 5), Extent: 1, KeepWalls: i%7 < 3, Work: 1e5}
}

func randomPair(source *testgames.Source, i int) (a, b *game.Game) {
	source.Weighted = i%4 == 0
	switch a = source.Invariant([]int{1, 2, 2, 2, 3}[i%5], 4, 3); {
	case i%5 == 1:
		a = source.Modular(3, 3)
	case i%11 == 0:
		return a, source.Invariant(a.Heaps(), 3, 3)
	}
	return a, source.WithMove(a, 3)
}

// No search for differences guards the prover here.
func TestDifferingPairsAreNeverProved(t *testing.T) {
	source := testgames.NewSource(1)
	for i, tried := 0, 0; tried < 4000; i++ {
		a, b := randomPair(source, i)
		first, err := engine.FirstDifference(t.Context(), a, b, game.Cube(a.Heaps(), 32), engine.Options{})
		if require.NoError(t, err); first == nil {
			continue
		}
		tried++
		c, _, err := Equivalence(a, b, engine.Options{}).Attempt(t.Context(), credulous(tried), 0)
		require.NoError(t, err)
		require.Nil(t, c, "%v and %v differ at %v", a, b, first)
	}
}

// These part so late that every lemma true of the sample looks good.
func TestLatePartersAreNeverProved(t *testing.T) {
	for _, pair := range [][2]string{
		{"{(-5,-3),(-3,0),(-3,1),(1,-4)}", "{(-3,0),(-3,1),(1,-4)}"},
		{"subtract {7,15,22,23}", "subtract {7,15,22}"},
		{"{(-4,-3),(-4,-1),(-3,-4),(-3,0)}", "{(-4,-3),(-4,-1),(-3,0),(3,-4)}"},
		{"{(-3,-3),(-3,-2),(-3,0),(-2,-3),(1,-3),(1,-2)}", "{(-3,-2),(-3,0),(-3,2),(-2,-3),(1,-3),(1,-2)}"},
	} {
		for modulus := 1; modulus <= 2; modulus++ {
			stage := Stage{Radius: 3, Cells: 1000, Modulus: modulus, Sample: 200 * modulus, Extent: 1, Work: 5e6}
			c, _, err := Equivalence(testgames.Game(pair[0]), testgames.Game(pair[1]), engine.Options{}).Attempt(t.Context(), stage, 0)
			require.NoError(t, err)
			assert.Nil(t, c, pair)
		}
	}
}

func TestRulesThatWrite101AreNeverProved(t *testing.T) {
	source := testgames.NewSource(2)
	rules := []string{"4:286", "5:31342332", "5:3907928886"}
	for range 1500 {
		rules = append(rules, fmt.Sprint("4:", 2*source.IntN(1<<15)))
	}
	for i, text := range rules {
		rule := testgames.Rule(text)
		first, err := engine.First101(t.Context(), rule, 128, engine.Options{})
		if require.NoError(t, err); first != nil {
			c, _, err := Never(rule, engine.Options{}).Attempt(t.Context(), credulous(i), 0)
			require.NoError(t, err)
			require.Nil(t, c, text)
		}
	}
}

func TestWhatIsFoundIsConfirmedAndTrue(t *testing.T) {
	source, withLemmas := testgames.NewSource(3), 0
	for i := range 900 {
		a, b := randomPair(source, i)
		stage := credulous(i)
		stage.Sample, stage.Modulus = 1<<12, []int{1, 6, 2}[i%3]
		c, in, err := Equivalence(a, b, engine.Options{}).Attempt(t.Context(), stage, 0)
		if require.NoError(t, err); c == nil {
			continue
		}
		proof, _, err := certify.BySearch(t.Context(), c, nil, 0)
		require.NoError(t, err)
		require.NotNil(t, proof, "%v %v %+v", a, b, stage)
		first, err := engine.FirstDifference(t.Context(), a, b, game.Cube(a.Heaps(), 60), engine.Options{})
		require.NoError(t, err)
		require.Nil(t, first, "%v %v", a, b)
		withLemmas += min(1, len(in.Lemmas))
	}
	assert.Greater(t, withLemmas, 30)
}
