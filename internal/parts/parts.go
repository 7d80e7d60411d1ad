// Package parts finds the smallest position of a window by searching growing
// parts of it, so that an early find is cheap.
package parts

import "github.com/pequiv/pequiv/engine/game"

// A Search returns the smallest fitting position of part, or nil. The part
// holds all of the window's positions with at most total matches.
type Search func(part game.Window, total int) (game.Position, error)

// Smallest returns the smallest position of w that search finds, or nil.
func Smallest(w game.Window, search Search) (game.Position, error) {
	growth := 2
	if w.Heaps <= 2 {
		growth = 4
	}
	for total := max(1, 32/w.Heaps-1); ; total = growth*(total+1) - 1 {
		part := w.Within(total)
		found, err := search(part, total)
		if err != nil || found != nil && found.Total() <= total || part.Size() == w.Size() {
			return found, err
		}
		if found != nil {
			return search(w.Within(found.Total()), found.Total())
		}
	}
}
