package family

// A builder on one heap is described a case of its condition at a time.

import (
	"errors"
	"math/big"
	"reflect"
	"slices"

	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

func (d *description) addBuilder(b *Builder) bool {
	split := cases(b.condition)
	for _, pattern := range b.patterns {
		for _, conditions := range split {
			if !d.addCase(pattern[0], conditions) {
				return false
			}
		}
	}
	return split != nil
}

// addCase adds the values of a term where all conditions hold. It removes variables until one is left.
func (d *description) addCase(amount expr.Term, conditions []expr.Condition) bool {
	names, conditions := relevant([]expr.Term{amount}, conditions)
	if d.cases++; d.cases > mostParts || d.ctx.Err() != nil {
		return false
	}
	switch len(names) {
	case 0:
		return d.addAt(amount, conditions, expr.Point{})
	case 1:
		return d.addSequence(amount, conditions, names[0])
	}
	for _, name := range names {
		if values := valuesOf(name, conditions); values != nil {
			return !slices.ContainsFunc(values, func(value expr.Term) bool {
				return !d.addCase(amount.With(name, value), expr.All(conditions...).With(name, value).Split(expr.And))
			})
		}
	}
	return len(names) == 2 && (d.addPrimePowers(amount, conditions, names[0], names[1]) || d.addPrimePowers(amount, conditions, names[1], names[0]))
}

// valuesOf returns whole terms among which a variable has its value: a few numbers, or one that it equals.
func valuesOf(name string, conditions []expr.Condition) (values []expr.Term) {
	least, hasLeast := boundOn(name, conditions, 1)
	if most, hasMost := boundOn(name, conditions, -1); hasLeast && hasMost && most-least < mostParts {
		for n := least; n <= most; n++ {
			values = append(values, expr.Constant(n))
		}
		return values
	}
	for _, c := range conditions {
		converse := func(other expr.Condition) bool {
			return reflect.DeepEqual(other, expr.Compare(c.Right, expr.AtMost, c.Left))
		}
		mayBeFraction := func(t expr.Term) bool {
			return t.Op == expr.Divide || t.Op == expr.Sqrt || t.Op == expr.Phi || t.Op == expr.Variable && t.Name == name
		}
		if c.Relation == expr.AtMost && isNamed(c.Left, name) && !c.Right.Has(mayBeFraction) && slices.ContainsFunc(conditions, converse) {
			return []expr.Term{c.Right}
		}
	}
	return nil
}

func isNamed(t expr.Term, name string) bool { return t.Op == expr.Variable && t.Name == name }

// boundOn returns the best lower bound in numbers on a variable, or for the sign −1 the best upper bound.
func boundOn(name string, conditions []expr.Condition, sign int) (bound int, found bool) {
	for _, c := range conditions {
		number, variable := c.Left, c.Right
		if sign < 0 {
			number, variable = variable, number
		}
		n, err := number.At(expr.Point{})
		if !c.IsBound() || !isNamed(variable, name) || err != nil || max(n, -n) >= exact {
			continue
		}
		if c.Relation == expr.Below {
			n += sign
		}
		if !found || sign*n > sign*bound {
			bound, found = n, true
		}
	}
	return bound, found
}

func (d *description) addAt(amount expr.Term, conditions []expr.Condition, p expr.Point) bool {
	if holds, err := expr.All(conditions...).Holds(p); !holds {
		return err == nil
	}
	n, err := amount.At(p)
	return errors.Is(err, expr.ErrNotWhole) || err == nil && d.addAmount(n)
}

func saysPrime(c expr.Condition, name string) bool {
	return c.Relation == expr.IsPrime && isNamed(c.Left, name) && reflect.DeepEqual(c.Right, expr.Term{})
}

// addPrimePowers takes a polynomial in p^k, for all primes p and all k from 1 on.
func (d *description) addPrimePowers(amount expr.Term, conditions []expr.Condition, p, k string) bool {
	leastPrime, _ := boundOn(p, conditions, 1)
	least, _ := boundOn(k, conditions, 1)
	isPrime := func(c expr.Condition) bool { return saysPrime(c, p) }
	other := func(c expr.Condition) bool {
		_, err := c.Left.At(expr.Point{})
		return !isPrime(c) && (!c.IsLowerBound() || err != nil)
	}
	if least != 1 || leastPrime > 2 || !slices.ContainsFunc(conditions, isPrime) || slices.ContainsFunc(conditions, other) {
		return false
	}
	r := reading{name: k, prime: p}
	part, known := r.part(amount)
	part.From = 2
	return known && part.Sequence == claim.PrimePowers && d.addPart(part)
}

// addSequence lists the amounts until they rise and each comparison has its final truth.
// From there on only the residue of k matters, and whether it is prime.
func (d *description) addSequence(amount expr.Term, conditions []expr.Condition, name string) bool {
	t, known := tailOf(conditions, name)
	part, isSequence := (&reading{name: name}).part(amount)
	k, bounded := boundOn(name, conditions, 1)
	if t.prime {
		k, bounded = max(k, 2), true
		isSequence = isSequence && part.Sequence == claim.Naturals
		part.Sequence = claim.Primes
	}
	if !known || !bounded || !isSequence && !t.empty {
		return false
	}
	at := func(k int) expr.Point { return expr.Point{Names: []string{name}, Values: []int{k}} }
	early := func(a claim.Amounts) bool {
		a.From = k
		return a.Check() != nil
	}
	for last := k + mostListed; slices.ContainsFunc(t.margins, early) || !t.empty && early(part); k++ {
		if k == last || !d.addAt(amount, conditions, at(k)) {
			return false
		}
	}
	part.From, part.Modulus = k, t.modulus
	parts := len(d.Parts)
	for part.Residue = 0; part.Residue < t.modulus && !t.empty; part.Residue++ {
		holds, err := expr.All(t.congruences...).Holds(at(part.Residue))
		described := err == nil
		if factor := arith.GCD(part.Residue, t.modulus); holds && t.prime && factor > 1 {
			described = d.addAt(amount, conditions, at(factor)) // no other prime can have that residue
		} else if holds {
			described = d.addPart(part)
		}
		if !described {
			return false
		}
	}
	d.barren = d.barren || len(d.Parts) == parts
	return true
}

// A tail is what conditions on one variable say once it is large.
type tail struct {
	margins      []claim.Amounts // between the sides of comparisons, which are settled where these are positive and rise
	congruences  []expr.Condition
	modulus      int // is a period of them all
	prime, empty bool
}

func tailOf(conditions []expr.Condition, name string) (t tail, known bool) {
	t.modulus = 1
	for _, c := range conditions {
		if saysPrime(c, name) {
			t.prime = true
			continue
		}
		r := reading{name: name}
		gap, known := r.polynomial(expr.Apply(expr.Subtract, c.Right, c.Left))
		switch {
		case !known || !isAlgebraic(c) || c.Relation == expr.IsPrime && !gap.isConstant():
			return t, false
		case gap.isConstant() && c.Relation != expr.IsPrime:
			t.empty = t.empty || !holdsAt(c.Relation, gap.coefficient(""), c.Modulus)
		case c.Relation == expr.IsPrime:
			holds, err := c.Holds(expr.Point{})
			if t.empty = t.empty || !holds; err != nil {
				return t, false
			}
		case !t.add(c, r, gap):
			return t, false
		}
	}
	return t, true
}

// holdsAt reports whether a relation holds between two sides, the right greater by gap.
func holdsAt(r expr.Relation, gap *big.Rat, modulus int) bool {
	switch r {
	case expr.AtMost:
		return gap.Sign() >= 0
	case expr.Below:
		return gap.Sign() > 0
	case expr.Congruent, expr.Incongruent:
		return new(big.Rat).Quo(gap, big.NewRat(int64(modulus), 1)).IsInt() == (r == expr.Congruent)
	default:
		return (gap.Sign() == 0) == (r == expr.Equal)
	}
}

// add takes a condition whose sides differ by a polynomial that is not constant.
func (t *tail) add(c expr.Condition, r reading, gap polynomial) bool {
	margin, known := r.partOf(gap)
	if !known {
		return false
	}
	if c.Relation == expr.Congruent || c.Relation == expr.Incongruent {
		if margin.Sequence != claim.Naturals || max(c.Modulus, margin.Denominator) > mostParts {
			return false
		}
		t.congruences = append(t.congruences, c)
		t.modulus = arith.LCM(t.modulus, c.Modulus*margin.Denominator)
		return t.modulus <= mostParts
	}
	leading := margin.Polynomial[len(margin.Polynomial)-1]
	if leading < 0 {
		margin, _ = r.partOf(gap.negated())
	}
	if c.Relation == expr.AtMost && leading > 0 { // a gap of 0 will do, and the numerators are whole
		margin.Polynomial[0]++
	}
	t.margins = append(t.margins, margin)
	t.empty = t.empty || !holdsAt(c.Relation, big.NewRat(int64(leading), 1), 0)
	return true
}
