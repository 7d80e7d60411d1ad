package expr

import (
	"errors"
	"math/big"
)

// maxBits bounds the numbers on the way to a value, so that none takes long.
const maxBits = 1 << 12

// ErrTooLarge marks a value that was not worked out, or does not fit an int.
var ErrTooLarge = errors.New("a number is too large")

var (
	errTwoRoots = errors.New("the square roots of two different numbers meet")
	errByZero   = errors.New("there is a division by zero")
)

// A surd is (a + b√d)/c, with c > 0. Unless b is 0, d is positive and no square.
// Such numbers with one d are a field, in which nothing need ever be rounded.
// A surd never changes.
type surd struct{ a, b, c, d *big.Int }

var (
	zero = big.NewInt(0)
	one  = big.NewInt(1)
	phi  = surd{one, one, big.NewInt(2), big.NewInt(5)}
)

func wholeSurd(n *big.Int) surd { return surd{n, zero, one, zero} }

func sum(x, y *big.Int) *big.Int     { return new(big.Int).Add(x, y) }
func product(x, y *big.Int) *big.Int { return new(big.Int).Mul(x, y) }
func minus(x *big.Int) *big.Int      { return new(big.Int).Neg(x) }

func (x surd) isRational() bool { return x.b.Sign() == 0 }
func (x surd) negated() surd    { return surd{minus(x.a), minus(x.b), x.c, x.d} }

// whole returns x as a whole number, or nil if it is none.
func (x surd) whole() *big.Int {
	quotient, rest := new(big.Int).QuoRem(x.a, x.c, new(big.Int))
	if !x.isRational() || rest.Sign() != 0 {
		return nil
	}
	return quotient
}

// inOneField writes x and y with the same d.
func inOneField(x, y surd) (surd, surd, error) {
	switch {
	case x.isRational():
		x.d = y.d
	case y.isRational():
		y.d = x.d
	case x.d.Cmp(y.d) != 0:
		root, exact := squareRoot(product(x.d, y.d))
		if !exact {
			return x, y, errTwoRoots
		}
		y = surd{product(y.a, x.d), product(y.b, root), product(y.c, x.d), x.d}
	}
	return x, y, nil
}

func (x surd) checked() (surd, error) {
	if max(x.a.BitLen(), x.b.BitLen(), x.c.BitLen(), x.d.BitLen()) > maxBits {
		return x, ErrTooLarge
	}
	return x, nil
}

func (x surd) plus(y surd) (surd, error) {
	x, y, err := inOneField(x, y)
	if err != nil {
		return x, err
	}
	a := sum(product(x.a, y.c), product(y.a, x.c))
	b := sum(product(x.b, y.c), product(y.b, x.c))
	return surd{a, b, product(x.c, y.c), x.d}.checked()
}

func (x surd) times(y surd) (surd, error) {
	x, y, err := inOneField(x, y)
	if err != nil {
		return x, err
	}
	a := sum(product(x.a, y.a), product(product(x.b, y.b), x.d))
	b := sum(product(x.a, y.b), product(x.b, y.a))
	return surd{a, b, product(x.c, y.c), x.d}.checked()
}

// over multiplies above and below by the conjugate of y.
func (x surd) over(y surd) (surd, error) {
	norm := sum(product(y.a, y.a), minus(product(product(y.b, y.b), y.d)))
	inverse := surd{product(y.a, y.c), minus(product(y.b, y.c)), norm, y.d}
	switch norm.Sign() {
	case 0:
		return x, errByZero
	case -1:
		inverse = inverse.negated()
		inverse.c = minus(norm)
	}
	return x.times(inverse)
}

// floor may round b√d down first, since a and c are whole.
func (x surd) floor() *big.Int {
	root := zero
	if !x.isRational() {
		root, _ = squareRoot(product(product(x.b, x.b), x.d))
	}
	if x.b.Sign() < 0 {
		root = minus(sum(root, one))
	}
	return new(big.Int).Div(sum(x.a, root), x.c)
}

func (x surd) sign() int {
	switch {
	case x.isRational():
		return x.a.Sign()
	case x.floor().Sign() < 0:
		return -1
	}
	return 1
}

func (x surd) sqrt() (surd, error) {
	if !x.isRational() || x.a.Sign() < 0 {
		return x, errors.New("a square root is taken of a number that is negative or irrational")
	}
	d := product(x.a, x.c)
	if root, exact := squareRoot(d); exact {
		return surd{root, zero, x.c, zero}, nil
	}
	return surd{zero, one, x.c, d}.checked()
}

// squareRoot rounds down.
func squareRoot(n *big.Int) (root *big.Int, exact bool) {
	root = new(big.Int).Sqrt(n)
	return root, product(root, root).Cmp(n) == 0
}
