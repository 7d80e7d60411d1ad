package claim

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Class claims to describe all games over some candidate moves that have the
// values of one game. The core is taken for all candidates at once, so every
// position has the surroundings of one in the core. A set of candidates under
// which play ends has these values exactly if they obey its recursion, and so
// exactly if they do so on the core.
type Class struct {
	Game Game `json:"game"`
	Repeats
	// The candidates are the game's own moves, the Others, and those with entries in
	// −Range..Range that lower the total under Weights or, if there are none, some heap.
	Range   int      `json:"range"`
	Weights Vector   `json:"weights,omitempty"`
	Others  []Vector `json:"others,omitempty"`
	// The class is the sets of Addable moves that meet all Needs.
	Addable []Vector `json:"addable"`
	Needs   []Need   `json:"needs"`
}

// A Need is met by a game that has a move of OneOf. If Unless is set, it is also
// met by a game that has no move of that list, as misère play rewards being stuck.
type Need struct {
	OneOf  []Vector `json:"one_of"`
	Unless []Vector `json:"unless_none_of,omitempty"`
}

const maxRange = 1 << 20

func (c *Class) String() string {
	lower := "some heap"
	if c.Weights != nil {
		lower = fmt.Sprint("the total under the weights ", c.Weights)
	}
	text := fmt.Appendf(nil, "Take a game in which play ends, played like G = %v,\nwith moves that are G's", c.Game)
	if len(c.Others) > 0 {
		text = fmt.Appendf(text, " or among {%s}", list(c.Others, ","))
	}
	if c.Range > 0 {
		text = fmt.Appendf(text, " or have entries in -%d..%[1]d and lower %s", c.Range, lower)
	}
	text = fmt.Appendf(text, ".\nIt has the %ss of G everywhere exactly if all its moves are among\n  {%s}\nand it has", c.Game.noun(), list(c.Addable, ","))
	for _, need := range c.Needs {
		text = fmt.Appendf(text, "\n  one of {%s}", list(need.OneOf, ","))
		if len(need.Unless) > 0 {
			text = fmt.Appendf(text, ", or none of {%s}", list(need.Unless, ","))
		}
	}
	return string(text)
}

func (c *Class) check() error {
	heaps := c.Game.heaps()
	if err := c.Game.check(heaps); err != nil {
		return err
	}
	if err := c.Repeats.check(c.Game); err != nil {
		return err
	}
	if !allWithin(c.Others, heaps, -maxRange, maxRange) || slices.ContainsFunc(c.Others, func(m Vector) bool { return slices.Min(m) >= 0 }) {
		return errors.New("each of the other moves needs an entry for each heap, of at most 2^20, and must lower some heap")
	}
	return require(len(c.Game.Moves) == 1 && 0 <= c.Range && c.Range <= maxRange && math.Pow(float64(2*c.Range+1), float64(heaps)) <= maxRange &&
		(c.Weights == nil || c.Weights.within(heaps, 1, maxWeight)), "it needs an invariant game, a range of at most 2^20 vectors, and positive weights")
}

// candidates are in lexicographic order.
func (c *Class) candidates() []Vector {
	heaps := c.Game.heaps()
	moves := slices.Concat(c.Game.Moves[0], c.Others)
	for x := -c.Range; x <= c.Range; x++ {
		for y := -c.Range * (heaps - 1); y <= c.Range*(heaps-1); y++ {
			m := Point{x, y}.Vector(heaps)
			if slices.Min(m) < 0 && (c.Weights == nil || m.dot(c.Weights) < 0) {
				moves = append(moves, m)
			}
		}
	}
	slices.SortFunc(moves, slices.Compare)
	return slices.CompactFunc(moves, slices.Equal)
}

// Core implements [Tabled].
func (c *Class) Core() int { return c.CoreFor(c.candidates()) }

// rise is the most that a candidate adds to the total.
func (c *Class) rise() int {
	rise := 0
	for _, m := range c.candidates() {
		rise = max(rise, m.total())
	}
	return rise
}

func (c *Class) confirm(b *Budget) error {
	derived := *c
	if err := derived.Derive(*b); err != nil {
		return err
	}
	sameMoves := func(a, b []Vector) bool { return slices.EqualFunc(a, b, slices.Equal) }
	sameNeed := func(a, b Need) bool { return sameMoves(a.OneOf, b.OneOf) && sameMoves(a.Unless, b.Unless) }
	return require(sameMoves(c.Addable, derived.Addable) && slices.EqualFunc(c.Needs, derived.Needs, sameNeed),
		"the addable moves or the needs are not those that the core gives")
}

// Derive sets Addable and Needs so that the claim is true, or else fails.
func (c *Class) Derive(b Budget) error {
	if err := c.check(); err != nil {
		return err
	}
	core := c.Core()
	t, err := c.tabulate(c.Game, core, c.rise(), &b)
	if err != nil {
		return err
	}
	c.Addable = append([]Vector{}, c.candidates()...)
	own, options := newCells(core), newCells(core)
	for total := range core {
		s := whole(c.Game.heaps(), total)
		for v := range t.planes {
			if err := b.Context.Err(); err != nil {
				return err
			}
			own = t.where(own, s, v)
			// No move may join two positions of one value.
			c.Addable = slices.DeleteFunc(c.Addable, func(m Vector) bool { return own.meets(t.where(options, s.moved(m.Point()), v)) })
		}
	}
	c.Needs, err = needsOf(t, core, c.Addable, &b)
	return err
}

// The formula confirms the rules, and the table from which the class is read off.
func (c *Class) encode(b *Builder) {
	core := c.Core()
	o := c.expect(b, c.Game, core)
	t, err := newTable(c.Game, core+c.rise(), new(formulaBudget()))
	if err != nil {
		panic(stop{ErrTooLarge})
	}
	o.expectValues(core+c.rise(), t.at)
}
