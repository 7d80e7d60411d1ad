package formula

import (
	"errors"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// Work counts steps of a few nanoseconds, which are the same on every machine.
type Work int64

// ErrWork ends a formula that takes more work than [Source.Within] allows.
var ErrWork = errors.New("the formula takes more work than allowed")

// The work of making a formula and of solving it by propagation.
const (
	clauseWork Work = 150 // to make, keep and read a clause
	varWork    Work = 150 // to find a position's variable, or make it
	entryWork  Work = 6   // to try a move, or to copy a heap or a cell
)

// A cost is what a formula takes for each clause and each variable. The clauses
// alone say little, since a move that is illegal takes time and leaves none.
type cost struct {
	perClause, perVar Work
	bytesPerVar       int
}

var plainCost = cost{perClause: clauseWork, perVar: varWork, bytesPerVar: BytesPerVar}

func costOf(c claim.Claim) cost {
	switch c := c.(type) {
	case *claim.Agree:
		return pairCost(c.Games)
	case *claim.Differ:
		return pairCost(c.Games)
	case *claim.Absent:
		return ruleCost(c.Rule)
	}
	return plainCost
}

func pairCost(games claim.Pair) cost {
	heaps, moves := 0, 0
	for _, g := range games {
		heaps = len(g.Weights)
		for _, set := range g.Moves {
			moves = max(moves, len(set))
		}
	}
	const bytesPerHeap = 8 // a position is kept whole while it waits for its options
	// To step to a window's next position takes the square of its heaps.
	stepping := Work(heaps*heaps) / 4
	return cost{
		perClause:   clauseWork + entryWork*Work(heaps),
		perVar:      varWork + entryWork*Work(moves) + stepping,
		bytesPerVar: max(BytesPerVar, bytesPerHeap*heaps),
	}
}

// ruleCost spreads the gathering of a cell's inputs over the variables of its gates.
func ruleCost(r claim.Rule) cost {
	c := plainCost
	c.perVar += entryWork * Work(r.Inputs/max(1, len(r.Gates)))
	return c
}
