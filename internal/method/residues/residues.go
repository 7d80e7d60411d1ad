// Package residues solves infinite games on one heap whose values repeat. A table shows
// the cycle. The larger amounts keep it if none joins two positions of one value, and
// that depends only on their residues. See docs/proofs/families.md.
package residues

import (
	"context"
	"errors"
	"fmt"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/amounts"
	"github.com/pequiv/pequiv/internal/convert"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/rules"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// Support says which games have a chance of such a proof.
var Support = rules.Support{Features: rules.Families | rules.Conventions | rules.Endings, Needs: rules.Family, MostHeaps: 1}

const (
	// positionsPerHeapSize is how much dearer a family's table is than a finite game's.
	positionsPerHeapSize = 8
	// From a budget of fullLook positions on, the engine looks as far as it ever does.
	fullLook = 1 << 19
	// mostReach is the largest table that the checker is asked to fill.
	mostReach = 1 << 24
)

// Find is a [decide.Finder].
func Find(ctx context.Context, g *game.Game, positions float64, means decide.Means) (decide.Search, error) {
	cycle, search, err := findCycle(ctx, g, positions, means)
	if cycle.Period == 0 {
		return search, err
	}
	var proved *claim.PeriodicFamily
	if posed, known := convert.Periodic(ctx, claim.Cycle{Start: cycle.Preperiod, Period: cycle.Period}, g); known {
		proved, err = amounts.Prove(ctx, posed, mostReach, means.Limit())
	}
	if proved == nil {
		return decide.Search{Refusal: fmt.Errorf("its values have preperiod %d and period %d, but that is too much for the checker",
			cycle.Preperiod, cycle.Period)}, err
	}
	f, err := newForm(ctx, g, proved, means)
	if err != nil {
		return decide.Search{}, err
	}
	return decide.Search{Form: f}, nil
}

// findCycle returns a cycle, or else how the search has ended.
func findCycle(ctx context.Context, g *game.Game, positions float64, means decide.Means) (engine.Cycle, decide.Search, error) {
	if positions < fullLook {
		below := int(positions) / positionsPerHeapSize
		cycle, err := engine.PeriodWithin(ctx, g, below, means.Engine)
		return cycle, decide.Search{Below: below}, err
	}
	cycle, err := engine.Period(ctx, g, means.Engine)
	if looked, is := errors.AsType[*engine.Aperiodic](err); is {
		return cycle, decide.Search{Below: looked.Below, Refusal: looked}, nil
	}
	return cycle, decide.Search{}, err
}

// Decider proves that a family has the values of another game. Differences are for the windows to find.
func Decider(p decide.Pair) decide.Decider {
	const firstBits, stepBits = 13, 2
	family := p.A
	if !family.Infinite() {
		family = p.B
	}
	return func(ctx context.Context, round int) (decide.Finding, error) {
		if round == 0 {
			if _, known := convert.Periodic(ctx, claim.Cycle{}, p.A, p.B); !known {
				return decide.Finding{Spent: true}, ctx.Err()
			}
		}
		positions := min(fullLook, 1<<min(firstBits+stepBits*round, 30))
		cycle, _, err := findCycle(ctx, family, float64(positions), p.Means)
		if cycle.Period == 0 {
			return decide.Finding{Spent: positions == fullLook}, err
		}
		found, err := compare(ctx, p, claim.Cycle{Start: cycle.Preperiod, Period: cycle.Period})
		found.Spent = true
		return found, err
	}
}

// compare settles a pair if both have a cycle that one is known to have, or if they differ early.
func compare(ctx context.Context, p decide.Pair, cycle claim.Cycle) (decide.Finding, error) {
	found, err := p.LookIn(ctx, game.Box(cycle.Start+2*cycle.Period))
	posed, known := convert.Periodic(ctx, cycle, p.A, p.B)
	if err != nil || found.Settles() || !known {
		return found, err
	}
	proved, err := amounts.Prove(ctx, posed, mostReach, p.Limit())
	if proved == nil {
		return found, err
	}
	return decide.Finding{Proof: outline(proved, p.Means)}, nil
}
