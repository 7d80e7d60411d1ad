package census

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/search"
)

// A Variant says how a census departs from the outcomes of normal play over all
// moves of a range.
type Variant struct {
	Misere bool `json:"misere,omitempty"`
	Grundy bool `json:"grundy,omitempty"`
	// Subtraction keeps to moves that add to no heap.
	Subtraction bool `json:"subtraction,omitempty"`
}

// A scope says which census a journal or a result belongs to.
type scope struct {
	Space search.Space `json:"family"`
	Variant
	List List `json:"pairs,omitempty"`
}

func (s scope) convention() game.Convention {
	return game.Convention{Misere: s.Misere, Grundy: s.Grundy}
}

func (s scope) moves() ([]game.Move, error) {
	moves, err := s.Space.Candidates()
	if s.Subtraction {
		moves = slices.DeleteFunc(moves, func(m game.Move) bool { return slices.Max(m) > 0 })
	}
	return moves, err
}

// flags are those that ask for this census.
func (s scope) flags() string {
	text := fmt.Sprintf("--heaps %d --range %d --moves %d", s.Space.Heaps, s.Space.Range, s.Space.Moves)
	if s.List != "" {
		text = fmt.Sprintf("--pairs with a list of %d", strings.Count(string(s.List), "\n"))
	}
	if s.Misere {
		text += " --misere"
	}
	if s.Grundy {
		text += " --grundy"
	}
	if s.Subtraction {
		text += " --subtraction"
	}
	return text
}

// The versions of journals and of results. All fix the same numbering of
// members, the same buckets, and the same division of these among shards.
const (
	plainFormat = 1
	// laterFormat adds variants, the search for closed forms, and certificates of whole classes.
	laterFormat = 2
	// listFormat adds lists of pairs.
	listFormat = 3
)

// format is the oldest that can hold this census, with or without the other later features.
func (s scope) format(later bool) int {
	if s.List != "" {
		return listFormat
	}
	if later || s.Variant != (Variant{}) {
		return laterFormat
	}
	return plainFormat
}
