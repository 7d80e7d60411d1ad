package claim

import (
	"errors"
	"fmt"

	"github.com/pequiv/pequiv/encode/cnf"
)

// Equivalent claims that two games have the same P-positions everywhere: the
// first game's outcomes obey the second's recursion, which has one solution.
type Equivalent struct {
	Games Pair `json:"games"`
	Induction
}

func (c *Equivalent) String() string {
	return fmt.Sprintf("%vhave the same outcome at every position %s.", c.Games, c.words())
}

func (c *Equivalent) check() error {
	if err := c.Games.check(); err != nil {
		return err
	}
	if err := c.Induction.check(c.Games[0].heaps()); err != nil {
		return err
	}
	if !c.Games[0].plain() || !c.Games[1].plain() {
		return errors.New("an induction covers only the outcomes of normal play")
	}
	modulus := c.Moduli[len(c.Moduli)-1]
	return require(modulus%len(c.Games[0].Moves) == 0 && modulus%len(c.Games[1].Moves) == 0,
		"the time heap's modulus is no multiple of the games' moduli")
}

func (c *Equivalent) encode(b *Builder) { encodeInductive(b, c) }

// Open implements [Inductive].
func (c *Equivalent) Open(b *Builder) (*Patch, cnf.Lit) {
	p := c.newPatch(b)
	for _, at := range c.Patch {
		p.recursion(c.Games[0], at, p.cell(at, p.zero))
		if c.Earlier(at) {
			p.recursion(c.Games[1], at, p.cell(at, p.zero))
		}
	}
	second := b.Fresh()
	p.recursion(c.Games[1], p.zero, second)
	return p, b.Expect(nil, p.cell(p.zero, p.zero), second)
}

// recursion asserts that, if x+at is on the board, out is the NOR of its options in g.
func (p *Patch) recursion(g Game, at Vector, out cnf.Lit) {
	assert := func(unless cnf.Clause, moves []Vector) {
		options := make([]cnf.Lit, len(moves))
		for i, m := range moves {
			options[i] = p.cell(at, m)
		}
		p.b.norUnless(unless, out, options...)
	}
	if len(g.Moves) == 1 {
		assert(p.offBoard(at), g.Moves[0])
		return
	}
	for r := range p.Moduli[1] {
		assert(append(p.offBoard(at), -p.Residue(1, r)), g.Moves[mod(r+at[1], len(g.Moves))])
	}
}

// Never claims that an automaton never writes 101. A position is (cell, time).
type Never struct {
	Rule Rule `json:"rule"`
	Induction
}

func (c *Never) String() string {
	return fmt.Sprintf("%v has no 101 in any row %s.", c.Rule, c.words())
}

func (c *Never) check() error { return errors.Join(c.Rule.check(), c.Induction.check(2)) }

func (c *Never) encode(b *Builder) { encodeInductive(b, c) }

// Open implements [Inductive].
func (c *Never) Open(b *Builder) (*Patch, cnf.Lit) {
	p := c.newPatch(b)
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
