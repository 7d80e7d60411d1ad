package main

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/search"
)

func findDiffCommand() *cobra.Command {
	v := newInvocation(&cobra.Command{
		Use:   "find-diff G1 G2",
		Short: "Find the smallest position in a window where two games differ",
		Long: `Find the smallest position in a window that is P in one game and N in the
other: fewest matches first, then lexicographic. The back end auto asks both the
engine and SAT where SAT takes about a second or less, and else the engine;
for a very large window it first looks for closed forms.
With --formula in place of G2, try any formula in the window.`,
		Example: "  pequiv find-diff '{(-1,-3),(-2,1)}' '{(-1,-3),(-2,1),(-4,-1)}' --window 64",
	}, 1, 2).formulaFlag().windowFlags().conventionFlags().backendFlag().certFlag()
	picture := v.plotFlag()
	return v.solverFlags().tabulates(findDiffTable, func(v *invocation, args []string) error {
		a, b, err := v.readRivals(args)
		if err != nil {
			return err
		}
		w, err := v.readWindow(a.Heaps())
		if err = cmp.Or(err, picture.check()); err != nil {
			return err
		}
		find := v.findDiff
		if b.formula != nil {
			find = v.findCounterexample
		}
		c, err := find(a, b, w)
		if err != nil {
			return err
		}
		return conclude(v, struct {
			search.Comparison
			valuesKey
		}{c, v.valuesKey()}, c.Conclusion, func() error { return picture.comparison(a, b, w, c.Position) })
	})
}

// findDiff also puts the verdict in words, as findCounterexample does.
func (v *invocation) findDiff(a, b namedGame, w game.Window) (search.Comparison, error) {
	c, err := search.FindDiff(v.ctx, a.Game, b.Game, w, v.options)
	switch {
	case err != nil:
		return c, err
	case c.Verdict == search.Differ:
		v.say("differ: the smallest difference in window %v is at %v", w, c.Position)
		v.sayLines(words.Difference(c.Difference))
		v.sayBackends(c.Backends)
		v.sayMethod(c.Method)
	case c.Verdict == search.Agree:
		v.say("agree: the same %s at every position of window %v", v.noun(), w)
		v.sayReach(c)
	default:
		v.sayLines(words.Unknown(c.Conclusion))
		v.say("The games agree on the positions of window %v with fewer than %d matches.", w, c.AgreedBelow)
	}
	v.warnOfCuts(c.Conclusion, c.Proof)
	return c, nil
}

func (v *invocation) findCounterexample(a, b namedGame, w game.Window) (search.Comparison, error) {
	c, err := search.FindDiffFormula(v.ctx, a.Game, b.formula, w, v.options)
	switch {
	case err != nil:
		return c, err
	case c.Verdict == search.Differ:
		v.say("differ: the smallest counterexample in window %v is %v", w, c.Position)
		v.sayLines(words.Counterexample(c.Difference))
	case c.Verdict == search.Agree:
		v.say("agree: the formula gives the %s of every position of window %v", v.noun(), w)
		v.sayFormulaReach(c.Proof)
	default:
		v.sayLines(words.Unknown(c.Conclusion))
		v.say("The formula is right on the positions of window %v with fewer than %d matches.", w, c.AgreedBelow)
	}
	return c, nil
}

const onlyInWindow = "This says nothing beyond the window; for all positions, try `pequiv prove`."

func (v *invocation) sayFormulaReach(proof *search.Proof) {
	if proof == nil {
		v.sayLines(onlyInWindow)
		return
	}
	v.sayLines("In fact it does so everywhere.", words.FormulaProof(proof))
}

// sayReach says what an agreement rests on, and how far it goes.
func (v *invocation) sayReach(c search.Comparison) {
	if c.Proof != nil {
		v.say("In fact they agree everywhere.")
		v.sayLines(words.Proof(c.Proof))
		return
	}
	v.sayBackends(c.Backends)
	v.sayMethod(c.Method)
	v.sayLines(onlyInWindow)
}
