// Package period is the decider for one heap. There the last outcomes, as many
// as the longest move, fix all later ones. So they repeat in the end, and two
// games that agree until then agree for ever.
package period

import (
	"context"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/restate"
	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/search/internal/certify"
	"github.com/pequiv/pequiv/search/internal/decide"
)

// A round looks for the period within 2^n positions. The register is so quick
// that n can rise by more than 1 a round.
const firstBits, stepBits, mostBits = 16, 3, 60

// Decider settles a pair on one heap, once its period shows within a round's budget.
func Decider(p decide.Pair) decide.Decider {
	return func(ctx context.Context, round int) (decide.Finding, error) {
		if p.A.Heaps() != 1 {
			return decide.Finding{}, nil
		}
		return compare(ctx, p, 1<<min(firstBits+stepBits*round, mostBits))
	}
}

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
	periodic := &claim.Periodic{Games: restate.Pair(p.A, p.B), Start: cycle.Preperiod, Period: cycle.Period}
	proof, err := certify.ByPropagation(ctx, periodic, p.Limit())
	if err != nil {
		return found, err
	}
	return decide.Finding{Proof: &decide.Proof{Proof: proof, Cycle: &cycle}}, nil
}

func longestMove(g *game.Game) int {
	longest := 0
	for _, m := range g.Moves() {
		longest = max(longest, -m[0])
	}
	return longest
}
