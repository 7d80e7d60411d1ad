package claim

// These formulas have the game or rule among their variables, from variable 2
// on, so a model is an example and a refutation shows that there is none.

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/pequiv/pequiv/encode/cnf"
)

// A Space is the invariant games of 1 to Moves moves that have entries in
// −Range..Range and lower the total.
type Space struct {
	Heaps int `json:"heaps"`
	Range int `json:"range"`
	Moves int `json:"moves"`
}

func (s Space) check() error {
	return require(Vector{s.Heaps}.within(1, 1, maxHeaps) && Vector{s.Range, s.Moves}.within(2, 1, maxEntry), "the space of games is out of range")
}

func (s Space) words() string {
	return fmt.Sprintf("on %d heaps, of 1 to %d moves with entries in -%d..%[3]d that lower the total,", s.Heaps, s.Moves, s.Range)
}

// EachMove visits the moves that a member may have, in lexicographic order.
func (s Space) EachMove(visit func(Vector)) {
	m := Vector(slices.Repeat([]int{-s.Range}, s.Heaps))
	for j := 0; j >= 0; {
		if m.total() < 0 {
			visit(slices.Clone(m))
		}
		for j = s.Heaps - 1; j >= 0 && m[j] == s.Range; j-- {
			m[j] = -s.Range
		}
		if j >= 0 {
			m[j]++
		}
	}
}

// members makes a variable "is chosen" for each move of each of n unknown games.
func (s Space) members(b *Builder, n int) []*Outcomes {
	// At least a third of the range's vectors are moves. Refuse before listing them.
	vectors := math.Pow(float64(2*s.Range+1), float64(s.Heaps))
	b.reserve(int(min(vectors/3, math.MaxInt32)))
	games := make([]*Outcomes, n)
	for i := range games {
		o := NewOutcomes(b, Game{Moves: make([][]Vector, 1)})
		s.EachMove(func(m Vector) {
			o.game.Moves[0] = append(o.game.Moves[0], m)
			o.chosen = append(o.chosen, b.Fresh())
		})
		games[i] = o
	}
	for _, o := range games {
		b.Add(o.chosen...)
		if s.Moves < len(o.chosen) {
			b.atMost(s.Moves, o.chosen)
		}
	}
	return games
}

// atMost counts in unary: reached[n] must hold once n of the literals have.
func (b *Builder) atMost(most int, lits []cnf.Lit) {
	reached := append([]cnf.Lit{True}, slices.Repeat([]cnf.Lit{False}, most)...)
	for _, l := range lits {
		b.Add(-l, -reached[most])
		for n := most; n > 0; n-- {
			next := b.Fresh()
			b.Add(-reached[n], next)
			b.Add(-reached[n-1], -l, next)
			reached[n] = next
		}
	}
}

// match asserts that two games agree on a window.
func match(b *Builder, heaps int, w Window, first, second *Outcomes) {
	w.each(heaps, func(p Vector) bool {
		b.equate(nil, first.At(p), second.At(p))
		return true
	})
}

// NoGame claims that no member of a family has the given outcomes: those of
// Like on Window if these are set, and those listed.
type NoGame struct {
	Space  Space    `json:"family"`
	Like   *Game    `json:"like,omitempty"`
	Window *Window  `json:"window,omitempty"`
	P      []Vector `json:"p,omitempty"`
	N      []Vector `json:"n,omitempty"`
}

func (c *NoGame) String() string {
	text := "No game " + c.Space.words() + " meets all of this:"
	if c.Like != nil {
		text += fmt.Sprintf("\n  it has the outcomes of %v at every position %s", c.Like, c.Window.words(c.Space.Heaps))
	}
	if len(c.P)+len(c.N) > 0 {
		text += fmt.Sprintf("\n  it is P at {%s}\n  it is N at {%s}", list(c.P, ","), list(c.N, ","))
	}
	return text
}

func (c *NoGame) check() error {
	heaps := c.Space.Heaps
	err := errors.Join(c.Space.check(), require(allWithin(slices.Concat(c.P, c.N), heaps, 0, maxSize) &&
		(c.Like == nil) == (c.Window == nil), "the outcomes do not fit the family"))
	if err != nil || c.Like == nil {
		return err
	}
	return errors.Join(c.Like.check(heaps), c.Window.check(heaps), require(!c.Like.Grundy, "a family is matched by outcomes only"))
}

func (c *NoGame) encode(b *Builder) {
	unknown := c.Space.members(b, 1)[0]
	if c.Like != nil {
		match(b, c.Space.Heaps, *c.Window, NewOutcomes(b, *c.Like), unknown)
	}
	for _, p := range c.P {
		b.Add(unknown.At(p))
	}
	for _, p := range c.N {
		b.Add(-unknown.At(p))
	}
}

// NoPair claims that members of a family that agree on one window agree on another.
type NoPair struct {
	Space  Space  `json:"family"`
	Agree  Window `json:"agree"`
	Differ Window `json:"differ"`
}

func (c *NoPair) String() string {
	return fmt.Sprintf("No two games %s agree at every position %s and differ at one %s.",
		c.Space.words(), c.Agree.words(c.Space.Heaps), c.Differ.words(c.Space.Heaps))
}

func (c *NoPair) check() error {
	return errors.Join(c.Space.check(), c.Agree.check(c.Space.Heaps), c.Differ.check(c.Space.Heaps))
}

func (c *NoPair) encode(b *Builder) {
	games := c.Space.members(b, 2)
	match(b, c.Space.Heaps, c.Agree, games[0], games[1])
	c.Differ.each(c.Space.Heaps, func(p Vector) bool {
		b.Expect(p, games[0].At(p), games[1].At(p))
		return true
	})
}

// NoRule claims that no rule has its first 101 in a row from After to Steps−1.
type NoRule struct {
	Inputs int `json:"inputs"`
	After  int `json:"after"`
	Steps  int `json:"steps"`
}

func (c *NoRule) String() string {
	return fmt.Sprintf("No automaton with %d inputs has its first 101 in a row from %d to %d.", c.Inputs, c.After, c.Steps-1)
}

func (c *NoRule) check() error {
	return require(1 <= c.Inputs && c.Inputs <= 16 && 0 <= c.After && c.After < c.Steps && c.Steps <= maxEntry, "the rows are out of range")
}

func (c *NoRule) encode(b *Builder) {
	table := []cnf.Lit{False}
	for len(table) < 1<<c.Inputs {
		table = append(table, b.Fresh())
	}
	h := &History{b: b, inputs: c.Inputs, rule: func(cells []cnf.Lit) cnf.Lit {
		out := b.Fresh()
		otherRow := make(cnf.Clause, len(cells))
		for row, value := range table {
			for i, cell := range cells {
				otherRow[i] = cell * cnf.Lit(1-row>>(len(cells)-1-i)&1*2)
			}
			b.equate(otherRow, out, value)
		}
		return out
	}}
	for t := range c.After {
		for i := range t*(c.Inputs-1) + 1 {
			b.Add(-h.Ends101(i, t))
		}
	}
	for t := c.After; t < c.Steps; t++ {
		h.expectNo101(t, maxSize)
	}
}
