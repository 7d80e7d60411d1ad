// Package period solves games on one heap. There the last values, as many
// as the longest move, fix all later ones. So they repeat in the end, and two
// games that agree until then agree for ever.
package period

import (
	"context"
	"errors"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/convert"
	"github.com/pequiv/pequiv/internal/method/certify"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/method/repeating"
	"github.com/pequiv/pequiv/internal/rules"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// Support says which games have a period.
var Support = rules.Support{Features: rules.Conventions | rules.Endings, MostHeaps: 1}

// A round looks for the period within 2^n positions. The register is so quick
// that n can rise by more than 1 a round.
const firstBits, stepBits, mostBits = 16, 3, 60

// Decider settles a pair on one heap, once its period shows within a round's budget.
func Decider(p decide.Pair) decide.Decider {
	byTable := decide.ByForm(p, Find)
	return func(ctx context.Context, round int) (decide.Finding, error) {
		positions := 1 << min(firstBits+stepBits*round, mostBits)
		if rules.Of(p.A, p.B).Features == 0 {
			return compare(ctx, p, positions)
		}
		return byTable(ctx, float64(positions))
	}
}

// Find is a [decide.Finder].
func Find(ctx context.Context, g *game.Game, positions float64, means decide.Means) (decide.Search, error) {
	if _, known := convert.EndingCycle(g); !known {
		return decide.Search{Refusal: errors.New("the game's ending is not known to repeat")}, nil
	}
	below := int(min(positions, game.MaxHeapSize))
	cycle, err := engine.PeriodWithin(ctx, g, below, means.Engine)
	if cycle.Period == 0 || err != nil {
		return decide.Search{Below: below}, err
	}
	form, err := repeating.OfCycle(ctx, g, convert.Game(g), claim.Cycle{Start: cycle.Preperiod, Period: cycle.Period}, means)
	if err != nil {
		return decide.Search{}, err
	}
	return decide.Search{Form: form, Below: below}, nil
}

// compare proves a claim of format 1, which covers the outcomes of normal play.
func compare(ctx context.Context, p decide.Pair, positions int) (decide.Finding, error) {
	cycle, err := engine.PeriodWithin(ctx, p.A, positions, p.Engine)
	if cycle.Period == 0 || err != nil {
		return decide.Finding{}, err
	}
	length := cycle.Preperiod + cycle.Period + max(longestMove(p.A), longestMove(p.B))
	found, err := p.LookIn(ctx, game.Box(length))
	if err != nil || found.Difference != nil || length > positions {
		return found, err
	}
	periodic := &claim.Periodic{Games: convert.Pair(p.A, p.B), Start: cycle.Preperiod, Period: cycle.Period}
	proof, err := certify.ByPropagation(ctx, periodic, p.Limit())
	if err != nil {
		return found, err
	}
	return decide.Finding{Proof: &decide.Proof{Proof: proof, Method: decide.ByPeriod, Cycle: &cycle}}, nil
}

func longestMove(g *game.Game) int {
	longest := 0
	for _, m := range g.Moves() {
		longest = max(longest, -m[0])
	}
	return longest
}
