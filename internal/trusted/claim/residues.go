package claim

import (
	"fmt"
	"math"
	"math/big"
)

// eachResidue visits the residue modulo period of every amount from a term on. It may
// visit more, as it overlooks the exceptions.
//
// That residue, and whether the amount is whole, follow from x modulo period·Denominator.
func (a Amounts) eachResidue(from term, period int, b *Budget, visit func(residue int)) error {
	if float64(period)*float64(a.Denominator)*float64(a.Modulus) > maxSize {
		return &BudgetError{math.Inf(1)}
	}
	each := a.eachTerm
	if a.Sequence == Primes || a.Sequence == PrimePowers {
		each = a.eachPrime
	}
	return each(from, period*a.Denominator, b, func(x *big.Int) error {
		amount, err := a.at(x)
		if err != nil {
			return fmt.Errorf("in %v, %w", a, err)
		}
		visit(int(amount.Mod(amount, bigInt(period)).Int64()))
		return nil
	})
}

// eachTerm visits x modulo m for all k from a term on. The residues of k, x and y fix
// the next ones, so once they recur nothing is new.
func (a Amounts) eachTerm(t term, m int, b *Budget, visit func(x *big.Int) error) error {
	seen := map[[3]int64]bool{}
	for ; ; t = a.after(t) {
		t = term{t.k % a.Modulus, new(big.Int).Mod(t.x, bigInt(m)), new(big.Int).Mod(t.y, bigInt(m))}
		state := [3]int64{int64(t.k), t.x.Int64(), t.y.Int64()}
		if seen[state] {
			return nil
		}
		seen[state] = true
		err := b.take(bytesPerAmount)
		if err == nil && t.k == a.Residue {
			err = visit(t.x)
		}
		if err != nil {
			return err
		}
	}
}

// eachPrime is eachTerm for primes and their powers. Either they are coprime to
// m·Modulus, or the prime divides that.
func (a Amounts) eachPrime(from term, m int, b *Budget, visit func(x *big.Int) error) error {
	both := m * a.Modulus
	err := b.take(float64(both)) // for the time that it takes
	for n := 1; n <= both && err == nil; n++ {
		switch {
		case n%a.Modulus != a.Residue:
		case gcd(n, both) == 1:
			err = visit(bigInt(n))
		case both%n != 0 || leastFactor(n) != n:
		case a.Sequence == PrimePowers:
			powers := Amounts{Sequence: Powers, Base: n, Modulus: 1, From: 1}
			t := powers.first()
			for t.x.Cmp(from.x) < 0 {
				t = powers.after(t)
			}
			err = powers.eachTerm(t, m, b, visit)
		case n >= from.k:
			err = visit(bigInt(n))
		}
		if err == nil {
			err = b.Context.Err()
		}
	}
	return err
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
