package main

import (
	"cmp"
	"context"
	"time"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/search"
)

const ruleHelp = `A rule is N:CODE in Wolfram's numbering (2:6 is XOR), an expression
('f(x,y) = x ^ y'), the paper's brackets ('[[xy][[x][y]]]'), or a Turing machine
(tm:1RB1LB_1LA1RZ).`

func caCommand() *cobra.Command {
	v := newInvocation(&cobra.Command{
		Use:   "ca RULE",
		Short: "Find an automaton's first 101, or prove that it never writes one",
		Long: "Run an automaton from the row …000111…, and report the last cell of its first\n" +
			"101. With --prove, decide it for all rows, within 60 s unless --timeout is set.\n\n" + ruleHelp,
		Example: "  pequiv ca 3:110 --steps 64\n  pequiv ca 3:90 --prove --lemmas",
	}, 1, 1).refusesConventions(noPlayers)
	steps := v.cmd.Flags().Int("steps", 128, "search rows 0 to `T`-1")
	prove := v.cmd.Flags().Bool("prove", false, "prove that 101 never occurs")
	lemmas := v.cmd.Flags().Bool("lemmas", false, "with --prove, show the lemmas as small pictures")
	picture := v.plotFlag()
	return v.backendFlag().certFlag().effortFlag().solverFlags().runs(func(args []string) error {
		rule, err := v.readRule(args[0])
		if err := cmp.Or(v.explainRule(noPlayers, args[0], err), picture.check()); err != nil {
			return err
		}
		var r search.Occurrence
		if *prove {
			ctx, cancel := v.proofContext()
			defer cancel()
			v.ifStuck(ctx, unknown)
			r, err = search.ProveNo101(ctx, rule, v.options)
		} else {
			r, err = search.Find101(v.ctx, rule, *steps, v.options)
		}
		if err != nil {
			return err
		}
		switch r.Verdict {
		case search.Occurs:
			v.say("occurs: the first 101 is in row %d, and ends at cell %d", r.First.Time, r.First.Index)
			v.sayBackends(r.Backends)
		case search.Absent:
			v.say("absent: no 101 in rows 0 to %d", r.Steps-1)
			v.sayBackends(r.Backends)
			v.say("This says nothing of later rows; for all rows, try --prove.")
		case search.Never:
			v.say("never: no 101 in any row")
			v.sayLines(words.Proof(r.Proof))
		default:
			v.sayLines(words.Unknown(r.Conclusion))
			if r.Steps > 0 {
				v.say("Rows 0 to %d hold no 101.", r.Steps-1)
			}
		}
		return conclude(v, struct {
			search.Occurrence
			Pictures []string `json:"lemma_pictures,omitempty"`
		}{r, v.sayLemmas(r.Proof, *lemmas)}, r.Conclusion, func() error { return picture.history(rule, *steps, r.First) })
	})
}

// proofContext bounds an attempt to prove in a command that has no default time-out.
func (v *invocation) proofContext() (context.Context, func()) {
	if v.cmd.Flags().Changed("timeout") {
		return v.ctx, func() {}
	}
	return context.WithTimeout(v.ctx, time.Duration(defaultTimeout))
}
