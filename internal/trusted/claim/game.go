package claim

import (
	"errors"
	"fmt"
	"slices"
)

// A Game has a move set for each residue of its second heap; an invariant game
// has one. Every move lowers the total under Weights, so play ends, and the
// recursion for the values of positions has exactly one solution.
//
// That recursion: a position's value is the least number that no option has, so
// 0 is P. Unless Grundy is set, all other values count as 1. If Misere is set,
// a position with no move has the value 1, as if it had an option of value 0.
//
// Cut says that Moves were taken from an infinite family. It changes nothing but
// the claim's words, which then warn that only the listed moves are checked.
type Game struct {
	Weights Vector     `json:"weights"`
	Moves   [][]Vector `json:"moves"`
	Misere  bool       `json:"misere,omitempty"`
	Grundy  bool       `json:"grundy,omitempty"`
	Cut     bool       `json:"cut,omitempty"`
	Ending
}

// planes is how many values need telling apart; every other value is this number.
func (g Game) planes() int {
	if !g.Grundy {
		return 1
	}
	most := 1 // as in misère play
	for _, set := range g.Moves {
		most = max(most, len(set))
	}
	return most + 1
}

// plain reports whether g speaks of the outcomes of normal play.
func (g Game) plain() bool { return !g.Misere && !g.Grundy }

// noun is what the values of g are called.
func (g Game) noun() string {
	if g.Grundy {
		return "Grundy value"
	}
	return "outcome"
}

func (g Game) heaps() int { return len(g.Weights) }

// check refuses an ending, so that only a claim that asks for checkEnded takes one.
func (g Game) check(heaps int) error {
	if !g.Usual() {
		return errEnding
	}
	return g.checkEnded(heaps)
}

func (g Game) checkEnded(heaps int) error {
	if heaps < 1 || heaps > maxHeaps || !g.Weights.within(heaps, 1, maxWeight) || len(g.Moves) == 0 || len(g.Moves) > 1 && heaps != 2 {
		return errors.New("a game needs a positive weight for each heap and a move set; only two heaps may have several sets")
	}
	for _, m := range slices.Concat(g.Moves...) {
		if !m.within(heaps, -maxEntry, maxEntry) || m.dot(g.Weights) >= 0 {
			return fmt.Errorf("move %v does not lower the weighted total of %d heaps", m, heaps)
		}
	}
	return g.Ending.check(heaps, slices.Concat(g.Moves...))
}

func (g Game) String() string { return g.spell(g.spellMoves(), g.heaps(), g.Misere) }

func (g Game) spellMoves() string {
	if len(g.Moves) == 1 {
		return "{" + list(g.Moves[0], ",") + "}"
	}
	text := fmt.Appendf(nil, "mod %d", len(g.Moves))
	for r, set := range g.Moves {
		text = fmt.Appendf(text, "; %d: %s", r, list(set, " "))
	}
	return string(text)
}

// A Pair is the two games of a comparison.
type Pair []Game

func (p Pair) check() error {
	if slices.ContainsFunc(p, func(g Game) bool { return !g.Usual() }) {
		return errEnding
	}
	return p.checkEnded()
}

func (p Pair) checkEnded() error {
	if len(p) != 2 || p[0].Grundy != p[1].Grundy {
		return errors.New("it needs two games, with Grundy values for both or for neither")
	}
	return errors.Join(p[0].checkEnded(p[0].heaps()), p[1].checkEnded(p[0].heaps()))
}

// same is the start of a sentence that says where the games agree.
func (p Pair) same() string {
	return fmt.Sprintf("%vhave the same %s at every position", p, p[0].noun())
}

func (p Pair) String() string {
	text := fmt.Sprintf("The games\n  A = %v\n  B = %v\n", p[0], p[1])
	if p[0].Cut || p[1].Cut {
		return "This is about the listed moves only. They are given as those of an infinite\n" +
			"family that play from the window can use, and that is not checked.\n" + text
	}
	return text
}
