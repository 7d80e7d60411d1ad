package main

import (
	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/engine"
)

func periodCommand() *cobra.Command {
	v := newInvocation(&cobra.Command{
		Use:     "period G",
		Short:   "Find the least preperiod and period of a one-heap game's outcomes",
		Example: "  pequiv period 'subtract {1,8,22,23}'",
	}, 1, 1)
	return v.memoryFlag().runs(func(args []string) error {
		g, err := v.readGame(args[0])
		if err != nil {
			return err
		}
		cycle, err := engine.Period(v.ctx, g.Game, v.options.Engine)
		if err != nil {
			return err
		}
		v.say("preperiod %d, period %d", cycle.Preperiod, cycle.Period)
		return finish(v, cycle, exitYes)
	})
}
