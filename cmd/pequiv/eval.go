package main

import (
	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
)

func evalCommand() *cobra.Command {
	v := newInvocation(&cobra.Command{
		Use:     "eval G",
		Short:   "Count the P-positions in a window, or say who wins one position",
		Example: "  pequiv eval corpus:chaotic --window 4096\n  pequiv eval corpus:two-sectors --at 7,3",
	}, 1, 1).windowFlags()
	at := v.cmd.Flags().String("at", "", "the `POSITION` to evaluate, as in 7,3")
	v.cmd.MarkFlagsMutuallyExclusive("at", "window")
	return v.engineFlags().runs(func(args []string) error {
		g, err := v.readGame(args[0])
		if err != nil {
			return err
		}
		if v.cmd.Flags().Changed("at") {
			return v.evalAt(g.Game, *at)
		}
		w, err := v.readWindow(g.Heaps())
		if err != nil {
			return err
		}
		count, err := engine.Count(v.ctx, g.Game, w, v.options.Engine)
		if err != nil {
			return err
		}
		v.say("%s in window %v", plural(count, "P-position"), w)
		return finish(v, struct {
			Count   int          `json:"p_positions"`
			Window  game.Window  `json:"window"`
			Weights game.Weights `json:"weights"`
		}{count, w, g.Weights()}, exitYes)
	})
}

func (v *invocation) evalAt(g *game.Game, text string) error {
	p, err := game.ParsePosition(text)
	if err != nil {
		return err
	}
	analysis, err := engine.Analyse(v.ctx, g, p, v.options.Engine)
	if err != nil {
		return err
	}
	v.say("%v is %s", p, spellAnalysis(p, analysis))
	return finish(v, struct {
		engine.Analysis
		Position game.Position `json:"position"`
	}{analysis, p}, exitYes)
}
