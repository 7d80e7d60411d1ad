package claim

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A LinearSet has the moves First + k₁·Steps[0] + k₂·Steps[1] + … for all k ≥ 0.
type LinearSet struct {
	First Vector   `json:"first"`
	Steps []Vector `json:"steps"`
}

// MaxSteps bounds those of one linear set.
const MaxSteps = 32

// check makes sure that every move lowers the weighted total, and that if a move is
// legal, so are all that have fewer of its steps.
func (l LinearSet) check(weights Vector) error {
	heaps := len(weights)
	if len(l.Steps) > MaxSteps || !allWithin(l.Steps, heaps, -maxEntry, maxEntry) || !l.First.within(heaps, -maxEntry, maxEntry) || l.First.dot(weights) >= 0 {
		return fmt.Errorf("the linear set from %v does not fit %d heaps, or that move does not lower the weighted total", l.First, heaps)
	}
	for _, step := range l.Steps {
		if slices.Min(step) >= 0 || step.dot(weights) > 0 {
			return fmt.Errorf("the step %v must take from some heap, and must not raise the weighted total", step)
		}
		for j, n := range step {
			if n > 0 && (l.First[j] < 0 || slices.ContainsFunc(l.Steps, func(other Vector) bool { return other[j] < 0 })) {
				return fmt.Errorf("the step %v adds to a heap that its set also takes from", step)
			}
		}
	}
	return nil
}

// A Family is a game that has, beside its listed moves, those of some linear sets.
type Family struct {
	Game
	Sets []LinearSet `json:"sets,omitempty"`

	nimHeap bool // has the last set for its moves
}

func (f Family) check(heaps int) error {
	if err := f.checkEnded(heaps); err != nil {
		return err
	}
	err := require(!f.Cut && (len(f.Sets) == 0 || len(f.Moves) == 1), "a game with linear sets is whole, and has one list of other moves")
	for _, l := range f.Sets {
		err = errors.Join(err, l.check(f.Weights))
	}
	if err != nil {
		return err
	}
	return f.Ending.check(heaps, f.vectors())
}

// OwnSets are all sets but that of a Nim heap, on which play goes on after the game has ended.
func (f Family) OwnSets() []LinearSet {
	if f.nimHeap {
		return f.Sets[:len(f.Sets)-1]
	}
	return f.Sets
}

// WithNimHeap returns the game's sum with a last heap, from which any amount may be
// taken. There (x,v) is P exactly if x has the Grundy value v, in misère play too.
func (f Family) WithNimHeap() Family {
	longer := func(vectors ...Vector) (all []Vector) {
		for _, v := range vectors {
			all = append(all, append(slices.Clone(v), 0))
		}
		return all
	}
	sum := Family{Game: Game{Weights: append(slices.Clone(f.Weights), 1), Misere: f.Misere, Ending: f.Ending}, nimHeap: true}
	for _, set := range f.Moves {
		sum.Moves = append(sum.Moves, longer(set...))
	}
	for _, l := range f.Sets {
		sum.Sets = append(sum.Sets, LinearSet{longer(l.First)[0], longer(l.Steps...)})
	}
	takeOne := append(make(Vector, f.heaps()), -1)
	sum.Sets = append(sum.Sets, LinearSet{takeOne, []Vector{takeOne}})
	return sum
}

// String writes what moves take away, unless one of them adds.
func (f Family) String() string {
	if len(f.Sets) == 0 {
		return f.Game.String()
	}
	text, sign := "subtract ", -1
	if f.Adds() {
		text, sign = "", 1
	}
	var parts, listed []string
	for _, l := range f.Sets {
		parts = append(parts, l.spell(sign))
	}
	for _, m := range f.Moves[0] {
		listed = append(listed, LinearSet{First: m}.pattern(sign, nil))
	}
	if listed != nil {
		parts = append(parts, "{"+strings.Join(listed, ",")+"}")
	}
	return f.spell(text+strings.Join(parts, " ∪ "), f.heaps(), f.Misere)
}

// Adds reports whether some move adds to a heap.
func (f Family) Adds() bool { return adds(f.vectors()) }

// vectors lists the moves and the steps.
func (f Family) vectors() []Vector {
	vectors := slices.Concat(f.Moves...)
	for _, l := range f.Sets {
		vectors = append(append(vectors, l.First), l.Steps...)
	}
	return vectors
}

// spell counts a step from 1 where the first move is that step.
func (l LinearSet) spell(sign int) string {
	var names, bounds []string
	for i, step := range l.Steps {
		name, least := "k", 0
		if len(l.Steps) > 1 {
			name = fmt.Sprint("k", i+1)
		}
		if slices.Equal(step, l.First) {
			l.First, least = make(Vector, len(step)), 1
		}
		names = append(names, name)
		bounds = append(bounds, fmt.Sprint(name, ">=", least))
	}
	if names == nil {
		return "{" + l.pattern(sign, nil) + "}"
	}
	return "{" + l.pattern(sign, names) + " : " + strings.Join(bounds, ", ") + "}"
}

func (l LinearSet) pattern(sign int, names []string) string {
	var entries []string
	for j, constant := range l.First {
		entry := ""
		for i, step := range l.Steps {
			if n := sign * step[j]; n != 0 {
				factor := fmt.Sprintf("%+d", n)
				if n == 1 || n == -1 {
					factor = factor[:1]
				}
				entry += factor + names[i]
			}
		}
		if constant != 0 || entry == "" {
			entry += fmt.Sprintf("%+d", sign*constant)
		}
		entries = append(entries, strings.TrimPrefix(entry, "+"))
	}
	if len(entries) == 1 {
		return entries[0]
	}
	return "(" + strings.Join(entries, ",") + ")"
}
