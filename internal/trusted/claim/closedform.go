package claim

import (
	"context"
	"errors"
	"fmt"
	"slices"
)

// ClosedForm claims that a statement gives the value of every position of a
// game. The game obeys the rules. By its shape the statement obeys them too,
// outside a core that is large enough; and on that core the two agree.
//
// Without a statement, it claims only that the game obeys the rules. A cycle is
// claimed to have the least start and period.
type ClosedForm struct {
	Game Game `json:"game"`
	Repeats
	Statement *Statement `json:"statement,omitempty"`
}

func (c *ClosedForm) String() string { return c.wordsFor(c.Game.String()) }

func (c *ClosedForm) check() error {
	if err := c.Game.checkEnded(c.Game.heaps()); err != nil {
		return err
	}
	if err := c.Repeats.check(c.Game); err != nil || c.Statement == nil {
		return err
	}
	return c.checkStatement(c.Game.planes())
}

// checkStatement is for a game with no value above most.
func (c *ClosedForm) checkStatement(most int) error {
	for i := range c.Statement.Sectors {
		if err := c.checkSector(&c.Statement.Sectors[i], most); err != nil {
			return fmt.Errorf("sector %d: %w", i+1, err)
		}
	}
	for _, seam := range c.Statement.Seams {
		if c.Cycle != nil || !seam.Step.within(2, 0, maxRay) || !inRange(seam.Starts, 2, most) || !c.dividesRay(seam.Step.Point()) {
			return fmt.Errorf("seam %v needs starts on the board, and a ray that is a multiple of its step", seam.Step)
		}
	}
	return require(inRange(c.Statement.Exceptions, c.Game.heaps(), most), "an exception is out of range")
}

// inRange reports whether the lists hold values up to most, and
// vectors of n entries. None may be empty.
func inRange(lists []Valued, n, most int) bool {
	return !slices.ContainsFunc(lists, func(l Valued) bool {
		return l.Value < 0 || l.Value > most || len(l.At) == 0 || !allWithin(l.At, n, 0, HugeCore)
	})
}

func (c *ClosedForm) dividesRay(step Point) bool {
	return step.Total() > 0 && slices.ContainsFunc(c.Shifts(), func(s Shift) bool {
		return s.Step == Point{}.Plus(s.Step.Total()/step.Total(), step)
	})
}

func (c *ClosedForm) checkSector(s *Sector, most int) error {
	heaps := c.Game.heaps()
	ok := len(s.Forms) <= heaps && allWithin(s.Forms, 3, -HugeCore, HugeCore) && allWithin(s.Sides, 3, -maxSize, maxSize) &&
		allWithin(s.Periods, heaps, -HugeCore, HugeCore) && inRange(s.Residues, len(s.Forms), most) && 0 <= s.Otherwise && s.Otherwise <= most
	if !ok || slices.ContainsFunc(s.Forms, func(form Vector) bool { return form[2] < 1 }) {
		return errors.New("a number is out of range")
	}
	shifts := c.Shifts()
	for _, side := range s.Sides {
		parallel := func(r Shift) bool { return side.Point().Dot(r.Step) == 0 }
		if heaps == 1 || !side[:2].within(2, -maxRay, maxRay) || !slices.ContainsFunc(shifts, parallel) {
			return fmt.Errorf("side %v is parallel to no ray", side)
		}
	}
	var periods []Point
	for _, period := range s.Periods {
		periods = append(periods, period.Point())
	}
	for _, shift := range shifts {
		// Far along any other ray, some side has been crossed for good.
		if !slices.ContainsFunc(s.Sides, func(side Vector) bool { return side.Point().Dot(shift.Step) < 0 }) {
			periods = append(periods, shift.Step)
		}
	}
	for _, period := range periods {
		if s.residues(period) != (Point{}) {
			return fmt.Errorf("%v is no period of its residues", period.Vector(heaps))
		}
	}
	return nil
}

// Core implements [Tabled].
func (c *ClosedForm) Core() int {
	moves := slices.Concat(c.Game.Moves...)
	if c.Statement == nil {
		return c.CoreFor(moves)
	}
	cuts, farthest := c.Statement.reach()
	core := c.CoreFor(moves, cuts...)
	for _, shift := range c.Shifts() {
		// No step from outside may end at an exception, or before a half-line starts.
		core = max(core, farthest+shift.Step.Total()+1)
	}
	return min(core, HugeCore)
}

func (c *ClosedForm) confirm(b *Budget) error {
	_, err := c.confirmBelow(c.Core(), b)
	return err
}

// confirmBelow checks the claim on the positions with fewer matches than core, and returns their table.
func (c *ClosedForm) confirmBelow(core int, b *Budget) (*table, error) {
	t, err := c.tabulate(c.Game, core, 0, b)
	if err != nil {
		return nil, err
	}
	if c.Cycle != nil && !c.Cycle.least(t) {
		return nil, errors.New("the values repeat sooner than stated")
	}
	if c.Statement == nil {
		return t, nil
	}
	reading, err := c.Statement.Read(c.Game.heaps(), *b)
	if err != nil {
		return nil, err
	}
	return t, eachBelow(b.Context, c.Game.heaps(), core, func(z Point) error {
		if reading.At(z) != t.at(z) {
			return fmt.Errorf("the statement is wrong or unclear at %v", z.Vector(c.Game.heaps()))
		}
		return nil
	})
}

// least reports whether values that obey the cycle obey none with a smaller start or period.
func (c *Cycle) least(t *table) bool {
	// repeatsAfter is for divisors of the period, as the least period is one.
	repeatsAfter := func(d int) bool {
		for n := c.Start + d; n < c.Start+c.Period; n++ {
			if t.at(Point{X: n}) != t.at(Point{X: n - d}) {
				return false
			}
		}
		return true
	}
	for d := 1; d <= c.Period/2; d++ {
		if c.Period%d == 0 && repeatsAfter(d) {
			return false
		}
	}
	return c.Start == 0 || t.at(Point{X: c.Start - 1}) != t.at(Point{X: c.Start - 1 + c.Period})
}

func (c *ClosedForm) encode(b *Builder) {
	core := c.Core()
	o := c.expect(b, c.Game, core)
	if c.Statement == nil {
		return
	}
	reading, err := c.Statement.Read(c.Game.heaps(), formulaBudget())
	if err != nil {
		panic(stop{err})
	}
	o.expectValues(core, reading.At)
}

// expectValues expects the positions with fewer matches than total to have the given values.
func (o *Outcomes) expectValues(total int, value func(Point) int) {
	_ = eachBelow(context.Background(), o.game.heaps(), total, func(z Point) error { // never fails
		p := z.Vector(o.game.heaps())
		holds := False
		if v := value(z); v != Unclear {
			holds = o.has(o.At(p), v)
		}
		o.b.Expect(p, holds, True)
		return nil
	})
}
