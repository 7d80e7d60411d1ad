package family

// Linear sets speak of moves, so their signs are the opposite of those of amounts.

import (
	"context"
	"errors"
	"maps"
	"math"
	"slices"

	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/linear"
)

// These are the limits of the checker, and the most sets that are worth having.
const (
	maxLinearEntry = math.MaxInt32
	maxLinearSteps = 32
	maxLinearSets  = 1 << 14
	maxSimplified  = 4 * maxLinearSets
)

// Linear returns the moves of s as a union of linear sets, if it finds one in a
// bounded time that agrees with the listing in a small box.
func Linear(s Set) ([]linear.Set, bool) {
	w := new(linear.Work)
	sets, ok := simple(w, convert(w, s))
	if !ok || !agree(s, linearUnion(sets)) {
		return nil, false
	}
	return sets, true
}

// simple puts sets in their final form.
func simple(w *linear.Work, sets []linear.Set) ([]linear.Set, bool) {
	sets = linear.Each(sets, w.Gradual)
	if w.Failed() || len(sets) > maxSimplified || slices.ContainsFunc(sets, isTooLarge) {
		return nil, false
	}
	sets = linear.Simplify(sets)
	return sets, len(sets) <= maxLinearSets && !slices.ContainsFunc(sets, func(s linear.Set) bool { return len(s.Steps) > maxLinearSteps })
}

func isTooLarge(s linear.Set) bool {
	entries := slices.Concat(s.First, slices.Concat(s.Steps...))
	return slices.Min(entries) < -maxLinearEntry || slices.Max(entries) > maxLinearEntry
}

func convert(w *linear.Work, s Set) (sets []linear.Set) {
	switch s := s.(type) {
	case Listed:
		for member := range slices.Chunk(s.Entries, s.Width) {
			single := linear.Set{First: member}
			if !w.Spend(single) {
				break
			}
			sets = append(sets, single.Negated())
		}
	case Everything:
		sets = []linear.Set{{First: make([]int, s)}}
		for j := range int(s) {
			sets[0].Steps = append(sets[0].Steps, unit(int(s), j, -1))
		}
	case Union:
		for _, part := range s {
			sets = append(sets, convert(w, part)...)
		}
	case Difference:
		barred := convert(w, s.Without)
		if fewer, ok := simple(w, barred); ok {
			barred = fewer
		}
		sets = w.Minus(convert(w, s.Of), barred)
	case *Builder:
		for _, pattern := range s.patterns {
			own, _ := linearSets(w, pattern, s.condition)
			sets = append(sets, own...)
		}
	default:
		w.Fail()
	}
	return sets
}

// agree compares two sets in the largest small box in which both are soon listed.
func agree(a Set, b linearUnion) bool {
	const positions, longestSide = 1 << 12, 1 << 6
	for side := min(longestSide, max(2, int(math.Pow(positions, 1/float64(a.Heaps()))))); side > 0; side /= 2 {
		most := slices.Repeat([]int{side - 1}, a.Heaps())
		inA, errA := keysOf(a, most)
		inB, errB := keysOf(b, most)
		if err := errors.Join(errA, errB); !errors.Is(err, errBudget) {
			return err == nil && maps.Equal(inA, inB)
		}
	}
	return false
}

func keysOf(s listable, most []int) (map[string]bool, error) {
	found, left := map[string]bool{}, 1<<16
	return found, Each(context.Background(), s, most, 0, func(member []int) error {
		found[arith.Key(member)] = true
		if left--; left < 0 {
			return errBudget
		}
		return nil
	})
}

// A linearUnion lists linear sets that are gradual, and whose steps each take from some heap.
type linearUnion []linear.Set

func (u linearUnion) list(l *lister) error {
	for _, s := range u {
		if err := l.giveSet(s.Negated()); err != nil {
			return err
		}
	}
	return nil
}

// giveSet passes on a linear set of amounts, as runs along its first step.
func (l *lister) giveSet(s linear.Set) error {
	if len(s.Steps) == 0 {
		return l.give(Run{First: s.First})
	}
	last := len(s.Steps) - 1
	if last == 0 {
		return l.give(Run{s.First, s.Steps[0]})
	}
	_, err := l.peel(Run{s.First, s.Steps[last]}, l.most, func(first []int) error {
		return l.giveSet(linear.Set{First: first, Steps: s.Steps[:last]})
	})
	return err
}
