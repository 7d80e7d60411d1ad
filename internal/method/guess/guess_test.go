package guess_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/method/guess"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/testproofs"
	"github.com/pequiv/pequiv/internal/values"
	"github.com/pequiv/pequiv/search"
)

func solve(t testing.TB, g *game.Game) search.Solution {
	t.Helper()
	s, err := testproofs.Solve(t, g, 9).WithFormula(t.Context(), search.Options{})
	require.NoError(t, err)
	return s
}

// readBack reads a formula as a user would give it.
func readBack(t testing.TB, g *game.Game, text string) expr.Formula {
	t.Helper()
	f, _, err := game.ParseFormula(text, g)
	require.NoError(t, err, text)
	return expr.Unwrap(f)
}

func TestEachTheoremIsStatedAtMostTwiceAsLong(t *testing.T) {
	for _, theorem := range testgames.Theorems(t) {
		if theorem.Formula == "" {
			continue
		}
		s := solve(t, theorem.Game)
		require.True(t, s.StatedByFormula(), theorem.Name)
		t.Logf("%s: %d of %d: %s", theorem.Name, len(s.Formula), len(theorem.Formula), s.Formula)
		assert.LessOrEqual(t, len(s.Formula), 2*len(theorem.Formula), s.Formula)
		f := readBack(t, theorem.Game, s.Formula)
		for _, far := range theorem.Far {
			value, err := f.At(far.At)
			require.NoError(t, err)
			assert.EqualValues(t, far.Value, value, "%s at %v", s.Formula, far.At)
		}
	}
}

func TestSlowNimTakesAFewLines(t *testing.T) {
	g := testgames.Game("{(-1,-1,0),(-1,0,-1),(0,-1,-1)}")
	s := solve(t, g)
	assert.LessOrEqual(t, guess.Lines(readBack(t, g, s.Formula).Condition), 6)
	testproofs.RequireValid(t, s.FormulaCertificate)
}

// The expected formulas are from Fraenkel (1982), and from the Grundy values of the single heaps.
func TestOtherGamesOfTheSameKinds(t *testing.T) {
	const rook = "subtract {(k,0),(0,k) : k>=1}"
	for _, c := range []struct {
		game, formula string
		grundy        bool
	}{
		{game: rook + " ∪ {(j,k) : j,k>=1, |j-k|<3}", formula: "floor((sqrt(13) - 1)*abs(x - y)/6)"},
		{game: rook + " ∪ {(j,k) : j,k>=1, |j-k|<4}", formula: "floor((sqrt(5) - 1)*abs(x - y)/4)"},
		{game: "subtract {(k,0,0) : 1<=k<=2} ∪ {(0,k,0) : 1<=k<=6} ∪ {(0,0,k) : k>=1}", formula: "(x mod 3) xor (y mod 7) xor z = 0"},
		{game: "subtract {(k,0) : 1<=k<=3} ∪ {(0,k) : 2<=k<=5}", formula: "(x mod 4) xor ((y mod 7) div 2)", grundy: true},
		{game: "subtract {7..30}", formula: "(x mod 37) div 7", grundy: true},
		{game: "misere subtract {1..9}", formula: "x mod 10 = 1"},
		{game: "{(-1,-1)}", formula: "min(x,y) mod 2", grundy: true},
	} {
		g := testgames.Family(c.game)
		g = g.Under(game.Convention{Misere: g.Convention().Misere, Grundy: c.grundy})
		assert.Contains(t, solve(t, g).Formula, c.formula, c.game)
	}
}

func TestFormulasReadBackAndAgreeWithThePlainReference(t *testing.T) {
	source, found := testgames.NewSource(24), 0
	for i := range 30 {
		heaps := 1 + i%3
		g := source.Subtraction(heaps, 3, []int{12, 3, 2}[heaps-1]).Under(source.Convention())
		s := solve(t, g)
		if s.Formula == "" {
			continue
		}
		found++
		f, want := readBack(t, g, s.Formula), testgames.Oracle(g)
		require.Equal(t, s.Formula, f.String())
		for p := range game.Cube(heaps, []int{200, 30, 10}[heaps-1]).Positions() {
			value, err := f.At(p)
			require.NoError(t, err)
			require.EqualValues(t, want(p), value, "%v: %s at %v", g, s.Formula, p)
		}
	}
	assert.GreaterOrEqual(t, found, 10)
}

func subjectOf(t *testing.T, text string) guess.Subject {
	t.Helper()
	g := testgames.Family(text)
	return guess.Subject{Game: g, Form: values.Of(testproofs.Solve(t, g, 9)).Form}
}

const nim = "subtract {(k,0,0),(0,k,0),(0,0,k) : k>=1}"

func TestWhatTheJudgeRefutesIsNotReturned(t *testing.T) {
	found, err := guess.Find(t.Context(), subjectOf(t, nim), decide.Means{}, func(expr.Formula) (decide.Finding, error) {
		return decide.Finding{Difference: game.Position{1, 2, 3}}, nil
	})
	require.NoError(t, err)
	assert.Nil(t, found)
}

func TestWhatTheJudgeLeavesOpenHasNoProof(t *testing.T) {
	found, err := guess.Find(t.Context(), subjectOf(t, nim), decide.Means{}, func(expr.Formula) (decide.Finding, error) {
		return decide.Finding{}, nil
	})
	require.NoError(t, err)
	assert.Equal(t, "x xor y xor z = 0", found.Formula.String())
	assert.Nil(t, found.Proof)
}

func TestASolvedGameStaysSolvedWhenTimeRunsOut(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	s, err := testproofs.Solve(t, testgames.Family(nim), 9).WithFormula(ctx, search.Options{})
	require.NoError(t, err)
	assert.Equal(t, search.Solved, s.Verdict)
	assert.Empty(t, s.Formula+s.Guess)
	testproofs.RequireValid(t, s.Certificate)
}

// Its P-positions are so sparse that short formulas fit a plain sample, and none is right.
func TestMooresNimGetsNoGuess(t *testing.T) {
	s := solve(t, testgames.Family("subtract {(j,k,0,0),(j,0,k,0),(j,0,0,k),(0,j,k,0),(0,j,0,k),(0,0,j,k) : j,k>=0}"))
	assert.Equal(t, search.Solved, s.Verdict)
	assert.Empty(t, s.Formula+s.Guess)
}
