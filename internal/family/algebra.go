package family

// Each variable is its lower bound plus a counter that runs from 0. An expression
// is then a polynomial in atoms: the counters, and powers or factorials less the
// value that they start with. No atom is negative, and none but the erratic ones
// of opaque.go falls as a counter rises, so the signs of the coefficients show
// whether the expression grows.

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/pequiv/pequiv/internal/expr"
)

// A counters value is a set of counters, a bit each.
type counters uint64

// An atom is a counter, or a function of natural polynomials less its first value.
type atom struct {
	op    expr.Op
	args  []formula
	start int
	uses  counters
	grows counters // those that alone take it beyond all bounds

	// An opaque atom has a term in the place of args.
	term    *expr.Term
	scope   scope
	erratic bool
}

// An algebra turns expressions into polynomials.
type algebra struct {
	atoms     []atom // the counters first
	variables map[string]polynomial
}

func newAlgebra(variables int) *algebra {
	a := &algebra{variables: map[string]polynomial{}}
	for i := range variables {
		a.atoms = append(a.atoms, atom{op: expr.Variable, uses: 1 << i, grows: 1 << i})
	}
	return a
}

func (a *algebra) clone() *algebra {
	return &algebra{atoms: a.atoms[:len(a.atoms):len(a.atoms)], variables: maps.Clone(a.variables)}
}

func (a *algebra) expand(e expr.Term) (polynomial, error) {
	if isOpaque(e) {
		return a.opaque(e)
	}
	args := make([]polynomial, len(e.Args))
	for i, arg := range e.Args {
		var err error
		if args[i], err = a.expand(arg); err != nil {
			return nil, err
		}
	}
	switch e.Op {
	case expr.Number:
		return constant(e.N), nil
	case expr.Variable:
		return a.variables[e.Name], nil
	case expr.Add:
		return args[0].plus(args[1]), nil
	case expr.Subtract:
		return args[0].minus(args[1]), nil
	case expr.Negate:
		return args[0].negated(), nil
	case expr.Multiply:
		return args[0].times(args[1])
	case expr.Divide:
		if !args[1].isConstant() || len(args[1]) == 0 {
			return nil, fmt.Errorf("%v divides by a variable or by zero", e)
		}
		return args[0].times(polynomial{"": new(big.Rat).Inv(args[1][""])})
	case expr.Power, expr.Binomial:
		if count, whole := args[1].start(); whole && args[1].isConstant() && 0 <= count && count <= maxDegree {
			return repeated(e.Op, args[0], count)
		}
		if e.Op == expr.Binomial { // in these terms it rises with both arguments
			args[0] = args[0].minus(args[1])
		}
	default:
	}
	return a.newAtom(e, args)
}

// repeated multiplies out a power of p, or a binomial coefficient.
func repeated(op expr.Op, p polynomial, count int) (product polynomial, err error) {
	product = constant(1)
	for i := 0; i < count && err == nil; i++ {
		factor := p
		if op == expr.Binomial {
			factor = p.minus(constant(i)).scaled(big.NewRat(1, int64(i+1)))
		}
		product, err = product.times(factor)
	}
	return product, err
}

func (a *algebra) newAtom(e expr.Term, args []polynomial) (polynomial, error) {
	made := atom{op: e.Op}
	var starts [2]int
	var grows [2]counters
	for i, arg := range args {
		if !arg.isNatural() || !arg.isWhole() {
			return nil, fmt.Errorf("%v may need a negative number or a fraction as an argument", e)
		}
		f, err := compile(arg)
		if err != nil {
			return nil, err
		}
		made.args = append(made.args, f)
		made.uses |= a.uses(arg)
		made.erratic = made.erratic || a.falls(arg) != 0
		starts[i], _ = arg.start()
		grows[i] = a.grows(arg)
	}
	// Each of two arguments makes it grow if the other is, or gets, large enough.
	onceAtLeast := func(i, least int) counters {
		if starts[i] >= least {
			return ^counters(0)
		}
		return grows[i]
	}
	switch e.Op {
	case expr.Power:
		if starts[0] == 0 { // 0^0 is more than 0^1
			return nil, fmt.Errorf("the base of %v may be 0", e)
		}
		made.grows = grows[0]&onceAtLeast(1, 1) | grows[1]&onceAtLeast(0, 2)
	case expr.Binomial:
		made.grows = grows[0]&onceAtLeast(1, 1) | grows[1]&onceAtLeast(0, 1)
	default:
		made.grows = grows[0]
	}
	made.start = apply(e.Op, starts)
	if made.start >= exact {
		return nil, errors.New(e.String() + " is too large")
	}
	return a.admit(made)
}

// admit returns the polynomial for a new atom's whole value.
func (a *algebra) admit(made atom) (polynomial, error) {
	switch {
	case made.uses == 0 && made.term == nil:
		return constant(made.start), nil
	case len(a.atoms) == maxAtoms:
		return nil, errIntricate
	}
	a.atoms = append(a.atoms, made)
	return single(len(a.atoms) - 1).plus(constant(made.start)), nil
}

// uses returns the counters on which p depends.
func (a *algebra) uses(p polynomial) (used counters) {
	for m := range p {
		used |= a.usedBy(m)
	}
	return used
}

func (a *algebra) usedBy(m monomial) (used counters) {
	for _, id := range []byte(m) {
		used |= a.atoms[id].uses
	}
	return used
}

// grows returns the counters that alone take some positive term of p beyond all bounds.
func (a *algebra) grows(p polynomial) (growing counters) {
	for m, c := range p {
		all := a.usedBy(m)
		for _, id := range []byte(m) {
			all &= a.atoms[id].grows
		}
		if c.Sign() > 0 && !a.isErratic(m) {
			growing |= all
		}
	}
	return growing
}

// falls returns the counters whose rise may make p fall.
func (a *algebra) falls(p polynomial) (falling counters) {
	for m, c := range p {
		if c.Sign() < 0 || a.isErratic(m) {
			falling |= a.usedBy(m)
		}
	}
	return falling
}

func (a *algebra) isErratic(m monomial) bool {
	return slices.ContainsFunc([]byte(m), func(id byte) bool { return a.atoms[id].erratic })
}

// steady is p less its positive erratic terms, and so at most p.
func (a *algebra) steady(p polynomial) polynomial {
	p = maps.Clone(p)
	maps.DeleteFunc(p, func(m monomial, c *big.Rat) bool { return c.Sign() > 0 && a.isErratic(m) })
	return p
}

// isLinear reports whether each step of a counter adds the same whole number to p.
func (a *algebra) isLinear(p polynomial, counter int) bool {
	for m, c := range p {
		degree := 0
		for _, id := range []byte(m) {
			if int(id) == counter {
				degree++
			} else if a.atoms[id].uses>>counter&1 == 1 {
				return false
			}
		}
		if degree > 1 || degree == 1 && !c.IsInt() {
			return false
		}
	}
	return true
}

// excess is a whole polynomial that is at most 0 exactly where a bound holds.
func (a *algebra) excess(c expr.Condition) (polynomial, error) {
	p, err := a.expand(expr.Apply(expr.Subtract, c.Left, c.Right))
	if err != nil {
		return nil, err
	}
	p = p.scaled(p.denominator())
	if c.Relation == expr.Below {
		p = p.plus(constant(1))
	}
	return p, nil
}
