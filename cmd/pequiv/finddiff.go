package main

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/search"
)

func findDiffCommand() *cobra.Command {
	v := newInvocation(&cobra.Command{
		Use:   "find-diff G1 G2",
		Short: "Find the smallest position in a window where two games differ",
		Long: `Find the smallest position in a window that is P in one game and N in the
other: fewest matches first, then lexicographic. The back end auto asks both the
engine and SAT where SAT takes about a second or less, and else the engine.`,
		Example: "  pequiv find-diff '{(-1,-3),(-2,1)}' '{(-1,-3),(-2,1),(-4,-1)}' --window 64",
	}, 2, 2).windowFlags().backendFlag().certFlag()
	picture := v.plotFlag()
	return v.solverFlags().runs(func(args []string) error {
		a, b, err := v.readPair(args)
		if err != nil {
			return err
		}
		w, err := v.readWindow(a.Heaps())
		if err = cmp.Or(err, picture.check()); err != nil {
			return err
		}
		c, err := search.FindDiff(v.ctx, a.Game, b.Game, w, v.options)
		if err != nil {
			return err
		}
		switch c.Verdict {
		case search.Differ:
			v.say("differ: the smallest difference in window %v is at %v", w, c.Position)
			v.sayDifference(c.Difference)
			v.sayBackends(c.Backends)
		case search.Agree:
			v.say("agree: the same outcome at every position of window %v", w)
			v.sayBackends(c.Backends)
			v.say("This says nothing beyond the window; for all positions, try `pequiv prove`.")
		default:
			v.say("unknown: %s", c.Reason)
			v.say("The games agree on the positions of window %v with fewer than %d matches.", w, c.AgreedBelow)
		}
		return conclude(v, c, c.Conclusion, func() error { return picture.comparison(a, b, w, c.Position) })
	})
}

func (v *invocation) sayDifference(d search.Difference) {
	v.say("  first game:  %s", spellAnalysis(d.Position, *d.First))
	v.say("  second game: %s", spellAnalysis(d.Position, *d.Second))
}

func spellAnalysis(at game.Position, a engine.Analysis) string {
	if a.Outcome == game.P {
		return "P, the player to move loses"
	}
	to, _ := at.After(a.Winning)
	return "N, the player to move wins by " + a.Winning.String() + ", to " + to.String()
}

func (v *invocation) sayBackends(ran []search.Backend) {
	switch {
	case len(ran) == 2:
		v.say("The engine and SAT both ran, and gave this answer.")
	case ran[0] == search.Engine:
		v.say("The engine ran alone.")
	default:
		v.say("SAT ran alone.")
	}
}
