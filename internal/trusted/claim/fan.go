package claim

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/bits"
)

// The sector theorem: if the rules of a fan hold on its core, they hold
// everywhere and take every position into the core. docs/proofs/sectors.md has the proof.

// These bounds keep the arithmetic on a core within 64 bits.
const (
	maxRay  = 1 << 20
	maxRays = 1 << 10
	// HugeCore stands for any core too large to work with.
	HugeCore = 1 << 30
)

// A Shift is the rule that z and z − Step have the same value for all z in Zone.
type Shift struct {
	Step Point
	Zone []Half
}

// A Ray is a direction in which values repeat, with the margins that its zone
// keeps from the rays before and after it.
type Ray struct {
	Step Vector `json:"step"`
	Low  int    `json:"low"`
	High int    `json:"high"`
}

// A Cycle says that n and n+Period have the same value for all n from Start on.
type Cycle struct {
	Start  int `json:"start"`
	Period int `json:"period"`
}

// Repeats says how a game's values repeat: by a cycle on one heap, and on two by
// a fan, whose rays turn anticlockwise from the first axis to the second.
type Repeats struct {
	Cycle *Cycle `json:"cycle,omitempty"`
	Fan   []Ray  `json:"fan,omitempty"`
	// EndingCycle is one by which the endings of the games repeat. They must be on one heap.
	EndingCycle *Cycle `json:"ending_cycle,omitempty"`
}

func (c *Cycle) check() error {
	return require(c != nil && Vector{c.Start, c.Period - 1}.within(2, 0, maxEntry), "one heap needs a cycle, with a start from 0 up and a period from 1 up")
}

func (r Repeats) check(g Game) error {
	if g.heaps() == 1 {
		return r.checkCycles(g.Ending)
	}
	if !g.Usual() || r.EndingCycle != nil {
		return errors.New("the sector theorem takes no game with an ending")
	}
	if g.heaps() != 2 || r.Cycle != nil || len(r.Fan) < 2 || len(r.Fan) > maxRays {
		return errors.New("it needs one heap, or two heaps and a fan of two rays or more")
	}
	for i, ray := range r.Fan {
		switch {
		case !ray.Step.within(2, 0, maxRay) || !(Vector{ray.Low, ray.High}).within(2, 1, maxSize):
			return fmt.Errorf("ray %v needs two entries from 0 up, and margins from 1 up", ray.Step)
		case ray.Step[1]%len(g.Moves) != 0:
			return fmt.Errorf("the time of ray %v is no multiple of the game's modulus", ray.Step)
		case i > 0 && r.Fan[i-1].Step.Point().Left().Dot(ray.Step.Point()) <= 0:
			return fmt.Errorf("ray %v does not turn anticlockwise from the one before", ray.Step)
		}
	}
	return require(r.Fan[0].Step[1] == 0 && r.Fan[len(r.Fan)-1].Step[0] == 0, "a fan must run from the first axis to the second")
}

func (r Repeats) checkCycles(e Ending) error {
	if err := errors.Join(r.Cycle.check(), require(r.Fan == nil, "one heap has no fan")); err != nil || e.Until == nil && r.EndingCycle == nil {
		return err
	}
	return r.EndingCycle.check()
}

func (r Repeats) confirmEnding(g Game, b *Budget) error {
	if g.Until == nil {
		return nil
	}
	return r.EndingCycle.CheckRepeats(*g.Until, *b)
}

// Shifts returns the rules: one for a cycle, or one for each ray.
func (r Repeats) Shifts() []Shift {
	if r.Cycle != nil {
		return []Shift{{Point{X: r.Cycle.Period}, []Half{{Point{X: 1}, r.Cycle.Start + r.Cycle.Period}}}}
	}
	shifts := make([]Shift, len(r.Fan))
	for i, ray := range r.Fan {
		step := ray.Step.Point()
		zone := append(make([]Half, 0, 4), Half{Point{1, 0}, step.X}, Half{Point{0, 1}, step.Y})
		if i > 0 {
			zone = append(zone, Half{r.Fan[i-1].Step.Point().Left(), ray.Low})
		}
		if i+1 < len(r.Fan) {
			zone = append(zone, Half{r.Fan[i+1].Step.Point().Left().Negated(), ray.High})
		}
		shifts[i] = Shift{step, zone}
	}
	return shifts
}

// CoreFor returns the core for these moves. Each position z outside it has a
// rule by which z and z − Step have the same value, the same legal moves, and
// options of the same values. Each cut must be parallel to a ray; z and z − Step
// then also lie on the same side of it.
func (r Repeats) CoreFor(moves []Vector, cuts ...Half) int {
	if r.Cycle != nil {
		longest := 0
		for _, m := range moves {
			longest = max(longest, -m[0])
		}
		// Positions a common period apart have ended alike, so the rule follows by way of that.
		common := r.Cycle.Common(r.EndingCycle)
		return min(common.Start+common.Period+longest, HugeCore)
	}
	shifts := r.Shifts()
	core := 0
	for i := range len(shifts) - 1 {
		first := threshold(shifts[i], shifts[i+1], moves, cuts)
		second := threshold(shifts[i+1], shifts[i], moves, cuts)
		core = max(core, first.plusRoundedUp(second))
	}
	return min(core, HugeCore)
}

