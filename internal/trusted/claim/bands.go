package claim

// The band at a level has the values of the last few levels, as a word of
// columns. Each band follows from the one before by a local rule. So an automaton
// that accepts one band, and with each word its successor, accepts all later
// bands. docs/proofs/bands.md has the argument in full.

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// Blank is the entry of a column where the level has no position.
const Blank = -1

// maxBand bounds the depth of a column, and what a move does to the second heap.
const maxBand = 1 << 10

// Bands claims that two games agree everywhere. They agree up to the level Start,
// where an automaton accepts the first game's band. From any word that it accepts,
// both recursions give the same next band, and it accepts that too.
type Bands struct {
	Games Pair `json:"games"`
	// Swapped says that all below is about the games with their heaps swapped, which
	// agree exactly if these do.
	Swapped bool `json:"swapped,omitempty"`
	Start   int  `json:"start"`
	// Columns are the letters. Entry i of column y of the band at level t is the
	// value of the position of level t−i with y on the second heap. The first is all blank.
	Columns []Vector `json:"columns"`
	// Edges has for each state its pairs (letter, next state), by rising letter. The
	// automaton starts in state 0, and accepts a word if it never lacks an edge.
	Edges [][]Vector `json:"edges"`
}

func (c *Bands) String() string {
	return fmt.Sprintf("%s (from level %d on, their bands stay in a set that an automaton of %d state(s) accepts).",
		c.Games.same(), c.Start, len(c.Edges))
}

func (c *Bands) check() error {
	if err := c.Games.check(); err != nil {
		return err
	}
	if c.Games[0].heaps() != 2 || !slices.Equal(c.Games[0].Weights, c.Games[1].Weights) || c.Start < 0 || c.Start >= HugeCore {
		return errors.New("it needs two heaps, the same weights for both games, and a start from 0 up")
	}
	if c.Swapped && len(c.Games[0].Moves)+len(c.Games[1].Moves) > 2 {
		return errors.New("the heaps of a modular game cannot be swapped")
	}
	return cmp.Or(c.upright().checkColumns(), c.checkEdges())
}

// upright returns the claim about the games that the bands are of.
func (c *Bands) upright() *Bands {
	if !c.Swapped {
		return c
	}
	plain := *c
	plain.Swapped, plain.Games = false, Pair{c.Games[0].Swapped(), c.Games[1].Swapped()}
	return &plain
}

// Swapped returns an invariant game on two heaps with those exchanged.
func (g Game) Swapped() Game {
	moves := []Vector{}
	for _, m := range g.Moves[0] {
		moves = append(moves, Vector{m[1], m[0]})
	}
	g.Weights, g.Moves = Vector{g.Weights[1], g.Weights[0]}, [][]Vector{moves}
	return g
}

func (c *Bands) checkColumns() error {
	if len(c.Columns) == 0 {
		return errors.New("it needs a blank column")
	}
	weights, depth := c.Games[0].Weights, len(c.Columns[0])
	if depth < slices.Max(weights) || depth > maxBand || !allWithin(c.Columns, depth, Blank, maxEntry) || slices.Max(c.Columns[0]) != Blank {
		return errors.New("the columns need one depth, which no weight exceeds, and the first must be blank")
	}
	for _, m := range c.moves() {
		if -m.dot(weights) > depth || max(m[1], -m[1]) > maxBand {
			return fmt.Errorf("move %v leaves the band", m)
		}
	}
	return nil
}

func (c *Bands) checkEdges() error {
	for _, edges := range c.Edges {
		last := -1
		for _, e := range edges {
			if !e.within(2, 0, maxEntry) || e[0] <= last || e[0] >= len(c.Columns) || e[1] >= len(c.Edges) {
				return errors.New("the edges of a state need rising letters, each with a next state")
			}
			last = e[0]
		}
	}
	return require(len(c.Edges) > 0, "it needs a state")
}

func (c *Bands) moves() []Vector {
	return slices.Concat(slices.Concat(c.Games[0].Moves...), slices.Concat(c.Games[1].Moves...))
}

// Core implements [Tabled]. It holds all positions up to the level Start.
func (c *Bands) Core() int { return c.Start/slices.Min(c.Games[0].Weights) + 1 }

// encode leaves a formula that nothing refutes.
func (c *Bands) encode(*Builder) {}

func (c *Bands) confirm(b *Budget) error {
	c = c.upright()
	first, err := newTable(c.Games[0], c.Core(), b)
	if err != nil {
		return err
	}
	if err := first.sharedWith(c.Games[1], c.Core(), b); err != nil {
		return err
	}
	reader := newBandReader(c)
	if err := reader.acceptsStart(first); err != nil {
		return err
	}
	return reader.closed(b)
}
