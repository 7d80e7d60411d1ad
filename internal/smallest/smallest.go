// Package smallest finds the smallest position with some property, given a way
// to search a window for it.
package smallest

import (
	"slices"

	"github.com/pequiv/pequiv/engine/game"
)

// A Search returns the smallest fitting position of part, or nil. The part
// holds all of the window's positions with at most total matches.
type Search func(part game.Window, total int) (game.Position, error)

// firstMatches is about what all heaps of the first part hold together.
const firstMatches = 32

// InWindow returns the smallest position of w that search finds, or nil. It
// searches growing parts of w, so that an early find is cheap.
func InWindow(w game.Window, search Search) (game.Position, error) {
	growth := 2
	if w.Heaps <= 2 {
		growth = 4
	}
	for total := max(1, firstMatches/w.Heaps-1); ; total = growth*(total+1) - 1 {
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

// Anywhere returns nil if search finds nothing in w, and else the smallest find
// among all positions, which may lie outside w.
func Anywhere(w game.Window, search func(game.Window) (game.Position, error)) (game.Position, error) {
	found, err := search(w)
	if found == nil || err != nil || HoldsAllUpTo(w, found.Total()) {
		return found, err
	}
	return search(UpTo(w.Heaps, found.Total()))
}

// HoldsAllUpTo reports whether w has every position with at most total matches.
func HoldsAllUpTo(w game.Window, total int) bool {
	return total < slices.Min(w.Bounds) && (len(w.Bounds) == w.Heaps || total <= w.Rest)
}

// FewHeaps is the most on which a cube is not vastly larger than the positions
// with as many matches as its side.
const FewHeaps = 3

// UpTo is a window that holds every position with at most that many matches.
func UpTo(heaps, total int) game.Window {
	if heaps <= FewHeaps {
		return game.Cube(heaps, total+1)
	}
	return game.Window{Heaps: heaps, Bounds: []int{total + 1, total + 1}, Rest: total}
}
