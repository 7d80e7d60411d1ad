package linear

import (
	"slices"

	"github.com/pequiv/pequiv/internal/arith"
)

// Work does exact algebra on sets, up to a bound. Once it has failed, for want of
// steps or by an overflow, its results mean nothing. The zero Work is ready to use.
type Work struct{ spent int }

const (
	// mostWork is in entries of vectors. It takes about a tenth of a second.
	mostWork = 1 << 23
	// largest bounds every number on the way.
	largest = 1 << 60
)

// Failed reports whether the work has been given up.
func (w *Work) Failed() bool { return w.spent > mostWork }

// Fail gives the work up.
func (w *Work) Fail() { w.spent = mostWork + 1 }

// Spend counts the work on a set, and reports whether more may be done.
func (w *Work) Spend(s Set) bool {
	const overhead = 16
	w.spent += (overhead + len(s.First)) * (1 + len(s.Steps))
	return !w.Failed()
}

// Times is a·b.
func (w *Work) Times(a, b int) int {
	if b != 0 && max(a, -a) > largest/max(b, -b) {
		w.Fail()
		return 1
	}
	return a * b
}

// combined is a·u + b·v.
func (w *Work) combined(a int, u []int, b int, v []int) []int {
	sum := make([]int, len(u))
	for j := range sum {
		sum[j] = w.Times(a, u[j]) + w.Times(b, v[j])
	}
	return sum
}

// Moved is s with a multiple of v added to each member.
func (w *Work) Moved(s Set, times int, v []int) Set {
	return Set{w.combined(1, s.First, times, v), s.Steps}
}

// Each returns all that split makes of some sets.
func Each(sets []Set, split func(Set) []Set) (parts []Set) {
	for _, s := range sets {
		parts = append(parts, split(s)...)
	}
	return parts
}

// AtLeast returns the members of s whose entry j is n or more. No step of theirs lowers it.
func (w *Work) AtLeast(s Set, j, n int) []Set { return w.side(nil, s, j, 1, n) }

// AtMost returns the members of s whose entry j is n or less. No step of theirs raises it.
func (w *Work) AtMost(s Set, j, n int) []Set { return w.side(nil, s, j, -1, -n) }

// Zero returns the members of s whose entry j is 0.
func (w *Work) Zero(s Set, j int) []Set {
	if s.steepest(j, 1) < 0 { // the side that has no end comes first, as it needs no listing
		return Each(w.AtMost(s, j, 0), func(part Set) []Set { return w.AtLeast(part, j, 0) })
	}
	return Each(w.AtLeast(s, j, 0), func(part Set) []Set { return w.AtMost(part, j, 0) })
}

// NotZero returns the other members.
func (w *Work) NotZero(s Set, j int) []Set {
	return append(w.AtLeast(s, j, 1), w.AtMost(s, j, -1)...)
}

// side appends the members of s in which sign times entry j is at least n.
func (w *Work) side(parts []Set, s Set, j, sign, n int) []Set {
	if !w.Spend(s) {
		return nil
	}
	up, down, lack := s.steepest(j, sign), s.steepest(j, -sign), n-sign*s.First[j]
	switch {
	case down < 0 && lack <= 0:
		return append(parts, s)
	case up < 0 && lack > 0:
		return parts
	case up < 0:
		step, rest := s.Steps[down], s.WithoutStep(down)
		for k := 0; k <= lack/(sign*step[j]) && !w.Failed(); k++ {
			parts = w.side(parts, w.Moved(rest, k, step), j, sign, n)
		}
		return parts
	case down < 0:
		step, rest := s.Steps[up], s.WithoutStep(up)
		enough := arith.CeilDiv(lack, sign*step[j])
		for k := 0; k < enough && !rest.IsConstant(j) && !w.Failed(); k++ {
			parts = w.side(parts, w.Moved(rest, k, step), j, sign, n)
		}
		return append(parts, w.Moved(s, enough, step))
	}
	if back := slices.IndexFunc(s.Steps, func(v []int) bool { return slices.Equal(negated(v), s.Steps[up]) }); back >= 0 {
		s, down = w.slid(s, up, back, j, lack*sign), back
	}
	// Elliott's reduction: a member has at least as many of one step as of the other, or fewer.
	both := w.combined(1, s.Steps[up], 1, s.Steps[down])
	parts = w.side(parts, s.withStep(down, both), j, sign, n)
	return w.side(parts, w.Moved(s.withStep(up, both), 1, s.Steps[down]), j, sign, n)
}

// slid rewrites a set that has two opposite steps, so that entry j of its first member
// changes by about shift, and that of each other step is small. It then splits into few parts.
func (w *Work) slid(s Set, up, back, j, shift int) Set {
	line := s.Steps[up]
	s = w.Moved(s, shift/line[j], line)
	s.Steps = slices.Clone(s.Steps)
	for i, step := range s.Steps {
		if i != up && i != back {
			s.Steps[i] = w.combined(1, step, -step[j]/line[j], line)
		}
	}
	return s
}

// ByResidue splits s into parts, on each of which entry j has one residue modulo m.
func (w *Work) ByResidue(s Set, j, m int) (parts []Set) {
	i := slices.IndexFunc(s.Steps, func(step []int) bool { return step[j]%m != 0 })
	if !w.Spend(s) || i < 0 {
		return []Set{s}
	}
	step := s.Steps[i]
	order := m / arith.GCD(m, arith.Mod(step[j], m))
	s = s.withStep(i, w.combined(order, step, 0, step))
	for k := 0; k < order && !w.Failed(); k++ {
		parts = append(parts, w.ByResidue(w.Moved(s, k, step), j, m)...)
	}
	return parts
}

// Multiples returns the members of s whose entry j is a multiple of m, or else those where it is not.
func (w *Work) Multiples(s Set, j, m int, is bool) []Set {
	return slices.DeleteFunc(w.ByResidue(s, j, m), func(part Set) bool { return (part.First[j]%m == 0) != is })
}

// Gradual returns the moves of s, but for the zero move, in sets that are [Set.Gradual].
// A set whose first move takes nothing may still hold it, but then play never ends.
func (w *Work) Gradual(s Set) []Set {
	if j := s.mixedHeap(); j >= 0 {
		return Each(append(w.AtMost(s, j, -1), w.AtLeast(s, j, 0)...), w.Gradual)
	}
	if !isZero(s.First) {
		return []Set{s}
	}
	steps := sorted(s.Steps)
	var parts []Set
	for i, step := range steps {
		parts = append(parts, Set{step, steps[: i+1 : i+1]})
	}
	return parts
}
