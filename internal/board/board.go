// Package board says which positions a game has.
package board

import (
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
)

// Check returns an error unless p is a position of g.
func Check(g *game.Game, p game.Position) error {
	if len(p) != g.Heaps() {
		return fmt.Errorf("position %v has %d heaps and the game has %d; give a number for each heap", p, len(p), g.Heaps())
	}
	if slices.Min(p) < 0 || slices.Max(p) > game.MaxHeapSize {
		return fmt.Errorf("position %v is off the board; keep each heap from 0 to %d", p, game.MaxHeapSize)
	}
	return nil
}
