// Package runs solves a game on one heap for every value of a parameter n, where the
// amounts are linear in n.
//
// Between two multiples of n the values are what a finite machine makes of earlier
// values, so they soon repeat. If the preperiod and the period are linear, the whole
// sequence is thus a few runs of words, and the same runs serve a residue class of n.
// The search reads them off one large n of each class, and the trusted code proves them.
package runs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/budget"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method/certify"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// ErrUnproved is behind every error that only says that no theorem was found.
var ErrUnproved = errors.New("no proof was found")

// Options bound a search. The zero value is ready to use.
type Options struct {
	Engine engine.Options
	// Effort is the most samples of one class, each with twice the n of the last; 0 is no bound.
	Effort int
	// Name is that of the parameter, if it is not n.
	Name string
}

// A class is the n that are congruent to a residue.
type class struct{ residue, modulus int }

// from returns its least member from n on.
func (c class) from(n int) int { return n + arith.Mod(c.residue-n, c.modulus) }

type search struct {
	Options
	budget.Budget
	game claim.ParametricGame
	// stride divides every slope, so the runs end near the multiples of stride·n.
	stride int
	cases  []claim.Case
}

func newSearch(g claim.ParametricGame, o Options) *search {
	s := &search{Options: o, game: g}
	s.Limit, s.Engine.Progress, s.Name = memory.Limit(o.Engine.MaxMemory), nil, cmp.Or(o.Name, "n")
	for _, amount := range g.Amounts {
		s.stride = arith.GCD(s.stride, amount.Slope)
	}
	s.stride = max(1, s.stride)
	return s
}

// Prove returns a theorem that has passed the checker.
func Prove(ctx context.Context, g claim.ParametricGame, o Options) (*Theorem, error) {
	if err := g.Check(); err != nil {
		return nil, err
	}
	s := newSearch(g, o)
	if err := s.cover(ctx, class{0, 1}); err != nil {
		return nil, err
	}
	slices.SortFunc(s.cases, func(c, d claim.Case) int {
		return cmp.Or(cmp.Compare(c.Modulus, d.Modulus), cmp.Compare(c.First%c.Modulus, d.First%d.Modulus))
	})
	if err := s.listSmall(ctx); err != nil {
		return nil, err
	}
	stated := &claim.Parametric{Game: g, Cases: s.cases}
	proof, err := certify.ByTable(ctx, stated, s.Limit)
	if err != nil {
		return nil, err
	}
	return &Theorem{Parametric: stated, Proof: proof, name: s.Name}, nil
}

// ProveFor returns the game for one large n. It proves only the class of that n, so the others need not be linear.
func ProveFor(ctx context.Context, g claim.ParametricGame, n int, o Options) (Member, error) {
	if err := g.Check(); err != nil {
		return Member{}, err
	}
	s := newSearch(g, o)
	for c := (class{0, 1}); ; {
		found, modulus, err := s.solve(ctx, c)
		switch {
		case err != nil:
			return Member{}, err
		case modulus > c.modulus:
			c = class{n % modulus, modulus}
		case n < found.First:
			return Member{}, fmt.Errorf("%w: the runs of its class start at %s = %d", ErrUnproved, s.Name, found.First)
		default:
			return Member{&found, g, n}, nil
		}
	}
}

// cover finds cases for all large n of a class.
func (s *search) cover(ctx context.Context, c class) error {
	found, modulus, err := s.solve(ctx, c)
	if err != nil {
		return err
	}
	if modulus == c.modulus {
		return s.add(found)
	}
	for residue := c.residue; residue < modulus && err == nil; residue += c.modulus {
		err = s.cover(ctx, class{residue, modulus})
	}
	return err
}

// split returns the modulus by which to split a class next, or its own. Each word fixes
// what comes after it, so it is for the first whose step the class leaves open.
func (c class) split(steps []int) int {
	for _, step := range steps {
		if c.modulus%step != 0 {
			return arith.LCM(c.modulus, step)
		}
	}
	return c.modulus
}

// solve returns a case that is true of some large n of a class, from as low as it holds.
// Unless it serves the whole class, the modulus is a larger one by which to split that.
func (s *search) solve(ctx context.Context, c class) (found claim.Case, modulus int, err error) {
	why := "the amounts are too large to sample"
	for _, size := range s.sampleSizes() {
		n := c.from(size)
		if Longest(s.game, n) > mostAmount {
			break
		}
		why = fmt.Sprintf("up to %s = %d, the preperiod and the period do not both look linear%s", s.Name, n, s.among(c))
		sample, err := s.sample(ctx, n, s.reach(n))
		if err != nil {
			return found, 0, err
		}
		if sample == nil {
			continue
		}
		found, steps, fits := sample.guess(s.stride, c.modulus)
		if !fits {
			continue
		}
		if holds, err := s.lower(ctx, &found, n); holds || err != nil {
			return found, c.split(steps), err
		}
	}
	return found, 0, fmt.Errorf("%w: %s", ErrUnproved, why)
}

func (s *search) among(c class) string {
	if c.modulus == 1 {
		return ""
	}
	return fmt.Sprintf(" for %s ≡ %d (mod %d)", s.Name, c.residue, c.modulus)
}

// lower makes a case start at the least n from which the checker accepts it. It
// reports false if that would be beyond the n from which it was guessed.
func (s *search) lower(ctx context.Context, c *claim.Case, sampled int) (holds bool, err error) {
	least := s.game.From
	atLeast := func(f claim.Affine, bound int) {
		if f.Slope > 0 {
			least = max(least, arith.CeilDiv(bound-f.Offset, f.Slope))
		}
	}
	for _, r := range slices.Concat(c.Prefix, c.Cycle) {
		atLeast(r.Length, 0)
	}
	atLeast(c.Period, 1)
	c.First = class{sampled, c.Modulus}.from(least)
	for {
		err := s.game.Confirm(c, certify.Budget(ctx, s.Limit))
		wrong, isWrong := errors.AsType[*claim.CaseError](err)
		if !isWrong {
			return err == nil, certify.Fault(err, s.Limit)
		}
		if wrong.N >= sampled {
			return false, nil
		}
		c.First = wrong.N + c.Modulus
	}
}

// listSmall gives a case of its own to each n that comes before the first of its class.
func (s *search) listSmall(ctx context.Context) error {
	var small []int
	for _, c := range s.cases {
		for n := c.First - c.Modulus; n >= s.game.From; n -= c.Modulus {
			small = append(small, n)
		}
	}
	slices.Sort(small)
	for _, n := range small {
		sample, err := s.sample(ctx, n, max(usualReach, s.reach(n)))
		if err != nil {
			return err
		}
		if sample == nil {
			return fmt.Errorf("%w: the large %s have one, but for %[2]s = %d the period is too long to list", ErrUnproved, s.Name, n)
		}
		if err := s.add(sample.single()); err != nil {
			return err
		}
	}
	return nil
}

func (s *search) add(c claim.Case) error {
	const bytesPerRun, bytesPerValue = 256, 32 // with their copies as text
	s.cases = append(s.cases, c)
	bytes := 0
	for _, r := range slices.Concat(c.Prefix, c.Cycle) {
		bytes += bytesPerRun + bytesPerValue*len(r.Word)
	}
	return s.Hold(float64(bytes))
}
