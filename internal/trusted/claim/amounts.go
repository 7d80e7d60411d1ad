package claim

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
)

// A Sequence is a function x(k) that never falls from k = 0 on, and has no bound.
type Sequence string

// The sequences. Primes and PrimePowers are k itself, but take only such k.
const (
	Naturals    Sequence = "naturals"
	Primes      Sequence = "primes"
	PrimePowers Sequence = "prime-powers"
	Powers      Sequence = "powers"    // Base^k
	Fibonacci   Sequence = "fibonacci" // 0, 1, 1, 2, …
	Factorials  Sequence = "factorials"
)

// Amounts are the values of Polynomial / Denominator at x(k), for all k ≥ From with
// k ≡ Residue (mod Modulus), less those of Except.
type Amounts struct {
	Sequence Sequence `json:"sequence"`
	Base     int      `json:"base,omitempty"`
	// Polynomial has its constant first.
	Polynomial  Vector `json:"polynomial"`
	Denominator int    `json:"denominator"`
	From        int    `json:"from"`
	Residue     int    `json:"residue"`
	Modulus     int    `json:"modulus"`
	Except      Vector `json:"except,omitempty"`
}

const (
	maxDegree = 16
	maxIndex  = 1 << 10 // of the first term of a sequence that is worked out from k = 0
)

// Check makes sure that the amounts are positive, and never fall as k grows. That they
// are whole is seen as they are listed, and from their residues.
func (a Amounts) Check() error {
	latest, known := map[Sequence]int{Naturals: maxEntry, Primes: maxEntry, PrimePowers: 2, Powers: maxIndex, Fibonacci: maxIndex, Factorials: maxIndex}[a.Sequence]
	degree := len(a.Polynomial) - 1
	switch {
	case !known || (a.Sequence == Powers) != (a.Base != 0) || a.Base < 0 || a.Base == 1 || a.Base > maxEntry:
		return errors.New("amounts need a known sequence, with a base from 2 up for powers only")
	case degree < 1 || degree > maxDegree || a.Polynomial[degree] < 1 || !a.Polynomial.within(degree+1, -maxEntry, maxEntry):
		return errors.New("amounts need a polynomial that is not constant, with a positive last coefficient")
	case !(Vector{a.Denominator, a.Modulus}).within(2, 1, maxWeight) || a.Residue < 0 || a.Residue >= a.Modulus ||
		a.From < 0 || a.From > latest || !a.Except.within(len(a.Except), 1, maxEntry):
		return errors.New("a number of the amounts is out of range")
	case a.Sequence == PrimePowers && a.Modulus > 1:
		return errors.New("prime powers take no modulus")
	}
	return require(a.risesFrom(a.first().x), "the amounts must be positive and rise from the first on")
}

// risesFrom reports whether the polynomial in t at x + t has a positive constant, and no negative coefficient.
func (a Amounts) risesFrom(x *big.Int) bool {
	var shifted []*big.Int
	for _, c := range a.Polynomial {
		shifted = append(shifted, bigInt(c))
	}
	for i := range shifted {
		for j := len(shifted) - 2; j >= i; j-- {
			shifted[j].Add(shifted[j], new(big.Int).Mul(x, shifted[j+1]))
		}
	}
	return shifted[0].Sign() > 0 && !slices.ContainsFunc(shifted, func(c *big.Int) bool { return c.Sign() < 0 })
}

func bigInt(n int) *big.Int { return big.NewInt(int64(n)) }

// A term is x(k), with the y from which the next follows: F(k+1), or for factorials k+1.
type term struct {
	k    int
	x, y *big.Int
}

func (a Amounts) first() term {
	t := term{0, bigInt(1), bigInt(1)}
	switch a.Sequence {
	case Naturals, Primes, PrimePowers:
		return term{a.From, bigInt(a.From), t.y}
	case Fibonacci:
		t.x = bigInt(0)
	case Powers, Factorials:
	}
	for t.k < a.From {
		t = a.after(t)
	}
	return t
}

// after only adds and multiplies, so it also serves for residues.
func (a Amounts) after(t term) term {
	next := new(big.Int)
	switch a.Sequence {
	case Powers:
		return term{t.k + 1, next.Mul(t.x, bigInt(a.Base)), t.y}
	case Fibonacci:
		return term{t.k + 1, t.y, next.Add(t.x, t.y)}
	case Factorials:
		return term{t.k + 1, next.Mul(t.x, t.y), new(big.Int).Add(t.y, bigInt(1))}
	default:
		return term{t.k + 1, next.Add(t.x, bigInt(1)), t.y}
	}
}

// at returns the polynomial's value over the denominator, rounded down, and an error unless it is whole.
func (a Amounts) at(x *big.Int) (*big.Int, error) {
	sum := new(big.Int)
	for _, c := range slices.Backward(a.Polynomial) {
		sum.Add(sum.Mul(sum, x), bigInt(c))
	}
	_, rest := sum.DivMod(sum, bigInt(a.Denominator), new(big.Int))
	return sum, require(rest.Sign() == 0, "an amount is not whole")
}

// takes reports whether a k from From on gives an amount.
func (a Amounts) takes(k int) bool {
	switch a.Sequence {
	case Primes:
		return k%a.Modulus == a.Residue && k > 1 && leastFactor(k) == k
	case PrimePowers:
		for prime := leastFactor(k); k > 1 && k%prime == 0; {
			if k /= prime; k == 1 {
				return true
			}
		}
		return false
	default:
		return k%a.Modulus == a.Residue
	}
}

func leastFactor(n int) int {
	for d := 2; d*d <= n; d++ {
		if n%d == 0 {
			return d
		}
	}
	return n
}

const bytesPerAmount = 96 // with its copies, as a move or as a key

// below lists the amounts below a bound, and returns the first term that is not.
func (a Amounts) below(bound int, b *Budget) (amounts []int, beyond term, err error) {
	except := slices.Sorted(slices.Values(a.Except))
	for t := a.first(); ; t = a.after(t) {
		amount, fraction := a.at(t.x)
		if amount.Cmp(bigInt(bound)) >= 0 {
			return amounts, t, nil
		}
		if err := b.take(bytesPerAmount / float64(a.Modulus)); err != nil {
			return nil, t, err
		}
		if !a.takes(t.k) {
			continue
		}
		if fraction != nil {
			return nil, t, fmt.Errorf("in %v, %w", a, fraction)
		}
		if _, barred := slices.BinarySearch(except, int(amount.Int64())); !barred {
			amounts = append(amounts, int(amount.Int64()))
		}
	}
}

// step is for an arithmetic progression a multiple of its difference, and else 0.
func (a Amounts) step() int {
	if a.Sequence != Naturals || len(a.Polynomial) != 2 {
		return 0
	}
	return a.Polynomial[1] * a.Modulus
}

// GoesOnFrom reports whether the amounts are an arithmetic progression that has n, and no exception after it.
func (a Amounts) GoesOnFrom(n int) bool {
	if a.step() == 0 || slices.ContainsFunc(a.Except, func(barred int) bool { return barred >= n }) {
		return false
	}
	k := new(big.Int).Mul(bigInt(n), bigInt(a.Denominator))
	_, rest := k.DivMod(k.Sub(k, bigInt(a.Polynomial[0])), bigInt(a.Polynomial[1]), new(big.Int))
	return rest.Sign() == 0 && k.Cmp(bigInt(a.From)) >= 0 && k.Mod(k, bigInt(a.Modulus)).Int64() == int64(a.Residue)
}
