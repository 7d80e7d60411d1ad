package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/search"
)

func proveCommand() *cobra.Command {
	v := newInvocation(&cobra.Command{
		Use:   "prove G1 G2",
		Short: "Prove that two games have the same P-positions everywhere",
		Long: `Look for a difference in growing windows and, in turn, for a proof by induction
that there is none. "equivalent" is printed only after the proof has passed the
checker. The question is undecidable in general, so the answer may be "unknown".`,
		Example: "  pequiv prove '{(-1,-1),(-1,0),(0,-1)}' '{(-1,-1),(-1,0),(0,-1),(1,-3)}' --lemmas",
	}, 2, 2).certFlag().effortFlag()
	v.timeout = defaultTimeout
	lemmas := v.cmd.Flags().Bool("lemmas", false, "show the lemmas as small pictures")
	return v.solverFlags().runs(func(args []string) error {
		a, b, err := v.readPair(args)
		if err != nil {
			return err
		}
		e, err := search.Prove(v.ctx, a.Game, b.Game, v.options)
		if err != nil {
			return err
		}
		v.sayEquivalence(e)
		return conclude(v, struct {
			search.Equivalence
			Pictures []string `json:"lemma_pictures,omitempty"`
		}{e, v.sayLemmas(e.Proof, *lemmas)}, e.Conclusion)
	})
}

func (v *invocation) sayEquivalence(e search.Equivalence) {
	switch e.Verdict {
	case search.Equivalent:
		v.say("equivalent: the same outcome at every position")
		v.sayProof(e.Proof)
	case search.Differ:
		v.say("differ: the smallest difference is at %v", e.Position)
		v.sayDifference(e.Difference)
	default:
		v.say("unknown: %s", e.Reason)
		if e.Window != nil {
			v.say("The games agree on window %v; beyond it nothing is known.", e.Window)
		}
	}
}

func (v *invocation) sayProof(p *search.Proof) {
	if p.Cycle != nil {
		v.say("Proved through period %d after preperiod %d; the proof has passed the checker.", p.Cycle.Period, p.Cycle.Preperiod)
		return
	}
	v.say("Proved by induction over %s with %s; the proof has passed the checker.", plural(p.Cells, "cell"), plural(p.Lemmas, "lemma"))
}

func (v *invocation) sayLemmas(p *search.Proof, wanted bool) []string {
	if !wanted {
		return nil
	}
	pictures := p.LemmaPictures()
	if len(pictures) > 0 {
		v.say("\nNo pattern below occurs anywhere: # is P, . is N or off the board, ? is either, [ ] is the anchor.")
	}
	for i, picture := range pictures {
		v.say("\nlemma %d\n%s", i+1, strings.TrimSuffix(picture, "\n"))
	}
	return pictures
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
