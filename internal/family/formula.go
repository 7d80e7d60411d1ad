package family

import (
	"errors"
	"math/bits"

	"github.com/pequiv/pequiv/internal/expr"
)

// Arithmetic stops at huge, which stands for any number from there on. A result
// below exact in absolute value is the true one, and any other has the true sign.
const (
	huge  = 1 << 61
	exact = huge / 4
)

var errOverflow = errors.New("a formula of the family passes 2^59 on the way to a move")

func add(a, b int) int { return min(a+b, huge) }

func multiply(a, b int) int {
	high, low := bits.Mul64(uint64(a), uint64(b))
	if high != 0 {
		return huge
	}
	return int(min(low, huge))
}

// apply is an atom's function. A binomial coefficient has n−k and k as arguments.
func apply(op expr.Op, args [2]int) int {
	a, b := args[0], args[1]
	result := 1
	switch op {
	case expr.Power:
		for i := 0; i < b && a > 1 && result < huge; i++ {
			result = multiply(result, a)
		}
	case expr.Factorial:
		for i := 2; i <= a && result < huge; i++ {
			result = multiply(result, i)
		}
	case expr.Binomial:
		for i := 1; i <= min(a, b) && result < huge; i++ {
			high, low := bits.Mul64(uint64(result), uint64(max(a, b)+i))
			if high >= uint64(i) {
				return huge
			}
			quotient, _ := bits.Div64(high, low, uint64(i))
			result = int(min(quotient, huge))
		}
	default:
		return fibonacci(a)
	}
	return result
}

func fibonacci(index int) int {
	this, next := 0, 1
	for i := 0; i < index && this < huge; i++ {
		this, next = next, add(this, next)
	}
	return this
}

// A formula is a polynomial made ready to evaluate: whole terms over a denominator.
type formula struct {
	terms       []term
	denominator int
}

type term struct {
	atoms    monomial
	size     int
	negative bool
}

func compile(p polynomial) (formula, error) {
	denominator, fits := small(p.denominator())
	if !fits {
		return formula{}, errOverflow
	}
	f := formula{denominator: denominator}
	for m, c := range p.scaled(p.denominator()) {
		n, fits := small(c)
		if !fits {
			return formula{}, errOverflow
		}
		f.terms = append(f.terms, term{m, max(n, -n), n < 0})
	}
	return f, nil
}

// sums adds up the positive and the negative terms, given the values of the atoms.
func (f formula) sums(atoms []int) (positive, negative int) {
	for _, t := range f.terms {
		size := t.size
		for i := range len(t.atoms) {
			size = multiply(size, atoms[t.atoms[i]])
		}
		if t.negative {
			negative = add(negative, size)
		} else {
			positive = add(positive, size)
		}
	}
	return positive, negative
}

// numerator is the formula's value times its denominator, or ±exact for one as large or more.
func (f formula) numerator(atoms []int) (int, error) {
	positive, negative := f.sums(atoms)
	if max(positive, negative) == huge && min(positive, negative) > huge-exact {
		return 0, errOverflow
	}
	return max(-exact, min(positive-negative, exact)), nil
}

// value is that of an atom that is no counter, given those of the earlier ones.
func (a *atom) value(atoms []int) (n int, err error) {
	if a.term != nil {
		n, err = a.scope.evaluate(*a.term, atoms)
	} else {
		var args [2]int
		for i, f := range a.args {
			args[i], _ = f.sums(atoms)
		}
		n = apply(a.op, args)
	}
	if n >= huge {
		return huge, err
	}
	return n - a.start, err
}
