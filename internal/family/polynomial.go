package family

import (
	"errors"
	"maps"
	"math/big"
	"slices"
)

// These limits keep a stray formula from taking long to multiply out.
const (
	maxTerms     = 256
	maxDegree    = 64
	maxAtoms     = 255
	maxCoeffBits = 256
)

var errIntricate = errors.New("the formula is too large to multiply out")

// A monomial is a product of atoms: their numbers, a byte each, in order.
type monomial string

// A polynomial has no zero coefficients. It is never changed once it is made.
type polynomial map[monomial]*big.Rat

func constant(n int) polynomial {
	p := polynomial{}
	p.addTerm("", big.NewRat(int64(n), 1))
	return p
}

func single(atom int) polynomial { return polynomial{monomial([]byte{byte(atom)}): big.NewRat(1, 1)} }

func (p polynomial) addTerm(m monomial, coefficient *big.Rat) {
	sum := new(big.Rat).Add(p.coefficient(m), coefficient)
	p[m] = sum
	if sum.Sign() == 0 {
		delete(p, m)
	}
}

func (p polynomial) coefficient(m monomial) *big.Rat {
	if c, has := p[m]; has {
		return c
	}
	return new(big.Rat)
}

func (p polynomial) plus(q polynomial) polynomial {
	sum := maps.Clone(p)
	for m, c := range q {
		sum.addTerm(m, c)
	}
	return sum
}

func (p polynomial) minus(q polynomial) polynomial { return p.plus(q.negated()) }
func (p polynomial) negated() polynomial           { return p.scaled(big.NewRat(-1, 1)) }

func (p polynomial) scaled(by *big.Rat) polynomial {
	product := polynomial{}
	for m, c := range p {
		product.addTerm(m, new(big.Rat).Mul(c, by))
	}
	return product
}

func (p polynomial) times(q polynomial) (polynomial, error) {
	product := polynomial{}
	for m, c := range p {
		for n, d := range q {
			atoms := []byte(m + n)
			slices.Sort(atoms)
			coefficient := new(big.Rat).Mul(c, d)
			if len(atoms) > maxDegree || len(product) > maxTerms || coefficient.Num().BitLen()+coefficient.Denom().BitLen() > maxCoeffBits {
				return nil, errIntricate
			}
			product.addTerm(monomial(atoms), coefficient)
		}
	}
	return product, nil
}

// denominator is the least number that makes all coefficients whole.
func (p polynomial) denominator() *big.Rat {
	least := big.NewRat(1, 1)
	for _, c := range p {
		missing := new(big.Rat).Mul(c, least).Denom()
		least.Mul(least, new(big.Rat).SetInt(missing))
	}
	return least
}

func (p polynomial) isWhole() bool { return p.denominator().Cmp(big.NewRat(1, 1)) == 0 }

func (p polynomial) isConstant() bool { return len(p) == 0 || len(p) == 1 && p[""] != nil }

// start is the value where all atoms are 0, if that is a whole number that is not huge.
func (p polynomial) start() (int, bool) { return small(p.coefficient("")) }

func small(r *big.Rat) (int, bool) {
	if !r.IsInt() || r.Num().CmpAbs(big.NewInt(exact)) >= 0 {
		return 0, false
	}
	return int(r.Num().Int64()), true
}

// isNatural reports whether no coefficient is negative. As no atom is, p is
// then never negative.
func (p polynomial) isNatural() bool {
	for _, c := range p {
		if c.Sign() < 0 {
			return false
		}
	}
	return true
}
