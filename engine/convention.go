package engine

import (
	"math/bits"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
)

// valueFrom is the definition of every convention: it gives a position's value
// from those of its options, which it may reorder. Package planes has the same
// rule in the form that the fast paths use.
func valueFrom(c game.Convention, options []game.Value) game.Value {
	if c.Misere && len(options) == 0 {
		return 1
	}
	if !slices.Contains(options, 0) {
		return 0
	}
	if !c.Grundy {
		return 1
	}
	slices.Sort(options)
	missing := game.Value(0)
	for _, v := range options {
		if v == missing {
			missing++
		}
	}
	return missing
}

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
		return bits.Len(uint(w.MaxTotal() + 1))
	}
	return bits.Len(uint(max(1, mostMoves(g))))
}