// A mixed number is whole + above/below, with above less than below.
type mixed struct{ whole, above, below int }

// quotient returns a·b/c, or HugeCore if that is less.
func quotient(a, b, c int) mixed {
	if exceeds(a, b, HugeCore, c) {
		return mixed{HugeCore, 0, 1}
	}
	high, low := bits.Mul64(uint64(a), uint64(b))
	whole, rest := bits.Div64(high, low, uint64(c))
	return mixed{int(whole), int(rest), c}
}

func (m mixed) plusRoundedUp(n mixed) int {
	switch {
	case m.above == 0 && n.above == 0:
		return m.whole + n.whole
	case exceeds(m.above, n.below, n.below-n.above, m.below): // the fractions make more than 1
		return m.whole + n.whole + 2
	}
	return m.whole + n.whole + 1
}

// threshold returns the total of α·own.Step for the least α from which on, at
// z = α·own.Step + β·other.Step, rule own follows by induction and carries rule other.
func threshold(own, other Shift, moves []Vector, cuts []Half) mixed {
	above, below := 0, 1 // α is their quotient
	// enter makes α so large that z lies in h with room to spare.
	enter := func(h Half, room int) {
		need, slope := h.Least+room, h.Normal.Dot(own.Step)
		if slope > 0 && need > 0 && exceeds(need, below, above, slope) {
			above, below = need, slope
		}
	}
	for _, h := range own.Zone {
		room := h.Normal.Dot(other.Step)
		for _, m := range moves {
			room = max(room, -h.Normal.Dot(m.Point()))
		}
		enter(h, room)
	}
	for _, h := range other.Zone {
		enter(h, h.Normal.Dot(own.Step))
	}
	for _, cut := range cuts {
		for _, h := range []Half{cut, cut.Complement()} {
			enter(h, h.Normal.Dot(own.Step))
		}
	}
	return quotient(above, own.Step.Total(), below)
}

// exceeds reports whether a·b > c·d, for numbers from 0 up, without overflow.
func exceeds(a, b, c, d int) bool {
	leftHigh, leftLow := bits.Mul64(uint64(a), uint64(b))
	rightHigh, rightLow := bits.Mul64(uint64(c), uint64(d))
	return leftHigh > rightHigh || leftHigh == rightHigh && leftLow > rightLow
}

// eachStretch visits the positions in the core to which a rule applies, with its step.
func (r Repeats) eachStretch(ctx context.Context, core int, visit func(s stretch, step Point) error) error {
	for _, shift := range r.Shifts() {
		for total := range core {
			if err := ctx.Err(); err != nil {
				return err
			}
			lo, hi := Span(shift.Zone, total)
			if r.Cycle != nil {
				hi = min(hi, 0)
			}
			if lo > hi {
				continue
			}
			if err := visit(stretch{Point{total - lo, lo}, hi - lo + 1}, shift.Step); err != nil {
				return err
			}
		}
	}
	return nil
}

// tabulate returns the values of g on the core and for some matches beyond it,
// once it has seen that the rules hold on the core.
func (r Repeats) tabulate(g Game, core, beyond int, b *Budget) (*table, error) {
	if core >= HugeCore {
		return nil, &BudgetError{math.Inf(1)}
	}
	if err := r.confirmEnding(g, b); err != nil {
		return nil, err
	}
	t, err := newTable(g, core+beyond, b)
	if err != nil {
		return nil, err
	}
	return t, r.eachStretch(b.Context, core, func(s stretch, step Point) error {
		if i := t.differs(s, t, s.first.Plus(-1, step)); i >= 0 {
			z, earlier := s.at(i), s.at(i).Plus(-1, step)
			return fmt.Errorf("the values do not repeat as stated: %v and %v differ", z.Vector(g.heaps()), earlier.Vector(g.heaps()))
		}
		return nil
	})
}

// expect makes the variables of g on the core, and expects the rules there.
func (r Repeats) expect(b *Builder, g Game, core int) *Outcomes {
	b.reserve(min(core*(1+core/2*(g.heaps()-1)), math.MaxInt32))
	o := NewOutcomes(b, g)
	_ = r.eachStretch(context.Background(), core, func(s stretch, step Point) error { // never fails
		for i := range s.n {
			z, earlier := s.at(i), s.at(i).Plus(-1, step)
			o.expectSame(z.Vector(g.heaps()), o, earlier.Vector(g.heaps()))
		}
		return nil
	})
	return o
}
