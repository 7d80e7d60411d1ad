package claim

import (
	"errors"
	"math"
	"slices"

	"github.com/pequiv/pequiv/encode/cnf"
)

// Variable 1 is always true.
const (
	True  cnf.Lit = 1
	False cnf.Lit = -1
)

// ErrTooLarge stops a formula that has more variables than allowed.
var ErrTooLarge = errors.New("the formula has more variables than allowed")

// A Builder streams a formula. Its clauses come in an order in which one pass
// of unit propagation computes every value that is forced.
type Builder struct {
	// Sink takes each clause, sorted, and must copy what it keeps.
	Sink func(cnf.Clause) error
	// MaxVars bounds the variables, and with them the builder's memory; 0 for no bound.
	MaxVars int
	// Observe, if set, is told of every Expect.
	Observe func(at Vector, x, y cnf.Lit)

	vars    int
	goals   cnf.Clause
	scratch cnf.Clause
}

// stop unwinds the encoders, which would otherwise test for errors at every clause.
type stop struct{ error }

// Encode streams the formula of c, and returns its number of variables.
func (b *Builder) Encode(c Claim) (int, error) {
	if err := c.check(); err != nil {
		return 0, err
	}
	return b.Build(c.encode)
}

// Build streams the clauses that encode adds and then, if it expects anything,
// the clause that says that some expectation fails.
func (b *Builder) Build(encode func(*Builder)) (vars int, err error) {
	defer func() {
		if r := recover(); r != nil {
			stopped, ok := r.(stop)
			if !ok {
				panic(r)
			}
			err = stopped.error
		}
	}()
	b.emit(cnf.Clause{b.Fresh()})
	encode(b)
	if b.goals != nil {
		b.Add(b.goals...)
	}
	return b.vars, nil
}

func (b *Builder) emit(c cnf.Clause) {
	if err := b.Sink(c); err != nil {
		panic(stop{err})
	}
}

// reserve stops unless n more variables are allowed.
func (b *Builder) reserve(n int) {
	if b.vars+n > math.MaxInt32 || b.MaxVars > 0 && b.vars+n > b.MaxVars {
		panic(stop{ErrTooLarge})
	}
}

// Fresh returns a new variable.
func (b *Builder) Fresh() cnf.Lit {
	b.reserve(1)
	b.vars++
	return cnf.Lit(b.vars)
}

// Add asserts that one of the literals holds.
func (b *Builder) Add(lits ...cnf.Lit) { b.addUnless(nil, lits...) }

func (b *Builder) addUnless(unless cnf.Clause, lits ...cnf.Lit) {
	b.scratch = append(append(b.scratch[:0], unless...), lits...)
	b.addScratch()
}

func (b *Builder) addScratch() {
	sortByVariable(b.scratch)
	c, last := b.scratch[:0], False
	for _, l := range b.scratch {
		if l == -last {
			return // it holds anyway: it has True, or a literal and its negation
		}
		if l != last {
			c = append(c, l)
			last = l
		}
	}
	if len(c) == 0 {
		c = append(c, False)
	}
	b.emit(c)
}

// sortByVariable sorts short clauses, which are nearly all, by insertion.
func sortByVariable(c cnf.Clause) {
	const short = 16
	if len(c) > short {
		slices.SortFunc(c, func(x, y cnf.Lit) int { return int(x.Var() - y.Var()) })
		return
	}
	for i := range c {
		for j := i; j > 0 && c[j-1].Var() > c[j].Var(); j-- {
			c[j-1], c[j] = c[j], c[j-1]
		}
	}
}

// norUnless asserts that out is the NOR of in, or else a literal of unless holds.
func (b *Builder) norUnless(unless cnf.Clause, out cnf.Lit, in ...cnf.Lit) {
	for _, l := range in {
		if len(unless) == 0 && True < l && l < out { // in order already, as most are
			b.scratch = append(b.scratch[:0], -l, -out)
			b.emit(b.scratch)
			continue
		}
		b.addUnless(unless, -out, -l)
	}
	b.scratch = append(b.scratch[:0], unless...)
	b.scratch = append(append(b.scratch, in...), out)
	b.addScratch()
}

// Nor returns a new variable that holds exactly when none of the literals does.
func (b *Builder) Nor(in ...cnf.Lit) cnf.Lit {
	out := b.Fresh()
	b.norUnless(nil, out, in...)
	return out
}

// Expect makes x = y part of what is claimed. It returns a literal that
// implies x ≠ y. The label at is for Observe.
func (b *Builder) Expect(at Vector, x, y cnf.Lit) cnf.Lit {
	if b.Observe != nil {
		b.Observe(at, x, y)
	}
	fails := b.Fresh()
	b.Add(-fails, x, y)
	b.Add(-fails, -x, -y)
	b.goals = append(b.goals, fails)
	return fails
}

// equate asserts x = y.
func (b *Builder) equate(unless cnf.Clause, x, y cnf.Lit) {
	b.addUnless(unless, -x, y)
	b.addUnless(unless, x, -y)
}
