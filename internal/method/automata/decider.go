package automata

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/pequiv/pequiv/internal/budget"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/rules"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// The budgets of `prove`. The first round is left to the quickest inductions.
const (
	firstSteps = 1 << 16
	// stepGrowth is more than other budgets grow by, until steps take seconds.
	stepGrowth = 4
	slowSteps  = 1 << 22
)

// Steps is the budget of a round of `prove`, from round 1 on.
func Steps(round int) float64 {
	steps := firstSteps * math.Pow(stepGrowth, float64(round-1))
	return min(steps, math.Sqrt(steps*slowSteps))
}

// Decider proves two games equivalent by a common automaton, or finds where they differ.
func Decider(p decide.Pair) decide.Decider {
	try := Attempt(p)
	return func(ctx context.Context, round int) (decide.Finding, error) {
		if round < 1 || p.A.Heaps() == 1 && hasRival(p.A) && hasRival(p.B) {
			return decide.Finding{}, nil
		}
		return try(ctx, Steps(round))
	}
}

// Attempt returns a function that tries to settle a pair in about so many steps. It
// solves the first game, and if either is a family also the second, since one far move can hide an automaton.
func Attempt(p decide.Pair) func(ctx context.Context, steps float64) (decide.Finding, error) {
	sides := []*side{{Pair: p}}
	if rules.Of(p.A, p.B).Has(rules.Family) {
		sides = append(sides, &side{Pair: decide.Pair{A: p.B, B: p.A, Means: p.Means}, swapped: true})
	}
	return func(ctx context.Context, steps float64) (found decide.Finding, err error) {
		for i := 0; i < len(sides) && err == nil && !found.Settles(); i++ {
			found, err = sides[i].try(ctx, steps)
		}
		return found, err
	}
}

// A side solves the first game of its pair, and holds the automaton against the second.
type side struct {
	decide.Pair
	swapped bool
	form    *form
	spent   bool // more steps cannot help
}

func (s *side) try(ctx context.Context, steps float64) (decide.Finding, error) {
	if !s.spent && s.form == nil {
		table := steps
		if s.A.Infinite() {
			table /= 64 // most need a small one, and the windows have the larger ones covered
		}
		found, err := within(ctx, s.A, table, s.Means)
		if found.Form == nil {
			s.spent = err != nil
			return decide.Finding{}, err
		}
		s.form = found.Form.(*form)
	}
	if s.spent {
		return decide.Finding{}, nil
	}
	if s.A.Infinite() || s.B.Infinite() {
		steps *= 32 // as for the flags of its own
	}
	found, err := s.form.compareWithin(ctx, s.B, steps, decide.Pair.FirstIn)
	if errors.Is(err, budget.ErrSpent) {
		return decide.Finding{}, nil
	}
	s.spent = true
	if s.swapped {
		slices.Reverse(found.Analyses)
		if found.Proof != nil {
			slices.Reverse(found.Proof.Claim.(*claim.AutomaticFamily).Games)
		}
	}
	return found, err
}
