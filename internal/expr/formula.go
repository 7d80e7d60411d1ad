package expr

import (
	"fmt"
	"math"
)

// A Formula speaks of the heaps of a position. It is the condition under which
// that is P or, under Grundy, the term that gives its value.
type Formula struct {
	// Heaps has the variables, as [HeapNames] gives them.
	Heaps     []string
	Grundy    bool
	Condition Condition
	Term      Term
}

// HeapNames are x, y and z, or on more heaps x1, x2 and so on.
func HeapNames(heaps int) []string {
	if heaps <= len("xyz") {
		return []string{"x", "y", "z"}[:heaps:heaps]
	}
	names := make([]string, heaps)
	for j := range names {
		names[j] = fmt.Sprint("x", j+1)
	}
	return names
}

// OfOutcomes is the formula by which the P-positions are those where c holds.
func OfOutcomes(heaps int, c Condition) Formula {
	return Formula{Heaps: HeapNames(heaps), Condition: c}
}

// OfValues is the formula by which t is the Grundy value.
func OfValues(heaps int, t Term) Formula {
	return Formula{Heaps: HeapNames(heaps), Grundy: true, Term: t}
}

func (f Formula) String() string {
	if f.Grundy {
		return f.Term.Written()
	}
	return f.Condition.Written()
}

// Has reports whether any term in f passes a test.
func (f Formula) Has(test func(Term) bool) bool { return f.Term.Has(test) || f.Condition.Has(test) }

// With is f with a term in the place of a variable.
func (f Formula) With(name string, value Term) Formula {
	f.Term = f.Term.With(name, value)
	f.Condition = f.Condition.With(name, value)
	return f
}

// NoNimber stands for a value that is not whole, or does not fit an int.
const NoNimber = math.MinInt

// At returns the value that f gives a position. For outcomes that is 0 for P, and 1 for N.
func (f Formula) At(position []int) (int, error) {
	p := Point{f.Heaps, position}
	if f.Grundy {
		v, err := f.Term.value(p)
		if v.exact != nil {
			return NoNimber, err
		}
		return v.n, err
	}
	holds, err := f.Condition.Holds(p)
	if holds {
		return 0, nil
	}
	return 1, err
}
