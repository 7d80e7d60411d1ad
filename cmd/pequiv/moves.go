package main

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/search"
)

func movesCommand() *cobra.Command {
	v := newInvocation(&cobra.Command{
		Use:   "moves G",
		Short: "Prove which moves can be dropped or added without changing the P-positions",
		Long: `Try dropping each move of a game, and adding each move in a range, one at a
time. Every move listed as removable or addable has a checked proof. The exit
code is 3 if some stay undecided.`,
		Example: "  pequiv moves '{(-1,0),(0,-1),(-2,-1)}' --range 3",
	}, 1, 1).effortFlag()
	v.timeout = defaultTimeout
	var query search.MoveQuery
	v.cmd.Flags().IntVar(&query.Range, "range", 3, "try adding moves with entries in -`R`..R")
	v.cmd.Flags().BoolVar(&query.AnyWeights, "any-weights", false, "also try moves that do not lower the total, if play still ends")
	return v.solverFlags().runs(func(args []string) error {
		g, err := v.readGame(args[0])
		if err != nil {
			return err
		}
		report, err := search.Moves(v.ctx, g.Game, query, v.options)
		if err != nil {
			return err
		}
		list := func(moves []game.Move) string { return cmp.Or(strings.Trim(fmt.Sprint(moves), "[]"), "none") }
		v.say("removable: %s\naddable:   %s\nundecided: %s", list(report.Removable), list(report.Addable), list(report.Undecided))
		if len(report.Removable) > 1 {
			v.say("Each removable move can be dropped alone; dropping several may change the game.")
		}
		if len(report.Undecided) > 0 {
			return finish(v, report, exitUnknown)
		}
		return finish(v, report, exitYes)
	})
}
