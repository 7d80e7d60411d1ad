package claim

import (
	"errors"
	"fmt"
	"slices"
)

// A Game has a move set for each residue of its second heap; an invariant game
// has one. Every move lowers the total under Weights, so play ends, and the
// recursion for P-positions has exactly one solution.
type Game struct {
	Weights Vector     `json:"weights"`
	Moves   [][]Vector `json:"moves"`
}

func (g Game) heaps() int { return len(g.Weights) }

func (g Game) check(heaps int) error {
	if heaps < 1 || heaps > maxHeaps || !g.Weights.within(heaps, 1, maxWeight) || len(g.Moves) == 0 || len(g.Moves) > 1 && heaps != 2 {
		return errors.New("a game needs a positive weight for each heap and a move set; only two heaps may have several sets")
	}
	for _, m := range slices.Concat(g.Moves...) {
		if !m.within(heaps, -maxEntry, maxEntry) || m.dot(g.Weights) >= 0 {
			return fmt.Errorf("move %v does not lower the weighted total of %d heaps", m, heaps)
		}
	}
	return nil
}

func (g Game) String() string {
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
	if len(p) != 2 {
		return errors.New("it needs two games")
	}
	return errors.Join(p[0].check(p[0].heaps()), p[1].check(p[0].heaps()))
}

func (p Pair) String() string { return fmt.Sprintf("The games\n  A = %v\n  B = %v\n", p[0], p[1]) }
