// Package windows is the decider that looks for a difference in ever larger
// windows. It finds every difference in the end, and proves no equivalence.
package windows

import (
	"context"
	"math"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/rules"
	"github.com/pequiv/pequiv/internal/smallest"
)

// The window of a round holds 2^n positions, and costs the engine about as much
// as that round's attempts to prove. Early rounds are nearly free, so n first
// rises steeply, until it meets a line that only doubles the work.
const (
	firstBits, firstStep = 12, 4
	lateBits             = 29
	mostBits             = 56 // more than any machine will sweep
	// oneHeapCost is how much dearer a position is without a vector kernel.
	oneHeapCost = 16
)

// Support has all that the engine evaluates.
var Support = rules.Support{Features: rules.Families | rules.Lists | rules.Conventions | rules.Endings}

// Decider compares the games on a window that grows with the round.
func Decider(p decide.Pair) decide.Decider {
	return func(ctx context.Context, round int) (decide.Finding, error) {
		return p.FirstIn(ctx, window(p.A.Heaps(), round, rules.EndingCost(p.A, p.B)))
	}
}

func window(heaps, round int, cost float64) game.Window {
	bits := min(firstBits+firstStep*round, lateBits+round, mostBits)
	positions := max(math.Exp2(firstBits), math.Exp2(float64(bits))/cost)
	if heaps == 1 {
		positions = min(positions/oneHeapCost, game.MaxHeapSize)
	}
	return Holding(heaps, positions)
}

// Holding returns a window that costs about as much as so many positions.
func Holding(heaps int, positions float64) game.Window {
	if heaps <= smallest.FewHeaps {
		side := math.Pow(positions, 1/float64(heaps))
		return game.Cube(heaps, int(math.Round(side)))
	}
	// On many heaps even a small box is vast, so bound the total.
	total := 1
	for smallest.UpTo(heaps, total+1).Size()*float64(heaps*heaps) <= positions {
		total++
	}
	return smallest.UpTo(heaps, total)
}
