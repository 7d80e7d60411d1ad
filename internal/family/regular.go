package family

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/internal/arith"
)

// longestStep keeps a common multiple of steps from overflow.
const longestStep = 1 << 30

// Regular reports whether a set on one heap is known to repeat in the end: for
// every n above reach, n is a member exactly if n+step is.
func Regular(s Set) (reach, step int, regular bool) {
	switch s := s.(type) {
	case Listed:
		return slices.Max(append([]int{0}, s.Entries...)), 1, true
	case Everything:
		return 0, 1, true
	case Union:
		return allRegular(s...)
	case Difference:
		return allRegular(s.Of, s.Without)
	case *Builder:
		if s.adding != nil {
			break
		}
		parts := []Set{s.listed}
		for _, p := range s.plans {
			parts = append(parts, planned{s, p})
		}
		return allRegular(parts...)
	case planned:
		return s.plan.regular()
	}
	return 0, 0, false
}

// A planned set is the part of a builder that one plan lists.
type planned struct {
	*Builder
	plan *plan
}

func allRegular(sets ...Set) (reach, step int, regular bool) {
	step = 1
	for _, s := range sets {
		ownReach, ownStep, regular := Regular(s)
		if !regular || max(step, ownStep) > longestStep {
			return 0, 0, false
		}
		reach = max(reach, ownReach)
		step = arith.LCM(step, ownStep)
	}
	return reach, step, true
}

// regular holds if all loops but the innermost are bounded, and that gives runs.
func (p *plan) regular() (reach, step int, regular bool) {
	const mostSteps = 1 << 16
	if !p.linear || p.bounded < len(p.loops)-1 {
		return 0, 0, false
	}
	step = 1
	w := p.newWalk(&lister{ctx: context.Background(), most: []int{huge}, visit: func(r Run) error {
		if max(step, r.Step[0]) > longestStep {
			return errOverflow
		}
		reach = max(reach, r.First[0])
		step = arith.LCM(step, r.Step[0])
		return nil
	}})
	w.budget = mostSteps
	err := w.from(0)
	return reach, step, err == nil
}
