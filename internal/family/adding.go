package family

// The planner lists only what subtracts. A pattern that may add matches is listed
// from its linear sets.

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/linear"
)

// addLinear takes in a pattern that may add matches.
func (b *Builder) addLinear(pattern []expr.Term) error {
	w := new(linear.Work)
	sets, fractions := linearSets(w, pattern, b.condition)
	sets, ok := simple(w, sets)
	amounts := spellVector(pattern, expr.Term.String)
	switch {
	case !ok:
		return fmt.Errorf("to subtract %s may add matches, and play can then be followed only if the moves are a few linear sets", amounts)
	case fractions:
		return errors.New("the family has an amount that is not whole")
	}
	for _, s := range sets {
		if i := slices.IndexFunc(s.Steps, func(step []int) bool { return slices.Min(step) >= 0 }); i >= 0 {
			return fmt.Errorf("to subtract %s adds any multiple of %s at no cost, so play may not end or cannot be followed",
				amounts, spellVector(s.Steps[i], strconv.Itoa))
		}
	}
	b.adding = append(b.adding, sets...)
	return nil
}

// Adding returns linear sets that hold every move of s that adds to a heap. They
// hold only moves of s, unless it leaves out a set that is not linear.
func Adding(s Set) (sets []linear.Set) {
	switch s := s.(type) {
	case Listed:
		for member := range slices.Chunk(s.Entries, s.Width) {
			if slices.Min(member) < 0 {
				sets = append(sets, linear.Set{First: member}.Negated())
			}
		}
	case Union:
		for _, part := range s {
			sets = append(sets, Adding(part)...)
		}
	case Difference:
		if sets = Adding(s.Of); len(sets) > 0 {
			w := new(linear.Work)
			if left, ok := simple(w, w.Minus(sets, convert(w, s.Without))); ok {
				sets = left
			}
		}
	case *Builder:
		sets = append(Adding(s.listed), s.adding...)
	}
	return slices.DeleteFunc(sets, func(s linear.Set) bool { return !s.Adds() })
}
