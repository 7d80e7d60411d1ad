package claim

// docs/proofs/split.md has the argument in full.

import (
	"errors"
	"fmt"
	"slices"
)

// Split claims that two invariant games have the same P-positions everywhere.
// All heaps but two form the gadget, whose total no move changes, so play stays
// within one of three cases:
//
//   - With no gadget match there is no move, in either game.
//   - With one, the position lies in a part, which is a modular game.
//   - With more, it is P in either game exactly if the two main heaps are
//     multiples of their periods.
type Split struct {
	Games Pair `json:"games"`
	// Main has the indices of the two other heaps: tape, then time.
	Main    Vector `json:"main"`
	Periods Vector `json:"periods"`
	Parts   []Part `json:"parts"`
}

// A Part is the positions whose one gadget match lies on the heap
// Marks[time mod len(Marks)]. Where that is [NoHeap], it has none.
type Part struct {
	Marks Vector `json:"marks"`
	// Automaton solves the part in both games. It may be nil if they have the same moves there.
	Automaton *Automaton `json:"automaton,omitempty"`
}

// NoHeap is a gap in the marks of a part.
const NoHeap = -1

func (c *Split) String() string {
	return fmt.Sprintf("%s (no move changes the total of the heaps other than %d and %d, and they agree for each such total).",
		c.Games.same(), c.Main[0]+1, c.Main[1]+1)
}

func (c *Split) check() error {
	if err := c.Games.check(); err != nil {
		return err
	}
	heaps := c.Games[0].heaps()
	if heaps < 3 || !c.Games[0].plain() || !c.Games[1].plain() {
		return errors.New("a split covers only the outcomes of normal play, on three heaps or more")
	}
	if !c.Main.within(2, 0, heaps-1) || c.Main[0] == c.Main[1] || !c.Periods.within(2, 1, maxEntry) || len(c.Parts) == 0 {
		return errors.New("a split needs two main heaps, a period for each, and parts")
	}
	for _, part := range c.Parts {
		if len(part.Marks) == 0 || !part.Marks.within(len(c.Parts[0].Marks), NoHeap, heaps-1) {
			return errors.New("each part needs equally many marks, each a heap or -1")
		}
		if part.Automaton != nil {
			if err := part.Automaton.check(Binary.Columns(2)); err != nil {
				return err
			}
		}
	}
	return nil
}

// Core implements [Tabled]. There is none, and so there is no formula.
func (c *Split) Core() int { return 0 }

// encode leaves a formula that nothing refutes.
func (c *Split) encode(*Builder) {}

func (c *Split) confirm(b *Budget) error {
	var transfers [2][]Transfer
	for i, g := range c.Games {
		var err error
		if transfers[i], err = Transfers(g, c.Main); err != nil {
			return err
		}
		if err := c.Lattice(transfers[i]); err != nil {
			return err
		}
	}
	for i, part := range c.Parts {
		if err := part.agrees(transfers, b); err != nil {
			return fmt.Errorf("part %d: %w", i+1, err)
		}
	}
	return c.covered(b)
}

// covered returns nil if every position with one gadget match lies in a part.
func (c *Split) covered(b *Budget) error {
	for residue := range c.Parts[0].Marks {
		if err := b.Context.Err(); err != nil {
			return err
		}
		marked := map[int]bool{c.Main[0]: true, c.Main[1]: true}
		for _, part := range c.Parts {
			marked[part.Marks[residue]] = true
		}
		for heap := range c.Games[0].heaps() {
			if !marked[heap] {
				return fmt.Errorf("no part has the match on heap %d at time %d", heap+1, residue)
			}
		}
	}
	return nil
}

// agrees returns nil only if the games have the same outcomes in the part.
func (p Part) agrees(transfers [2][]Transfer, b *Budget) error {
	var games [2]Game
	left := *b // what one part takes is free for the next
	for i := range games {
		sets, err := p.Sets(transfers[i], &left)
		if err != nil {
			return err
		}
		// Play ends in the whole game, and so here. The weights only count the heaps.
		games[i] = Game{Weights: Vector{1, 1}, Moves: sets}
	}
	if p.Automaton == nil {
		return require(SameSets(games[0].Moves, games[1].Moves), "the games have different moves there, so it needs an automaton")
	}
	both := Automatic{Games: games[:], Automaton: *p.Automaton}
	return both.confirm(&left)
}

// Sets returns the move sets of the modular game that a part is, each sorted.
// It fails if a move leads out of the part.
func (p Part) Sets(transfers []Transfer, b *Budget) ([][]Vector, error) {
	const bytesPerMove = 48
	sets := make([][]Vector, len(p.Marks))
	for residue, heap := range p.Marks {
		for _, t := range transfers {
			if len(t.From) != 1 || t.From[0] != heap {
				continue // it needs a match that is not there
			}
			if t.To[0] != p.Marks[mod(residue+t.Main[1], len(p.Marks))] {
				return nil, fmt.Errorf("a move from heap %d to heap %d leaves the part", heap+1, t.To[0]+1)
			}
			sets[residue] = append(sets[residue], t.Main)
		}
		slices.SortFunc(sets[residue], slices.Compare)
		if err := b.take(bytesPerMove * float64(len(sets[residue]))); err != nil {
			return nil, err
		}
	}
	return sets, nil
}

// SameSets reports whether two lists of sorted move sets are equal.
func SameSets(a, b [][]Vector) bool {
	return slices.EqualFunc(a, b, func(x, y []Vector) bool { return slices.EqualFunc(x, y, slices.Equal) })
}
