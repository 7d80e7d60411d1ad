package table

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// A polynomial lists its coefficients, from the constant up.
type polynomial []*big.Rat

func whole(n int) *big.Rat { return big.NewRat(int64(n), 1) }

// through is the polynomial of least degree with the values ys at xs, by Newton's divided differences.
func through(xs, ys []int) polynomial {
	differences := make([]*big.Rat, len(ys))
	for i, y := range ys {
		differences[i] = whole(y)
	}
	for order := 1; order < len(xs); order++ {
		for i := len(xs) - 1; i >= order; i-- {
			differences[i].Sub(differences[i], differences[i-1])
			differences[i].Quo(differences[i], whole(xs[i]-xs[i-order]))
		}
	}
	var p polynomial
	for i, difference := range slices.Backward(differences) {
		p = slices.Insert(p, 0, difference) // p·(x − xs[i]) + difference
		for j := range len(p) - 1 {
			p[j].Sub(p[j], new(big.Rat).Mul(p[j+1], whole(xs[i])))
		}
	}
	return p
}

func (p polynomial) gives(x, y int) bool {
	value := new(big.Rat)
	for _, c := range slices.Backward(p) {
		value.Add(value.Mul(value, whole(x)), c)
	}
	return value.Cmp(whole(y)) == 0
}

// spell writes p as a formula that pequiv reads, over one denominator.
func (p polynomial) spell(name string) string {
	denominator := whole(1)
	for _, c := range p {
		denominator.Mul(denominator, new(big.Rat).SetInt(new(big.Rat).Mul(c, denominator).Denom()))
	}
	var terms []string
	for degree, c := range slices.Backward(p) {
		if c.Sign() != 0 {
			terms = append(terms, monomial(new(big.Rat).Mul(c, denominator).RatString(), name, degree))
		}
	}
	sum := strings.ReplaceAll(strings.Join(terms, "+"), "+-", "-")
	switch {
	case terms == nil:
		return "0"
	case denominator.Cmp(whole(1)) == 0:
		return sum
	case len(terms) > 1:
		sum = "(" + sum + ")"
	}
	return sum + "/" + denominator.RatString()
}

func monomial(coefficient, name string, degree int) string {
	if degree == 0 {
		return coefficient
	}
	if coefficient == "1" || coefficient == "-1" {
		coefficient = strings.TrimSuffix(coefficient, "1")
	}
	if degree > 1 {
		name += "^" + strconv.Itoa(degree)
	}
	return coefficient + name
}
