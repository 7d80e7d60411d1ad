package search_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/testproofs"
	"github.com/pequiv/pequiv/search"
)

func ExampleProveFormula() {
	nim, _ := game.ParseFamily("subtract {(k,0),(0,k) : k>=1}")
	f, _, _ := game.ParseFormula("x = y", nim)
	e, _ := search.ProveFormula(context.Background(), nim, f, search.Options{})
	fmt.Println(e.Verdict)
	// Output: equivalent
}

const (
	nim = "subtract {(k,0,0),(0,k,0),(0,0,k) : k>=1}"
)

func formulaAbout(t *testing.T, g *game.Game, text string) *game.Formula {
	t.Helper()
	f, _, err := game.ParseFormula(text, g)
	require.NoError(t, err)
	return f
}

func TestEveryPublishedFormulaIsProved(t *testing.T) {
	for _, theorem := range testgames.Theorems(t) {
		if theorem.Formula == "" {
			continue
		}
		t.Run(theorem.Name, func(t *testing.T) {
			e, err := search.ProveFormula(t.Context(), theorem.Game, formulaAbout(t, theorem.Game, theorem.Formula), search.Options{Effort: 6})
			require.NoError(t, err)
			require.Equal(t, search.Equivalent, e.Verdict, e.Reason)
			testproofs.RequireValid(t, e.Certificate)
		})
	}
}

func TestAWrongFormulaGetsItsSmallestCounterexample(t *testing.T) {
	for _, c := range []struct {
		game, formula string
		want          game.Position
	}{
		{nim, "x xor y xor z = 0 and x < 2^45", game.Position{1 << 45, 0, 1 << 45}},
		{nim, "x + y = z", game.Position{1, 1, 0}},
		{"subtract {1,2}", "x mod 3 = 0 or x = 1000000000000", game.Position{1_000_000_000_000}},
		{"subtract {2^k : k>=0}", "x mod 3 = 0 and x <= 10^13", game.Position{10_000_000_000_002}},
		{"subtract {(1,0),(0,1)}", "(x + y) mod 2 = 0 and (x < 70000 or y < 9)", game.Position{70000, 10}},
		// The Wythoff pair with difference 10^6 is (⌊10^6 φ⌋, ⌊10^6 φ²⌋).
		{"subtract {(k,0),(0,k),(k,k) : k>=1}", "min(x,y) = floor(phi*abs(x-y)) and y - x < 10^6", game.Position{1618033, 2618033}},
		{"subtract {1,2}", "x*x mod 3 = 0 and x < 100", game.Position{102}},
	} {
		g := testgames.Family(c.game)
		e, err := search.ProveFormula(t.Context(), g, formulaAbout(t, g, c.formula), search.Options{Effort: 6})
		require.NoError(t, err)
		require.Equal(t, c.want, e.Position, "%s: %s", c.formula, e.Reason)
		assert.NotEqual(t, e.First.Outcome, e.Second.Outcome)
	}
}

func TestAFormulaThatNoMachineReadsIsUnknownWithAWindow(t *testing.T) {
	g := testgames.Game("subtract {1,2}")
	e, err := search.ProveFormula(t.Context(), g, formulaAbout(t, g, "(x*x) mod 3 = 0"), search.Options{Effort: 3})
	require.NoError(t, err)
	assert.Equal(t, search.Unknown, e.Verdict)
	assert.Equal(t, game.Box(4096), *e.Window)
}

func TestAFormulaIsTriedInItsWindowAlone(t *testing.T) {
	g := testgames.Family(nim)
	for _, c := range []struct {
		formula string
		window  game.Window
		want    game.Position
	}{
		{"x xor y xor z = 0 and x*y < 30", game.Cube(3, 6), nil},
		{"x xor y xor z = 0 and x*y < 30", game.Cube(3, 8), game.Position{6, 6, 0}},
		{"x xor y xor z = 0 and x*y < 30", game.Window{Heaps: 3, Bounds: []int{9}, Rest: 6}, game.Position{6, 6, 0}},
		{"x xor y xor z = 0 and x < 2^45", game.Cube(3, 1e12), nil},
		{"x xor y xor z = 0 and x < 2^45", game.Cube(3, 1e14), game.Position{1 << 45, 0, 1 << 45}},
		{"x xor y xor z = 0", game.Cube(3, 1e14), nil},
	} {
		found, err := search.FindDiffFormula(t.Context(), g, formulaAbout(t, g, c.formula), c.window, search.Options{})
		require.NoError(t, err)
		assert.NotEqual(t, search.Unknown, found.Verdict)
		assert.Equal(t, c.want, found.Position, c)
	}
}

func TestAFormulaMustSuitItsGameAndHaveAValue(t *testing.T) {
	g := testgames.Game("subtract {1,2}")
	_, err := search.ProveFormula(t.Context(), testgames.Family(nim), formulaAbout(t, g, "x = 0"), search.Options{})
	require.ErrorContains(t, err, "other heaps")
	_, err = search.ProveFormula(t.Context(), g, formulaAbout(t, g, "6 div x = 0"), search.Options{})
	require.ErrorContains(t, err, "no value at (0)")
}
