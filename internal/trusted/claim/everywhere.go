package claim

import (
	"errors"
	"fmt"

	"github.com/pequiv/pequiv/encode/cnf"
)

// Equivalent claims that two games have the same values everywhere: the
// first game's values obey the second's recursion, which has one solution.
type Equivalent struct {
	Games Pair `json:"games"`
	Induction
}

func (c *Equivalent) String() string {
	return fmt.Sprintf("%s %s.", c.Games.same(), c.words())
}

func (c *Equivalent) check() error {
	if err := c.Games.check(); err != nil {
		return err
	}
	if err := c.Induction.check(c.Games[0].heaps(), c.Games[0].planes()); err != nil {
		return err
	}
	modulus := c.Moduli[len(c.Moduli)-1]
	return require(modulus%len(c.Games[0].Moves) == 0 && modulus%len(c.Games[1].Moves) == 0,
		"the time heap's modulus is no multiple of the games' moduli")
}

func (c *Equivalent) encode(b *Builder) { encodeInductive(b, c) }

// Open implements [Inductive].
func (c *Equivalent) Open(b *Builder) (*Patch, cnf.Lit) {
	p := c.newPatch(b, c.Games[0].planes())
	for _, at := range c.Patch {
		p.recursion(c.Games[0], at, p.cell(at, p.zero))
		if c.Earlier(at) {
			p.recursion(c.Games[1], at, p.cell(at, p.zero))
		}
	}
	second := p.freshValues()
	p.recursion(c.Games[1], p.zero, second[0])
	first := p.cell(p.zero, p.zero)
	if p.planes == 1 {
		return p, b.Expect(nil, first, second[0])
	}
	var both []cnf.Lit // "both games give x the value v"
	for v, has := range second {
		both = append(both, b.Nor(-(first+cnf.Lit(v)), -has))
	}
	return p, b.Expect(nil, b.Nor(both...), False)
}

// recursion asserts that, if x+at is on the board, the variables from out on
// have the value that its options in g give it. That is v if it is no smaller
// one and no option has v. In misère play, to have no move counts as an option of value 0.
func (p *Patch) recursion(g Game, at Vector, out cnf.Lit) {
	assert := func(unless cnf.Clause, moves []Vector) {
		options := make([]cnf.Lit, len(moves))
		for i, m := range moves {
			options[i] = p.cell(at, m)
		}
		for v := range cnf.Lit(p.planes) {
			var excluded []cnf.Lit
			for smaller := range v {
				excluded = append(excluded, out+smaller)
			}
			for _, option := range options {
				excluded = append(excluded, option+v)
			}
			if g.Misere && v == 0 {
				excluded = append(excluded, p.stuck(at, moves))
			}
			p.b.norUnless(unless, out+v, excluded...)
		}
	}
	if len(g.Moves) == 1 {
		assert(p.offBoard(at), g.Moves[0])
		return
	}
	for r := range p.Moduli[1] {
		assert(append(p.offBoard(at), -p.Residue(1, r)), g.Moves[mod(r+at[1], len(g.Moves))])
	}
}

// stuck is "each of the moves takes x+at off the board".
func (p *Patch) stuck(at Vector, moves []Vector) cnf.Lit {
	legal := make([]cnf.Lit, len(moves))
	for i, m := range moves {
		legal[i] = p.b.Nor(p.offBoard(at.Plus(m))...)
	}
	return p.b.Nor(legal...)
}

// Never claims that an automaton never writes 101. A position is (cell, time).
type Never struct {
	Rule Rule `json:"rule"`
	Induction
}

func (c *Never) String() string {
	return fmt.Sprintf("%v has no 101 in any row %s.", c.Rule, c.words())
}

func (c *Never) check() error { return errors.Join(c.Rule.check(), c.Induction.check(2, 1)) }

func (c *Never) encode(b *Builder) { encodeInductive(b, c) }

// Open implements [Inductive].
func (c *Never) Open(b *Builder) (*Patch, cnf.Lit) {
	p := c.newPatch(b, 1)
	below := make([]cnf.Lit, c.Rule.Inputs)
	for _, at := range c.Patch {
		for j := range below {
			below[j] = p.cell(at, Vector{j + 1 - len(below), -1})
		}
		pastRow0 := p.AtLeast(1, 1-at[1])
		b.addUnless(p.offBoard(at), pastRow0, p.cell(at, p.zero))
		b.equate(append(p.offBoard(at), -pastRow0), p.cell(at, p.zero), c.Rule.apply(below, b.Nor))
	}
	return p, p.Use(Lemma{P: []Vector{{-2, 0}, {0, 0}}, N: []Vector{{-1, 0}}}, False)
}
