package game_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
)

func ExampleParse() {
	g, err := game.Parse(`$\mathcal{M} = \{(-1,2),\,(0,-1)\}$`)
	if err != nil {
		panic(err)
	}
	fmt.Println(g, "ends under the weights", g.Weights())
	// Output: {(-1,2),(0,-1)} ends under the weights (3,1)
}

// For entries this small, weights exist exactly when some are below 20.
func TestWeightsAgainstExhaustiveSearch(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	accepted := 0
	for range 2000 {
		moves := make([]game.Move, 1+random.IntN(3))
		for i := range moves {
			moves[i] = game.Move{random.IntN(9) - 5, random.IntN(9) - 5}
		}
		suits := func(w game.Weights) bool {
			return !slices.ContainsFunc(moves, func(m game.Move) bool { return w.Of(m) >= 0 })
		}
		exists := false
		for p := range game.Cube(2, 20).Positions() {
			exists = exists || suits(game.Weights{p[0] + 1, p[1] + 1})
		}
		g, err := game.New(2, moves...)
		require.Equal(t, exists, err == nil, "%v: %v", moves, err)
		if err == nil {
			accepted++
			require.True(t, suits(g.Weights()) && slices.Min(g.Weights()) > 0, moves)
		}
	}
	assert.Greater(t, accepted, 500)
}

func TestWindowListsItsPositionsSmallestFirst(t *testing.T) {
	for _, w := range []game.Window{game.Box(5), game.Box(3, 1, 4), {Heaps: 4, Bounds: []int{3, 2}, Rest: 2}} {
		var want, got []game.Position
		for code := range 1 << (3 * w.Heaps) {
			p := make(game.Position, w.Heaps)
			for j := range p {
				p[j] = code >> (3 * j) & 7
			}
			if w.Contains(p) {
				want = append(want, p)
			}
		}
		slices.SortFunc(want, game.Position.Compare)
		for p := range w.Positions() {
			got = append(got, slices.Clone(p))
		}
		assert.Equal(t, want, got)
		assert.InDelta(t, len(want), w.Size(), 1e-9)
		assert.Equal(t, want[len(want)-1].Total(), w.MaxTotal())
	}
}

func TestBadWindows(t *testing.T) {
	for text, want := range map[string]string{
		"0": "holds no position", "-3": "whole number", "4,4": "the other heaps together", "4,4,4,4": "3 heaps", "99999999999999999999": "too large",
	} {
		_, err := game.ParseWindow(text, 3)
		assert.ErrorContains(t, err, want)
	}
}
