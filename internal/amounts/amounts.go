// Package amounts describes the moves of a game on one heap as the checker takes them: as
// listed amounts, and polynomials in powers, primes and the like. It finds the claim that
// proves a cycle of such a game.
package amounts

import (
	"context"
	"errors"
	"slices"

	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A Describer gives the amounts of an infinite game. A game embeds it, and so exports nothing.
type Describer struct{ family Family }

// A Family may know its amounts.
type Family interface {
	Amounts(ctx context.Context) (claim.Subtraction, bool)
}

// NewDescriber returns that of a family.
func NewDescriber(f Family) Describer { return Describer{f} }

func (d Describer) describer() Describer { return d }

// A Game embeds a [Describer].
type Game interface{ describer() Describer }

// Of returns the amounts of an infinite game on one heap, if they are known. It sets no convention.
func Of(ctx context.Context, g Game) (claim.Subtraction, bool) {
	if f := g.describer().family; f != nil {
		return f.Amounts(ctx)
	}
	return claim.Subtraction{}, false
}

// mostOptions in the checker's table take it a second or two.
const mostOptions = 1 << 26

// Prove gives a claim a reach with which it passes the checker. It returns nil if
// there is none of up to about so many positions.
func Prove(ctx context.Context, posed claim.PeriodicFamily, positions int, limit memory.Limit) (*claim.PeriodicFamily, error) {
	budget := claim.Budget{Context: ctx, Bytes: limit.Bytes()}
	c, turn := &posed, posed.Cycle.Common(posed.EndingCycle)
	c.Reach = turn.Start + 2*turn.Period
	// Beyond the reach the checker overlooks exceptions, so one that matters must come within it.
	excepted := lastException(c.Games, positions)
	for most := max(positions, c.Reach); c.Reach <= most && affordable(c, budget); c.Reach *= 2 {
		err := claim.Confirm(c, budget)
		if err == nil {
			return c, nil
		}
		if refusal, is := errors.AsType[*claim.BudgetError](err); is {
			return nil, &memory.Error{Need: min(refusal.Bytes, 1<<62), Limit: limit}
		}
		if !errors.Is(err, claim.ErrReach) && c.Reach > excepted {
			break
		}
	}
	return nil, ctx.Err()
}

func lastException(games []claim.Subtraction, most int) (last int) {
	for _, g := range games {
		for _, part := range g.Parts {
			for _, n := range part.Except {
				if n <= most {
					last = max(last, n)
				}
			}
		}
	}
	return last
}

func affordable(c *claim.PeriodicFamily, budget claim.Budget) bool {
	return !slices.ContainsFunc(c.Games, func(g claim.Subtraction) bool {
		listed, _ := g.Below(c.Reach, budget) // the checker will meet the same error
		return (len(listed)+1)*c.Reach > mostOptions
	})
}
