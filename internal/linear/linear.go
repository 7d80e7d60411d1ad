// Package linear describes infinitely many moves as a union of linear sets, and
// has the algebra of such unions.
package linear

import (
	"slices"
	"sync"

	"github.com/pequiv/pequiv/internal/arith"
)

// A Set has the moves First + k₁·Steps[0] + k₂·Steps[1] + … for all k ≥ 0. With no
// steps it is one move. Entries are those of moves, so what is taken is negative.
// Sets share their slices, which are never changed.
type Set struct {
	First []int
	Steps [][]int
}

// Moves is what a game knows of its family. The game embeds it, so that this
// package can ask it by a method that is no part of the exported API.
type Moves struct {
	sets   func() ([]Set, bool)
	adding []Set
}

// Describe returns the Moves of a family. It calls convert once at most.
func Describe(convert func() ([]Set, bool), adding []Set) Moves {
	return Moves{sync.OnceValues(convert), adding}
}

func (m Moves) described() Moves { return m }

// A Game is a *game.Game.
type Game interface{ described() Moves }

// Of returns the moves of an infinite game, if they are known as a union of linear
// sets. Each set is [Set.Gradual], its moves lower the game's weighted total, and
// its steps are in one order for all sets. The caller must not change them.
func Of(g Game) (sets []Set, ok bool) {
	if convert := g.described().sets; convert != nil {
		return convert()
	}
	return nil, false
}

// Adding returns sets that hold all the moves of an infinite game that add to a
// heap, even where [Of] fails. It returns nil if the game only subtracts.
func Adding(g Game) []Set { return g.described().adding }

// Reach returns the most that each heap can hold in play from a position up to
// corner, in an infinite game with these weights.
func Reach(g Game, weights, corner []int) []int {
	const most = 1 << 60 // which is beyond any table or list
	total := 0
	for j, n := range corner {
		total = min(total+weights[j]*min(n, most/weights[j]+1), most)
	}
	reach := slices.Clone(corner)
	for j := range reach {
		if slices.ContainsFunc(Adding(g), func(s Set) bool { return s.addsTo(j) }) {
			reach[j] = max(corner[j], total/weights[j])
		}
	}
	return reach
}

// Adds reports whether some move of s adds to a heap.
func (s Set) Adds() bool {
	return slices.Max(s.First) > 0 || slices.ContainsFunc(s.Steps, func(step []int) bool { return slices.Max(step) > 0 })
}

func (s Set) addsTo(j int) bool { return s.First[j] > 0 || s.steepest(j, 1) >= 0 }

// Gradual reports whether a legal move of s stays so with fewer of its steps: no
// heap that a step adds to is taken from.
func (s Set) Gradual() bool { return s.mixedHeap() < 0 }

func (s Set) mixedHeap() int {
	for j, n := range s.First {
		if s.steepest(j, 1) >= 0 && (n < 0 || s.steepest(j, -1) >= 0) {
			return j
		}
	}
	return -1
}

// IsConstant reports whether all members of s have the same entry j.
func (s Set) IsConstant(j int) bool { return s.steepest(j, 1) < 0 && s.steepest(j, -1) < 0 }

// steepest returns the step that raises sign times entry j most, or -1 if none does.
func (s Set) steepest(j, sign int) int {
	best, most := -1, 0
	for i, step := range s.Steps {
		if sign*step[j] > most {
			best, most = i, sign*step[j]
		}
	}
	return best
}

// Map applies a linear function to s, and drops the steps that become zero.
func (s Set) Map(f func([]int) []int) Set {
	image := Set{First: f(s.First)}
	for _, step := range s.Steps {
		if v := f(step); !isZero(v) {
			image.Steps = append(image.Steps, v)
		}
	}
	return image
}

// Negated has the opposite of each member of s.
func (s Set) Negated() Set { return s.Map(negated) }

// WithoutStep has the members of s that do not need step i.
func (s Set) WithoutStep(i int) Set {
	return Set{s.First, slices.Concat(s.Steps[:i], s.Steps[i+1:])}
}

func (s Set) withStep(i int, step []int) Set {
	if isZero(step) {
		return s.WithoutStep(i)
	}
	s.Steps = slices.Clone(s.Steps)
	s.Steps[i] = step
	return s
}

func (s Set) key() string {
	return arith.Key(slices.Concat(s.First, slices.Concat(s.Steps...)))
}

func negated(v []int) []int {
	opposite := make([]int, len(v))
	for j, n := range v {
		opposite[j] = -n
	}
	return opposite
}

func isZero(v []int) bool { return !slices.ContainsFunc(v, func(n int) bool { return n != 0 }) }
