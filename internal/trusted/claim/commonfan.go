package claim

import (
	"cmp"
	"context"
	"fmt"
	"slices"
)

// CommonFan claims that two games agree everywhere. They agree on the core for
// the moves of both, and there the first obeys the rules. So both obey them
// everywhere, and the rules take every position to the same one of the core.
type CommonFan struct {
	Games Pair `json:"games"`
	Repeats
}

func (c *CommonFan) String() string {
	return fmt.Sprintf("%s (both repeat in the same way, and agree on the positions with fewer than %d matches).", c.Games.same(), c.Core())
}

func (c *CommonFan) check() error {
	if err := c.Games.checkEnded(); err != nil {
		return err
	}
	return cmp.Or(c.Repeats.check(c.Games[0]), c.Repeats.check(c.Games[1]))
}

// Core implements [Tabled].
func (c *CommonFan) Core() int {
	return c.CoreFor(slices.Concat(slices.Concat(c.Games[0].Moves...), slices.Concat(c.Games[1].Moves...)))
}

func (c *CommonFan) confirm(b *Budget) error {
	first, err := c.tabulate(c.Games[0], c.Core(), 0, b)
	if err != nil {
		return err
	}
	if err := c.confirmEnding(c.Games[1], b); err != nil {
		return err
	}
	return first.sharedWith(c.Games[1], c.Core(), b)
}

// sharedWith requires g to have the table's values on a core.
func (t *table) sharedWith(g Game, core int, b *Budget) error {
	heaps := g.heaps()
	second, err := newTable(g, core, b)
	if err != nil {
		return err
	}
	for total := range core {
		s := whole(heaps, total)
		if i := t.differs(s, second, s.first); i >= 0 {
			return fmt.Errorf("the games differ at %v", s.at(i).Vector(heaps))
		}
		if err := b.Context.Err(); err != nil {
			return err
		}
	}
	return nil
}

func (c *CommonFan) encode(b *Builder) {
	core, heaps := c.Core(), c.Games[0].heaps()
	first := c.expect(b, c.Games[0], core)
	second := NewOutcomes(b, c.Games[1])
	_ = eachBelow(context.Background(), heaps, core, func(z Point) error { // never fails
		first.expectSame(z.Vector(heaps), second, z.Vector(heaps))
		return nil
	})
}
