package automata

import (
	"math"
	"slices"
	"sort"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// raised reports whether some steps, each taken any number of times, lead from a position to P.
type raised func(steps []claim.Vector, p claim.Vector) bool

// moveToP returns a move of some sets from p to a P-position, or nil. Along a step a
// flag is raised up to the last position where the flag before it is, so a binary search finds that.
func (flag raised) moveToP(sets []claim.LinearSet, p claim.Vector, b stepper) game.Move {
	for _, l := range sets {
		for _, to := range b.starts(l, p) {
			if !flag(l.Steps, to) {
				continue
			}
			for i, step := range slices.Backward(l.Steps) {
				times := sort.Search(b.legalTimes(to, step), func(k int) bool { return !flag(l.Steps[:i+1], b.after(to, k+1, step)) })
				to = b.after(to, times, step)
			}
			return board.Between(game.Position(p), game.Position(to))
		}
	}
	return nil
}

// A stepper makes moves, in a sink game or in another.
type stepper struct{ sink bool }

// starts lists where the shortest legal moves of a set lead.
func (b stepper) starts(l claim.LinearSet, p claim.Vector) (starts []claim.Vector) {
	if b.legalTimes(p, l.First) > 0 {
		return []claim.Vector{b.after(p, 1, l.First)}
	}
	for _, step := range l.Steps {
		if b.sink && b.legalTimes(p, step) > 0 {
			starts = append(starts, b.after(p, 1, step))
		}
	}
	return starts
}

func (b stepper) legalTimes(p, step claim.Vector) int {
	fitting, changing := math.MaxInt, 0
	for j, change := range step {
		if change < 0 {
			fitting, changing = min(fitting, p[j]/-change), max(changing, arith.CeilDiv(p[j], -change))
		}
	}
	if b.sink {
		return changing
	}
	return fitting
}

// after takes no more than a heap has.
func (stepper) after(p claim.Vector, times int, step claim.Vector) claim.Vector {
	to := slices.Clone(p)
	for j, change := range step {
		if change < 0 && times > p[j]/-change {
			to[j] = 0
		} else {
			to[j] += times * change
		}
	}
	return to
}

// moveTo returns a move of a game, as an automaton sees it, that leaves a value.
// If that has a Nim heap, the heap holds the value, and its moves are left out.
func (flag raised) moveTo(played claim.Family, p game.Position, wanted game.Value) game.Move {
	sets, b := setsOf(played), stepper{played.Sink}
	if len(played.Weights) == len(p) {
		return flag.moveToP(sets, claim.Vector(p), b)
	}
	m := flag.moveToP(sets[:len(sets)-1], append(claim.Vector(slices.Clone(p)), int(wanted)), b)
	return m[:max(0, len(m)-1):max(0, len(m)-1)]
}
