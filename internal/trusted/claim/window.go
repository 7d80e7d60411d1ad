package claim

import (
	"errors"
	"fmt"
	"slices"
)

// A Window bounds the first heaps one by one, and the others in total.
type Window struct {
	Below Vector `json:"below"`
	Rest  int    `json:"rest"`
}

func (w Window) check(heaps int) error {
	return require(len(w.Below) > 0 && w.Below.within(min(heaps, len(w.Below)), 1, maxSize) &&
		0 <= w.Rest && w.Rest <= maxSize, "the window does not fit the games")
}

func (w Window) words(heaps int) string {
	if len(w.Below) == heaps {
		return fmt.Sprintf("with heaps below %v", w.Below)
	}
	return fmt.Sprintf("with the first heaps below %v and at most %d on the others together", w.Below, w.Rest)
}

// each visits the positions, by total and then lexicographically, while visit says so.
func (w Window) each(heaps int, visit func(Vector) bool) {
	p := make(Vector, heaps)
	listed := len(w.Below)
	room := func(j int) int { // what heaps j and later can hold together
		bounded := w.Below[min(j, listed):]
		return bounded.total() - len(bounded) + w.Rest*min(1, heaps-max(j, listed))
	}
	var fill func(j, left int) bool
	fill = func(j, left int) bool {
		if j == heaps {
			return visit(p)
		}
		for p[j] = max(0, left-room(j+1)); p[j] <= left && (j >= listed || p[j] < w.Below[j]); p[j]++ {
			if !fill(j+1, left-p[j]) {
				return false
			}
		}
		return true
	}
	for total := 0; total <= room(0) && fill(0, total); {
		total++
	}
}

// Agree claims that two games have the same values in a window.
type Agree struct {
	Games  Pair   `json:"games"`
	Window Window `json:"window"`
}

func (c *Agree) String() string {
	return fmt.Sprintf("%s %s.", c.Games.same(), c.Window.words(c.Games[0].heaps()))
}

func (c *Agree) check() error {
	if err := c.Games.checkEnded(); err != nil {
		return err
	}
	return c.Window.check(c.Games[0].heaps())
}

func (c *Agree) encode(b *Builder) { c.before(b, nil) }

// before expects agreement on the positions that come before end, or on all.
func (c *Agree) before(b *Builder, end Vector) (first, second *Outcomes) {
	first = NewOutcomes(b, c.Games[0])
	second = NewOutcomes(b, c.Games[1])
	c.Window.each(c.Games[0].heaps(), func(p Vector) bool {
		if slices.Equal(p, end) {
			return false
		}
		first.expectSame(p, second, p)
		return true
	})
	return first, second
}

// Differ claims that Position is the smallest of the window where two games differ.
type Differ struct {
	Agree
	Position Vector `json:"position"`
	PInFirst bool   `json:"p_in_first"`
	// Values has the Grundy value in each game, if those are compared.
	Values Vector `json:"values,omitempty"`
}

func (c *Differ) String() string {
	is := map[bool]string{true: "is P in A and N in B", false: "is N in A and P in B"}[c.PInFirst]
	if c.Games[0].Grundy {
		is = fmt.Sprintf("has the Grundy value %d in A and %d in B", c.Values[0], c.Values[1])
	}
	return fmt.Sprintf("%vdiffer at %v, which %s, and at no smaller position %s.", c.Games, c.Position, is, c.Window.words(len(c.Position)))
}

func (c *Differ) check() error {
	if err := c.Agree.check(); err != nil {
		return err
	}
	inside := c.Position.within(c.Games[0].heaps(), 0, maxSize) && c.Position[len(c.Window.Below):].total() <= c.Window.Rest
	for j, bound := range c.Window.Below {
		inside = inside && c.Position[j] < bound
	}
	valued := len(c.Values) == 0
	if c.Games[0].Grundy {
		valued = c.Values.within(2, 0, maxEntry) && c.Values[0] != c.Values[1] && c.PInFirst == (c.Values[0] == 0)
	}
	return errors.Join(require(inside, "the position is not in the window"),
		require(valued, "a difference of Grundy values, and no other, needs two different values"))
}

func (c *Differ) encode(b *Builder) {
	first, second := c.before(b, c.Position)
	if c.Games[0].Grundy {
		b.Expect(c.Position, first.has(first.At(c.Position), c.Values[0]), True)
		b.Expect(c.Position, second.has(second.At(c.Position), c.Values[1]), True)
		return
	}
	value := False
	if c.PInFirst {
		value = True
	}
	b.Expect(c.Position, first.At(c.Position), value)
	b.Expect(c.Position, second.At(c.Position), -value)
}
