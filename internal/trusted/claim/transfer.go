package claim

import (
	"fmt"
	"slices"
)

// A Transfer is a move that carries one or two matches between gadget heaps.
type Transfer struct {
	// Main is what it adds to the tape and to the time.
	Main Vector
	// From and To name a gadget heap for each match, in ascending order.
	From, To []int
}

// Transfers returns the moves of an invariant game, if they are all transfers.
// Then none changes the gadget's total, and none is legal where that is 0.
func Transfers(g Game, main Vector) ([]Transfer, error) {
	const mostCarried = 2
	var transfers []Transfer
	for _, m := range g.Moves[0] {
		t := Transfer{Main: Vector{m[main[0]], m[main[1]]}}
		for heap, n := range m {
			if !slices.Contains(main, heap) {
				// Any more than mostCarried are refused below, so one more stands for them all.
				t.From = append(t.From, slices.Repeat([]int{heap}, min(max(-n, 0), mostCarried+1))...)
				t.To = append(t.To, slices.Repeat([]int{heap}, min(max(n, 0), mostCarried+1))...)
			}
		}
		if len(t.From) != len(t.To) || len(t.From) < 1 || len(t.From) > mostCarried {
			return nil, fmt.Errorf("move %v does not carry one or two matches between gadget heaps", m)
		}
		transfers = append(transfers, t)
	}
	return transfers, nil
}

// Lattice returns nil only if, with any number of gadget matches from two up,
// the P-positions are those whose main heaps are multiples of the periods. No
// move may join two of these. And every other position must have a move to one:
// whichever two gadget matches it has, a move carries just those, and takes just
// the remainders from the main heaps, so it is legal.
func (c *Split) Lattice(transfers []Transfer) error {
	type need struct{ tape, time, first, second int }
	met := map[need]bool{}
	for _, t := range transfers {
		if t.Main[0]%c.Periods[0] == 0 && t.Main[1]%c.Periods[1] == 0 {
			return fmt.Errorf("a move adds %v to the main heaps, and so joins two multiples of %v", t.Main, c.Periods)
		}
		if len(t.From) == 2 {
			met[need{-t.Main[0], -t.Main[1], t.From[0], t.From[1]}] = true
		}
	}
	heaps := c.Games[0].heaps()
	for first := range heaps {
		for second := first; second < heaps; second++ {
			if slices.Contains(c.Main, first) || slices.Contains(c.Main, second) {
				continue
			}
			// Each turn needs a move of its own, so this soon ends, whatever the periods.
			for remainders := 1; remainders < c.Periods[0]*c.Periods[1]; remainders++ {
				n := need{remainders / c.Periods[1], remainders % c.Periods[1], first, second}
				if !met[n] {
					return fmt.Errorf("no move takes (%d,%d) from the main heaps with matches from heaps %d and %d", n.tape, n.time, first+1, second+1)
				}
			}
		}
	}
	return nil
}
