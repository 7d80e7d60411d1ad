package family

import (
	"slices"
	"strings"

	"github.com/pequiv/pequiv/internal/expr"
)

// variablesInFormat2 is the most that a pattern may have in a file of that format.
const variablesInFormat2 = 4

// FitsFormat2 reports whether the text of s keeps to the grammar of game format
// 2, in which conditions are all joined by "and", terms are algebraic, and nothing adds.
func FitsFormat2(s Set) bool {
	switch s := s.(type) {
	case Union:
		return !slices.ContainsFunc(s, func(part Set) bool { return !FitsFormat2(part) })
	case Difference:
		return FitsFormat2(s.Of) && FitsFormat2(s.Without)
	case *Builder:
		return s.fitsFormat2() && s.adding == nil && FitsFormat2(s.listed)
	case Listed:
		return s.CheckSigns() == nil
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
	return !slices.ContainsFunc(conditions, func(c expr.Condition) bool { return !isAlgebraic(c) }) && !NeedsQuantifier(b.condition, Shown(b.patterns))
}

// NeedsQuantifier reports whether c sets a variable that the patterns show apart from
// one that they do not, as k != j^2 does. A reader may then take it to hold for all j.
func NeedsQuantifier(c expr.Condition, shown []string) bool {
	if c.Relation != expr.Unequal && c.Relation != expr.Incongruent && c.Relation != expr.Not {
		return slices.ContainsFunc(c.Parts, func(part expr.Condition) bool { return NeedsQuantifier(part, shown) })
	}
	return hasHidden(c, shown) && slices.ContainsFunc(c.Variables(nil), func(name string) bool { return slices.Contains(shown, name) })
}

func hasHidden(c expr.Condition, shown []string) bool {
	return slices.ContainsFunc(c.Variables(nil), func(name string) bool { return !slices.Contains(shown, name) })
}

// Shown returns the variables of some patterns.
func Shown(patterns [][]expr.Term) (names []string) {
	for _, entry := range slices.Concat(patterns...) {
		names = entry.Variables(names)
	}
	return names
}

func (b *Builder) String() string {
	var patterns, texts []string
	for _, pattern := range b.patterns {
		patterns = append(patterns, spellVector(pattern, expr.Term.String))
	}
	conditions := b.condition.Split(expr.And)
	if b.fitsFormat2() {
		conditions = simplified(b.condition)
	}
	for _, c := range conditions {
		texts = append(texts, c.String())
	}
	if shown := Shown(b.patterns); NeedsQuantifier(b.condition, shown) {
		i := slices.IndexFunc(conditions, func(c expr.Condition) bool { return hasHidden(c, shown) && !NeedsQuantifier(c, shown) })
		texts[max(i, 0)] = "for some " + texts[max(i, 0)]
	}
	return "{" + strings.Join(patterns, ",") + " : " + strings.Join(texts, ", ") + "}"
}
