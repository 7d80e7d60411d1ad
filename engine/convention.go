package engine

import (
	"math/bits"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
)

// decides reports whether one option fixes a position's value, whatever the others are.
func decides(c game.Convention, option game.Value) bool { return option == 0 && !c.Grundy }

// outcomesOf returns g without its Grundy values, for questions that need none.
func outcomesOf(g *game.Game) *game.Game {
	c := g.Convention()
	c.Grundy = false
	return g.Under(c)
}

// mostMoves is the size of the largest move set.
func mostMoves(g *game.Game) int {
	most := 0
	for r := range g.Modulus() {
		most = max(most, len(g.Set(r)))
	}
	return most
}

// digitsOf is how many binary digits g's Grundy values can have in w; 0 for outcomes.
func digitsOf(g *game.Game, w game.Window) int {
	if !g.Convention().Grundy {
		return 0
	}
	if g.Infinite() { // no value is above the longest play, but for the 1 of misère play
		longest := min(float64(w.MaxTotal())*float64(slices.Max(g.Weights())), 1<<62)
		return bits.Len(uint(longest) + 1)
	}
	return bits.Len(uint(max(1, mostMoves(g))))
}
