package main

import (
	"cmp"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/search"
)

func evalCommand() *cobra.Command {
	v := newInvocation(&cobra.Command{
		Use:   "eval G",
		Short: "Count or list the P-positions in a window, or say who wins one position",
		Long: `Count the P-positions in a window, or say who wins one position. Where a sweep
would take long, it first looks for a closed form, which then answers for heaps
up to 10^15. With --list, write out the P-positions, or with --grundy the values.`,
		Example: "  pequiv eval corpus:chaotic --window 4096\n  pequiv eval corpus:two-sectors --at 10^15,10^15\n" +
			"  pequiv eval 'subtract {2,3,7}' --grundy --window 100 --list -o values.csv",
	}, 1, 1).windowFlags().conventionFlags()
	v.cmd.Flags().StringVar(&v.at, "at", "", "the `POSITION` to evaluate, as in 7,3")
	v.cmd.MarkFlagsMutuallyExclusive("at", "window")
	list := v.listFlags()
	return v.sweepFlag().engineFlags().tabulates(evalTable, func(v *invocation, args []string) error {
		g, err := v.readGame(args[0])
		if err := cmp.Or(err, v.checkSweepFlag(), list.check(v)); err != nil {
			return err
		}
		if v.cmd.Flags().Changed("at") {
			return v.evalAt(g.Game, v.at)
		}
		w, err := v.readWindow(g.Heaps())
		if err != nil {
			return err
		}
		if list.wanted {
			return v.evalList(g.Game, w, list)
		}
		return v.evalWindow(g.Game, w)
	})
}

func (v *invocation) evalWindow(g *game.Game, w game.Window) error {
	tally, err := search.Count(v.ctx, g, w, v.options)
	if err != nil {
		return err
	}
	return v.finishWindow(w, g.Weights(), tally)
}

func (v *invocation) finishWindow(w game.Window, weights game.Weights, tally search.Tally) error {
	noun := "P-positions"
	if tally.PPositions.Cmp(big.NewInt(1)) == 0 {
		noun = "P-position"
	}
	v.say("%v %s in window %v", tally.PPositions, noun, w)
	for value, count := range tally.ByValue {
		v.say("  Grundy value %d: %v", value, count)
	}
	if v.convention.Grundy && tally.ByValue == nil {
		v.say("The Grundy values there are too many to count one by one.")
	}
	v.sayMethod(tally.Method)
	return finish(v, struct {
		Count   *big.Int      `json:"p_positions"`
		Window  game.Window   `json:"window"`
		Weights game.Weights  `json:"weights"`
		ByValue []*big.Int    `json:"grundy_counts,omitempty"`
		Method  search.Method `json:"method"`
	}{tally.PPositions, w, weights, tally.ByValue, tally.Method}, exitYes)
}

func (v *invocation) evalAt(g *game.Game, text string) error {
	p, err := game.ParsePosition(text)
	if err != nil {
		return err
	}
	e, err := search.Analyse(v.ctx, g, p, v.options)
	if err != nil {
		return err
	}
	return v.finishAt(p, e)
}

func (v *invocation) finishAt(p game.Position, e search.Evaluation) error {
	v.say("%v is %s", p, words.Analysis(p, e.Analysis))
	v.sayMethod(e.Method)
	return finish(v, struct {
		engine.Analysis
		Position game.Position `json:"position"`
		Method   search.Method `json:"method"`
	}{e.Analysis, p, e.Method}, exitYes)
}
