// Package sectors solves games on two heaps. Most small ones settle into a few
// sectors, each periodic in two directions, with seams that are periodic along
// themselves. This package guesses those directions, a fan, from a table; the
// trusted code then proves the guess for all positions. See docs/proofs/sectors.md.
package sectors

import (
	"context"
	"math"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/convert"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/method/repeating"
	"github.com/pequiv/pequiv/internal/rules"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// Support says which games the sector theorem covers.
var Support = rules.Support{Features: repeating.Features, LeastHeaps: 2, MostHeaps: 2}

// smallestTable has room for a band and for the shortest rays.
const smallestTable = 64

// Find is a [decide.Finder].
func Find(ctx context.Context, g *game.Game, positions float64, means decide.Means) (decide.Search, error) {
	total := max(smallestTable, int(min(math.Sqrt(2*positions), claim.HugeCore)))
	table, err := engine.TabulateBelow(ctx, g, total, means.Engine)
	if err != nil {
		return decide.Search{}, err
	}
	fan := findFan(ctx, table, slices.Concat(convert.Game(g).Moves...), g.Modulus())
	if fan == nil {
		return decide.Search{Below: total}, ctx.Err()
	}
	core := repeating.Table{Below: total, Value: func(z claim.Point) game.Value { return table.Value(z.X, z.Y) }}
	return decide.Search{Form: repeating.New(g, claim.Repeats{Fan: fan}, core, means), Below: total}, nil
}

// totals are those of the tables of each round of `prove`. The first round is
// left to the quickest inductions, whose proofs cake_lpr can always check. A
// table is so cheap that it may then grow faster than other budgets.
var totals = [][]int{{}, {1 << 8, 1 << 10, 1 << 12}, {1 << 13, 1 << 14}, {1 << 15}, {}, {1 << 16}, {}, {1 << 17}, {}, {1 << 18}}

// Decider proves two games equivalent by a common fan, or finds where they differ.
func Decider(p decide.Pair) decide.Decider {
	try := decide.ByForm(p, Find)
	return func(ctx context.Context, round int) (decide.Finding, error) {
		if round >= len(totals) {
			return decide.Finding{}, nil
		}
		for _, total := range totals[round] {
			if found, err := try(ctx, float64(total)*float64(total)/2); err != nil || found.Settles() {
				return found, err
			}
		}
		return decide.Finding{}, nil
	}
}
