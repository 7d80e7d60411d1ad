package claim

// docs/proofs/parameters.md has the argument in full.

import (
	"errors"
	"fmt"
	"slices"
)

// Affine is Slope·n + Offset, for the parameter n.
type Affine struct {
	Slope  int `json:"slope"`
	Offset int `json:"offset"`
}

// At is the value for one n.
func (f Affine) At(n int) int { return f.Slope*n + f.Offset }

// Plus returns f + g.
func (f Affine) Plus(g Affine) Affine { return Affine{f.Slope + g.Slope, f.Offset + g.Offset} }

// MaxSlope bounds the slope of an amount, and of a length.
const MaxSlope = 1 << 24

func (f Affine) inRange() bool {
	return Vector{f.Slope}.within(1, 0, MaxSlope) && Vector{f.Offset}.within(1, -maxEntry, maxEntry)
}

// reaches reports whether f is at least so much from some n on. It cannot overflow.
func (f Affine) reaches(least, from int) bool { return f.At(min(from, 2*maxEntry)) >= least }

// A ParametricGame has one heap. For each n from From on, a move takes one of the
// Amounts. Misere and Grundy are as in a [Game].
type ParametricGame struct {
	Amounts []Affine `json:"amounts"`
	From    int      `json:"from"`
	Misere  bool     `json:"misere,omitempty"`
	Grundy  bool     `json:"grundy,omitempty"`
}

// Check requires every amount to be positive, for every n of the range.
func (g ParametricGame) Check() error {
	if len(g.Amounts) == 0 || !(Vector{g.From}).within(1, 0, maxSize) {
		return errors.New("it needs an amount, and a range that starts from 0 up to 2^50")
	}
	for _, amount := range g.Amounts {
		if !amount.inRange() || !amount.reaches(1, g.From) {
			return fmt.Errorf("the amount %v is out of range, or not positive for every n ≥ %d", amount, g.From)
		}
	}
	return nil
}

// A Run is a word of values, repeated whole until it has a length.
type Run struct {
	Word   Vector `json:"word"`
	Length Affine `json:"length"`
}

// A Case gives the values for n = First + k·Modulus, for all k ≥ 0, so with the
// modulus 0 for one n. From the empty heap on they are those of Prefix, and then
// those of Cycle for ever. Preperiod and Period are their lengths, and are the least.
type Case struct {
	First     int    `json:"first"`
	Modulus   int    `json:"modulus"`
	Preperiod Affine `json:"preperiod"`
	Period    Affine `json:"period"`
	Prefix    []Run  `json:"prefix,omitempty"`
	Cycle     []Run  `json:"cycle"`
}

func (c *Case) check(g ParametricGame) error {
	if !(Vector{c.First}).within(1, g.From, 2*maxSize) || !(Vector{c.Modulus}).within(1, 0, maxEntry) {
		return errors.New("a case starts outside the range, or its modulus is out of range")
	}
	if err := errors.Join(c.checkRuns(c.Prefix, c.Preperiod, g), c.checkRuns(c.Cycle, c.Period, g)); err != nil {
		return err
	}
	oneWord := len(c.Cycle) == 1 && len(c.Cycle[0].Word) == c.Period.Offset
	return require(c.Period.reaches(1, c.First) && (c.Period.Slope > 0 || oneWord), "a period must be positive, and one word if it is constant")
}

func (c *Case) checkRuns(runs []Run, total Affine, g ParametricGame) error {
	most := 1
	if g.Grundy {
		most = len(g.Amounts)
	}
	var sum Affine
	for _, r := range runs {
		size := len(r.Word)
		if size == 0 || size > maxEntry || !r.Word.within(size, 0, most) || !r.Length.inRange() || !r.Length.reaches(0, c.First) {
			return errors.New("a run needs a word of possible values, and a length that is never negative")
		}
		if r.Length.At(c.First%size)%size != 0 || r.Length.Slope*c.Modulus%size != 0 {
			return errors.New("a run must repeat its word a whole number of times")
		}
		if sum = sum.Plus(r.Length); !sum.inRange() {
			return errors.New("the runs are too long")
		}
	}
	return require(sum == total, "the lengths of the runs must add up to the preperiod and the period")
}

// Parametric claims the values of a game for every n of its range, case by case.
type Parametric struct {
	Game  ParametricGame `json:"game"`
	Cases []Case         `json:"cases"`
}

func (c *Parametric) check() error {
	if err := c.Game.Check(); err != nil {
		return err
	}
	for i := range c.Cases {
		if err := c.Cases[i].check(c.Game); err != nil {
			return err
		}
	}
	return nil
}

// Core implements [Tabled]. There is none, and so there is no formula.
func (c *Parametric) Core() int { return 0 }

// encode leaves a formula that nothing refutes.
func (c *Parametric) encode(*Builder) {}

func (c *Parametric) confirm(b *Budget) error {
	var classes []*Case
	single := map[int]bool{}
	for i := range c.Cases {
		if err := c.Game.Confirm(&c.Cases[i], *b); err != nil {
			return err
		}
		if c.Cases[i].Modulus > 0 {
			classes = append(classes, &c.Cases[i])
		}
		single[c.Cases[i].First] = true
	}
	return covers(classes, single, c.Game.From, 1, b)
}

// covers returns nil only if each of first, first + step, … is single, or in one of the classes.
func covers(classes []*Case, single map[int]bool, first, step int, b *Budget) error {
	if err := b.take(float64(len(classes))); err != nil {
		return err
	}
	var meeting []*Case
	for _, c := range classes {
		if (first-c.First)%gcd(step, c.Modulus) == 0 {
			meeting = append(meeting, c)
		}
	}
	if len(meeting) == 0 {
		for single[first] {
			first += step
		}
		return fmt.Errorf("no case covers n = %d", first)
	}
	widest := slices.MinFunc(meeting, func(c, d *Case) int { return c.Modulus - d.Modulus })
	if parts := widest.Modulus / gcd(step, widest.Modulus); parts > 1 {
		err := require(step <= maxSize/parts, "the moduli are too large")
		for i := 0; i < parts && err == nil; i++ {
			err = covers(meeting, single, first+i*step, step*parts, b)
		}
		return err
	}
	for ; first < widest.First; first += step {
		if !single[first] {
			return fmt.Errorf("no case covers n = %d", first)
		}
	}
	return nil
}
