package family

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// These bound a description, which is printed whole.
const (
	mostListed = 1 << 16
	mostParts  = 1 << 10
)

// OneHeap puts a set on one heap in the checker's terms.
type OneHeap struct{ Set Set }

// Amounts returns the members, unless they are not of the kinds that the checker takes.
func (o OneHeap) Amounts(ctx context.Context) (claim.Subtraction, bool) {
	d := description{ctx: ctx}
	if o.Set.Heaps() != 1 || !d.add(o.Set) {
		return claim.Subtraction{}, false
	}
	slices.Sort(d.Listed)
	d.Listed = slices.Compact(d.Listed)
	return d.Subtraction, d.agreesWith(o.Set)
}

// A description grows by methods that report whether they could describe their part.
type description struct {
	claim.Subtraction
	ctx   context.Context
	cases int
	// barren says that some case gave no part, though the listing may try it for every k.
	barren bool
}

// agreesWith compares the first few thousand amounts with the set's own listing, since
// nothing else checks the step from the text to the description.
func (d *description) agreesWith(s Set) bool {
	bound := 1 << 40
	if d.barren {
		bound = 1 << 12
	}
	for _, part := range d.Parts {
		if part.Sequence == claim.Naturals || part.Sequence == claim.Primes || part.Sequence == claim.PrimePowers {
			bound = min(bound, 1<<min(12*(len(part.Polynomial)-1), 40))
		}
	}
	described, err := d.Below(bound, claim.Budget{Context: d.ctx, Bytes: 1 << 30})
	listed, known := d.members(s, bound-1)
	return err == nil && known && slices.Equal(described, listed)
}

// members lists those up to most, in order.
func (d *description) members(s Set, most int) ([]int, bool) {
	var all []int
	err := Each(d.ctx, s, []int{most}, 0, func(member []int) error {
		if all = append(all, member[0]); len(all) > mostParts*mostParts {
			return errBudget
		}
		return nil
	})
	slices.Sort(all)
	return slices.Compact(all), err == nil
}

func (d *description) add(s Set) bool {
	before := *d
	if d.addByShape(s) {
		return true
	}
	*d = before
	return d.addRegular(s)
}

func (d *description) addByShape(s Set) bool {
	switch s := s.(type) {
	case Listed:
		return !slices.ContainsFunc(s.Entries, func(n int) bool { return !d.addAmount(n) })
	case Everything:
		return d.addPart(plainPart(claim.Naturals, 1))
	case Primes:
		return d.addPart(plainPart(claim.Primes, 2))
	case Fibonacci:
		return d.addPart(plainPart(claim.Fibonacci, 2))
	case Union:
		return !slices.ContainsFunc(s, func(part Set) bool { return !d.add(part) })
	case Difference:
		return d.addDifference(s)
	case *Builder:
		return d.addBuilder(s)
	}
	return false
}

func plainPart(sequence claim.Sequence, from int) claim.Amounts {
	return claim.Amounts{Sequence: sequence, Polynomial: claim.Vector{0, 1}, Denominator: 1, From: from, Modulus: 1}
}

func (d *description) addAmount(n int) bool {
	if n != 0 {
		d.Listed = append(d.Listed, n)
	}
	return n >= 0 && len(d.Listed) <= mostListed
}

func (d *description) addPart(part claim.Amounts) bool {
	d.Parts = append(d.Parts, part)
	return part.Check() == nil && len(d.Parts) <= mostParts
}

// addRegular takes a set that repeats in the end as its first members and some progressions.
func (d *description) addRegular(s Set) bool {
	reach, step, regular := Regular(s)
	if !regular || reach+step > mostParts*mostListed {
		return false
	}
	members, known := d.members(s, reach+step)
	return known && !slices.ContainsFunc(members, func(n int) bool {
		if n <= reach {
			return !d.addAmount(n)
		}
		progression := plainPart(claim.Naturals, 0)
		progression.Polynomial = claim.Vector{n, step}
		return !d.addPart(progression)
	})
}

func (d *description) addDifference(s Difference) bool {
	of, without := description{ctx: d.ctx}, description{ctx: d.ctx}
	if !of.add(s.Of) || !without.add(s.Without) || len(without.Parts) > 0 {
		return false
	}
	d.barren = d.barren || of.barren || without.barren
	barred := slices.Sorted(slices.Values(without.Listed))
	for _, n := range of.Listed {
		if _, is := slices.BinarySearch(barred, n); !is && !d.addAmount(n) {
			return false
		}
	}
	return !slices.ContainsFunc(of.Parts, func(part claim.Amounts) bool {
		part.Except = slices.Compact(slices.Sorted(slices.Values(slices.Concat(part.Except, barred))))
		return !d.addPart(part)
	})
}
