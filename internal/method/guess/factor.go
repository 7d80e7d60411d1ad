package guess

import (
	"cmp"
	"slices"

	"github.com/pequiv/pequiv/internal/expr"
)

// An alternative is conditions that all hold.
type alternative []expr.Condition

func (a alternative) length() int { return len("()") + len(expr.All(a...).Written()) }

// factored writes rules as a condition. Two that share atoms say them once, where that fits a line.
func factored(rules []rule) expr.Condition {
	alternatives := each(rules, func(r rule) alternative {
		r = slices.Clone(r)
		slices.SortStableFunc(r, readingOrder)
		return each(r, atom.condition)
	})
	for {
		var best alternative
		var first, second, saved int
		for j, b := range alternatives {
			for i, a := range alternatives[:j] {
				both := joined(a, b)
				if saves := a.length() + b.length() - both.length(); saves > saved && both.length() <= expr.LineLength && depth(expr.All(both...)) <= mostDepth {
					best, first, second, saved = both, i, j, saves
				}
			}
		}
		if best == nil {
			return expr.Any(each(alternatives, func(a alternative) expr.Condition { return expr.All(a...) })...)
		}
		alternatives[first] = best
		alternatives = slices.Delete(alternatives, second, second+1)
	}
}

// mostDepth allows a and (b or (c and d)).
const mostDepth = 3

func depth(c expr.Condition) (deepest int) {
	for _, part := range c.Parts {
		deepest = max(deepest, 1+depth(part))
	}
	return deepest
}

// readingOrder says where a cell is before it says what repeats there.
func readingOrder(a, b atom) int {
	return cmp.Or(cmp.Compare(min(a.modulus, 1), min(b.modulus, 1)), cmp.Compare(a.left.Written(), b.left.Written()))
}

// joined holds where a or b does.
func joined(a, b alternative) alternative {
	var shared, onlyA alternative
	onlyB := slices.Clone(b)
	for _, part := range a {
		text := part.Written()
		if i := slices.IndexFunc(onlyB, func(other expr.Condition) bool { return other.Written() == text }); i >= 0 {
			shared, onlyB = append(shared, part), slices.Delete(onlyB, i, i+1)
		} else {
			onlyA = append(onlyA, part)
		}
	}
	return append(shared, expr.Any(expr.All(onlyA...), expr.All(onlyB...)))
}
