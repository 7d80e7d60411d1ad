package main

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/method"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/method/runs"
	"github.com/pequiv/pequiv/search"
)

// longMove is the amount from which a proof of the runs is quicker than the engine.
const longMove = 1 << 20

// evalLarge answers a row of eval by the theorem for its class, if its game has long moves.
// It returns nil to leave the row to the engine.
func (v *invocation) evalLarge() error {
	g := v.row.games[0]
	linear, refusal := runs.GameOf(g)
	if refusal != nil || v.options.Backend != search.Auto {
		return nil //nolint:nilerr // the engine takes other games
	}
	n := v.row.values[slices.Index(v.row.Names, g.Uses()[0])]
	longest := runs.Longest(linear, n)
	if longest < longMove || n < linear.From {
		return nil
	}
	member, err := method.ForLarge(v.ctx, g, n, runs.Options{Engine: v.options.Engine})
	switch {
	case err != nil && longest <= game.MaxEntry:
		return v.ctx.Err()
	case errors.Is(err, runs.ErrUnproved):
		return v.print(unknown("the moves are too long to evaluate, and "+err.Error()), exitUnknown)
	case err != nil:
		return err
	case v.cmd.Flags().Changed("at"):
		return v.evalLargeAt(member)
	}
	return v.evalLargeWindow(member)
}

func (v *invocation) evalLargeAt(member runs.Member) error {
	p, err := game.ParsePosition(v.at)
	if err != nil {
		return err
	}
	if len(p) != 1 || p[0] < 0 || p[0] > game.MaxHeapSize {
		return fmt.Errorf("%v is no position of a game on one heap; give one number from 0 to 10^15", p)
	}
	return v.finishAt(p, search.Evaluation{Analysis: member.Analyse(p[0]), Method: search.Method(decide.ByRuns)})
}

func (v *invocation) evalLargeWindow(member runs.Member) error {
	w, err := v.readWindow(1)
	if err != nil {
		return err
	}
	counts := member.Counts(w.Bounds[0])
	tally := search.Tally{PPositions: big.NewInt(int64(counts[0])), Method: search.Method(decide.ByRuns)}
	if v.convention.Grundy {
		for _, count := range counts {
			tally.ByValue = append(tally.ByValue, big.NewInt(int64(count)))
		}
	}
	return v.finishWindow(w, game.Weights{1}, tally)
}
