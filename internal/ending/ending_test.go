package ending_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/ending"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

func conditionOf(heaps int, text string) *ending.Condition {
	return ending.Of(testgames.End(testgames.NewSource(0).Subtraction(heaps, 1, 1), testgames.Condition{Text: text}, false))
}

func TestALineIsMarkedWhereTheConditionHolds(t *testing.T) {
	const words = 17 // two periods of whole words, for a modulus up to 8
	source, marked := testgames.NewSource(1), 0
	for range 250 {
		heaps := 1 + source.IntN(3)
		plain := source.Condition(heaps)
		origin, step := make([]int, heaps), make([]int, heaps)
		span := arith.Span{Lo: source.IntN(140), Hi: source.IntN(64 * words)}
		for j := range origin {
			step[j] = source.IntN(5) - 2
			origin[j] = max(0, -step[j]*span.Hi) + source.IntN(4)
		}
		c := conditionOf(heaps, plain.Text)
		marks := c.Along(step).Scan(origin, span)
		want, set, each := make([]uint64, words), make([]uint64, words), make([]uint64, words)
		for u := span.Lo; u <= span.Hi; u++ {
			p := slices.Clone(origin)
			for j := range p {
				p[j] += u * step[j]
			}
			holds := plain.Holds(p)
			require.Equal(t, holds, c.Holds(p), "%s at %v", plain.Text, p)
			require.Equal(t, holds, c.Term.Holds(p), "%s at %v", plain.Text, p)
			if holds {
				want[u/64] |= 1 << (u % 64)
				marked++
			}
		}
		marks.Set(set)
		marks.Each(func(u int) { each[u/64] |= 1 << (u % 64) })
		require.Equal(t, want, set, "%s from %v by %v", plain.Text, origin, step)
		require.Equal(t, want, each, plain.Text)
		marks.Clear(set)
		require.Equal(t, make([]uint64, words), set)
	}
	assert.Greater(t, marked, 2000)
}

// Wythoff's pair for n = 10^12 has the smaller heap 1618033988749.
func TestFarPositionsAreExact(t *testing.T) {
	for text, want := range map[string]bool{
		"x = floor(phi*y)": true, "x < phi*y": true, "x + 1 < phi*y": false, "2*x - y <= sqrt(5)*y": true, "-x - 1 = floor(-y*phi)": true,
		"x/phi < y": true, "x^8 > y^8": true, "x*x - x*y - y*y < 0": true, "(y - x) mod 10 = 1": true, "(y - x) div 10^12 = -1": true,
		"(y - x) xor -1 = 618033988748": true, "x mod sqrt(2) < 2": true,
	} {
		c, p := conditionOf(2, text), game.Position{1618033988749, 1e12}
		assert.Equal(t, want, c.Holds(p), text)
		assert.Equal(t, want, c.Term.Holds(claim.Vector(p)), text)
	}
}

func TestTheCycleOfACondition(t *testing.T) {
	for text, want := range map[string]claim.Cycle{
		"x < 10^9": {Start: 1e9, Period: 1}, "x mod 6 = 1": {Period: 6}, "x > 5 and x mod 4 = 0": {Start: 7, Period: 4},
		"x xor 1 > x": {Period: 2}, "x div 5 = 20": {Start: 105, Period: 1},
	} {
		cycle, known := conditionOf(1, text).Cycle()
		assert.True(t, known, text)
		assert.Equal(t, want, cycle, text)
	}
	for _, text := range []string{"x div 5 = 10^9", "x xor 2*x = 3*x", "x*x = 10^12"} {
		_, known := conditionOf(1, text).Cycle()
		assert.False(t, known, text)
	}
}
