package family

import (
	"slices"

	"github.com/pequiv/pequiv/engine/game/internal/expr"
)

// variablesInFormat2 is the most that a pattern may have in a file of that format.
const variablesInFormat2 = 4

// FitsFormat2 reports whether the text of s keeps to the grammar of game format
// 2, in which conditions are all joined by "and" and terms are algebraic.
func FitsFormat2(s Set) bool {
	switch s := s.(type) {
	case Union:
		return !slices.ContainsFunc(s, func(part Set) bool { return !FitsFormat2(part) })
	case Difference:
		return FitsFormat2(s.Of) && FitsFormat2(s.Without)
	case *Builder:
		return s.fitsFormat2()
	}
	return true
}

func (b *Builder) fitsFormat2() bool {
	conditions := simplified(b.condition)
	for _, pattern := range b.patterns {
		names, _ := relevant(pattern, conditions)
		if len(names) > variablesInFormat2 || slices.ContainsFunc(pattern, func(t expr.Term) bool { return t.Has(isOpaque) }) {
			return false
		}
	}
	return !slices.ContainsFunc(conditions, func(c expr.Condition) bool { return !isAlgebraic(c) })
}
