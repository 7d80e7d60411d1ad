package linear

import (
	"cmp"
	"slices"
)

// Simplify returns the same moves in fewer and larger sets, as far as it soon finds
// them. The sets must be [Set.Gradual] and stay so, and their entries must fit 32 bits.
func Simplify(sets []Set) []Set {
	u := &union{sets: slices.Clone(sets)}
	for i, s := range u.sets {
		u.sets[i] = u.tidy(s)
	}
	for u.dropCovered(); u.grow(); {
		u.dropCovered()
	}
	return u.sets
}

// A union only ever makes changes that it has shown to be exact, so its work may fail at any time.
type union struct {
	Work
	sets []Set
}

// sorted puts short steps first, as most sets share those.
func sorted(steps [][]int) [][]int {
	length := func(v []int) (sum int) {
		for _, n := range v {
			sum += max(n, -n)
		}
		return sum
	}
	steps = slices.Clone(steps)
	slices.SortFunc(steps, func(u, v []int) int { return cmp.Or(length(u)-length(v), slices.Compare(u, v)) })
	return slices.CompactFunc(steps, slices.Equal)
}

// tidy sorts the steps, and drops those that are sums of others.
func (u *union) tidy(s Set) Set {
	s.Steps = sorted(s.Steps)
	for i := len(s.Steps) - 1; i >= 0; i-- {
		if rest := s.WithoutStep(i); u.spans(rest.Steps, s.Steps[i]) {
			s = rest
		}
	}
	return s
}

// dropCovered drops each set that lies within another.
func (u *union) dropCovered() {
	seen := map[string]bool{}
	u.sets = slices.DeleteFunc(u.sets, func(s Set) bool {
		key := s.key()
		repeated := seen[key]
		seen[key] = true
		return repeated
	})
	for i, wide := range u.sets {
		for k := 0; k < len(u.sets) && len(wide.Steps) > 0 && u.sets[i].First != nil && !u.Failed(); k++ {
			if k != i && u.sets[k].First != nil && u.holds(wide, u.sets[k]) {
				u.sets[k] = Set{}
			}
		}
	}
	u.sets = slices.DeleteFunc(u.sets, func(s Set) bool { return s.First == nil })
}

// grow lets sets start earlier or take shorter steps, where others have what they gain.
func (u *union) grow() (grown bool) {
	for i := range u.sets {
		for k := 0; k < len(u.sets[i].Steps) && !u.Failed(); k++ {
			for _, enlarge := range []func(Set, int) (Set, bool){u.earlier, u.finer, u.wider} {
				if larger, found := enlarge(u.sets[i], k); found {
					u.sets[i], grown, k = larger, true, -1
					break
				}
			}
		}
	}
	return grown
}

func (u *union) earlier(s Set, i int) (Set, bool) {
	s = u.Moved(s, -1, s.Steps[i])
	return s, s.Gradual() && u.has(s.WithoutStep(i))
}

func (u *union) finer(s Set, i int) (Set, bool) {
	whole := content(s.Steps[i])
	for parts := 2; parts <= min(whole, len(u.sets)); parts++ {
		if whole%parts != 0 {
			continue
		}
		step, k := divided(s.Steps[i], parts), 1
		for k < parts && u.has(u.Moved(s, k, step)) {
			k++
		}
		if k == parts {
			return u.tidy(s.withStep(i, step)), true
		}
	}
	return s, false
}

// wider undoes Elliott's reduction: it takes another step out of step i.
func (u *union) wider(s Set, i int) (Set, bool) {
	for k, other := range s.Steps {
		step := u.combined(1, s.Steps[i], -1, other)
		if k != i && s.withStep(i, step).Gradual() && u.has(u.Moved(s.withStep(k, step), 1, step)) {
			return u.tidy(s.withStep(i, step)), true
		}
	}
	return s, false
}

func (u *union) has(s Set) bool {
	return !u.Failed() && slices.ContainsFunc(u.sets, func(wide Set) bool { return u.holds(wide, s) })
}

// holds reports whether s is seen to lie within wide.
func (u *union) holds(wide, s Set) bool {
	return u.spans(wide.Steps, u.combined(1, s.First, -1, wide.First)) &&
		!slices.ContainsFunc(s.Steps, func(step []int) bool { return !u.spans(wide.Steps, step) })
}

// spans reports whether v is soon found as a sum of steps, which agree in their signs.
func (u *union) spans(steps [][]int, v []int) bool {
	tries := 1 << 8
	var search func(steps [][]int, v []int) bool
	search = func(steps [][]int, v []int) bool {
		tries--
		u.spent += 8 + len(v)
		if len(steps) == 0 || isZero(v) {
			return isZero(v)
		}
		step, rest := steps[len(steps)-1], Set{Steps: steps[:len(steps)-1]}
		least, most := 0, largest
		for j, n := range step {
			if n != 0 {
				most = min(most, v[j]/n)
			}
			if n != 0 && rest.IsConstant(j) {
				least = max(least, v[j]/n)
			}
		}
		for k := most; k >= least && tries > 0; k-- {
			if search(rest.Steps, u.combined(1, v, -k, step)) {
				return true
			}
		}
		return false
	}
	return !u.Failed() && search(steps, v) && !u.Failed()
}
