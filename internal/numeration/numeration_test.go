package numeration

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestDigitsAreThoseOfThePlaceValues(t *testing.T) {
	for name, places := range map[string][]int{
		"3": {1, 3, 9, 27, 81}, "fibonacci": {1, 2, 3, 5, 8, 13, 21, 34}, "tribonacci": {1, 2, 4, 7, 13, 24, 44}, "2-wythoff": {1, 3, 7, 17, 41},
	} {
		n, err := Parse(name)
		require.NoError(t, err)
		for size := range places[len(places)-1] {
			greedy, rest := make([]int, len(places)), size
			for i, place := range slices.Backward(places) {
				greedy[i], rest = rest/place, rest%place
			}
			require.Equal(t, greedy, n.Digits(size, len(places)), "%d in %s", size, name)
		}
		assert.Equal(t, []int{0, 2, 3}, []int{n.Level(0), n.Level(places[2] - 1), n.Level(places[2])})
		again, err := Parse(n.Name())
		require.NoError(t, err)
		assert.True(t, n.Is(again))
	}
}

func TestWhatIsNoNumerationIsRefused(t *testing.T) {
	for name, why := range map[string]string{
		"1": "no numeration", "b->a,a->ab": "in order", "a->ba,b->a": "must start", "a->ac": "each with an image", "a->ab,b->b": "too slowly",
	} {
		_, err := Parse(name)
		assert.ErrorContains(t, err, why, name)
	}
}

func TestASlopeSuggestsItsNumeration(t *testing.T) {
	assert.True(t, OfSlope(math.Phi)[0].Is(Fibonacci))
	assert.Equal(t, "5-wythoff", OfSlope((5 + math.Sqrt(29)) / 2)[0].Name())
	assert.Empty(t, OfSlope(1))
}
