package game_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
)

var (
	twoHeaps  = testgames.Game("subtract {(1,0),(0,1)}")
	twoValues = twoHeaps.Under(game.Convention{Grundy: true})
)

func TestFormulasAreReadAsTheyAreWritten(t *testing.T) {
	for _, c := range []struct {
		about       *game.Game
		text, plain string
	}{
		{twoHeaps, `$\min(x,y) = \lfloor \varphi |x-y| \rfloor$`, "min(x,y) = floor(phi*abs(x-y))"},
		{twoHeaps, `x_1 \oplus x_{2} \neq 0`, "x xor y != 0"},
		{twoHeaps, "x2 < x1 ≤ 1000000000000", "y < x and x <= 1000000000000"},
		{twoHeaps, "x+y is even", "x+y ≡ 0 (mod 2)"},
		{twoHeaps, "3 | x, y > 1", "(x mod 3) = 0 and y > 1"},
		{twoValues, "G(b,a) = a - b", "y - x"},
		{twoValues, "g(y,x) = x div 2", "y div 2"},
		{twoValues, "|x - y|", "abs(x-y)"},
		{testgames.Game("subtract {1}"), "n odd", "x ≡ 1 (mod 2)"},
	} {
		f, _, err := game.ParseFormula(c.text, c.about)
		require.NoError(t, err, c.text)
		for _, text := range []string{c.plain, f.String()} {
			same, _, err := game.ParseFormula(text, c.about)
			require.NoError(t, err, text)
			assert.Equal(t, same, f, c.text)
		}
	}
}

func TestAFormulaThatMayMeanSomethingElseIsRefused(t *testing.T) {
	for _, c := range []struct {
		about       *game.Game
		text, cause string
	}{
		{twoHeaps, " ", "empty"},
		{twoHeaps, "x xor y", "must be a condition"},
		{twoValues, "x = y", "must be a number"},
		{twoHeaps, "x^y = 0", "xor"},
		{twoValues, "x^y", "xor"},
		{twoHeaps, "x = z", "variable z"},
		{twoHeaps, "x = x2", "variable x2"},
		{twoHeaps, "x0 = x1", "variable x0"},
		{twoHeaps, "n = 0", "variable n"},
		{twoHeaps, "x = y except at 3", "out of place"},
		{twoHeaps, "x > 1, y > 1 or x = y", "ambiguous"},
		{twoHeaps, "x < 99999999999999999999", "too large"},
		{twoValues, "x + y mod 3", "ambiguous"},
		{twoValues, "G(x) = x", "each heap"},
		{twoValues, "G(x,x) = x", "each heap"},
		{twoValues, "G(a,b) = x", "variable x"},
	} {
		_, _, err := game.ParseFormula(c.text, c.about)
		assert.ErrorContains(t, err, c.cause, c.text)
	}
}

func TestAFormulaMayUseParameters(t *testing.T) {
	f, _, err := game.ParseFormula("x^n", twoValues, game.Parameter{Name: "n", Value: 3})
	require.NoError(t, err)
	assert.Equal(t, "x^3", f.String())
	_, _, err = game.ParseFormula("x + y", twoValues, game.Parameter{Name: "y", Value: 3})
	assert.ErrorContains(t, err, "names a heap")
}
