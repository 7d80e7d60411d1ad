package automata

import (
	"math"
	"slices"
	"sort"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// raised reports whether some steps, each taken any number of times, lead from a position to P.
type raised func(steps []claim.Vector, p claim.Vector) bool

// moveToP returns a move of some sets from p to a P-position, or nil. Along a step a
// flag is raised up to the last position where the flag before it is, so a binary search finds that.
func (flag raised) moveToP(sets []claim.LinearSet, p claim.Vector) game.Move {
	for _, l := range sets {
		to := p.Plus(l.First)
		if slices.Min(to) < 0 || !flag(l.Steps, to) {
			continue
		}
		for i, step := range slices.Backward(l.Steps) {
			times := sort.Search(legalTimes(to, step), func(k int) bool { return !flag(l.Steps[:i+1], after(to, k+1, step)) })
			to = after(to, times, step)
		}
		return board.Between(game.Position(p), game.Position(to))
	}
	return nil
}

func legalTimes(p, step claim.Vector) int {
	times := math.MaxInt
	for j, change := range step {
		if change < 0 {
			times = min(times, p[j]/-change)
		}
	}
	return times
}

func after(p claim.Vector, times int, step claim.Vector) claim.Vector {
	to := slices.Clone(p)
	for j, change := range step {
		to[j] += times * change
	}
	return to
}

// moveTo returns a move of a game, as an automaton sees it, that leaves a value.
// If that has a Nim heap, the heap holds the value, and its moves are left out.
func (flag raised) moveTo(played claim.Family, p game.Position, wanted game.Value) game.Move {
	sets := setsOf(played)
	if len(played.Weights) == len(p) {
		return flag.moveToP(sets, claim.Vector(p))
	}
	m := flag.moveToP(sets[:len(sets)-1], append(claim.Vector(slices.Clone(p)), int(wanted)))
	return m[:max(0, len(m)-1):max(0, len(m)-1)]
}
