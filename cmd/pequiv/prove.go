package main

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/search"
)

func proveCommand() *cobra.Command {
	v := newInvocation(&cobra.Command{
		Use:   "prove G1 G2",
		Short: "Prove that two games have the same P-positions everywhere",
		Long: `Look for a difference in growing windows and, in turn, for a proof that there
is none: by a period, by sectors or an automaton that both games share, by
induction, or by a total that no move changes.
"equivalent" is printed only after the proof has passed the checker.
The question is undecidable in general, so the answer may be "unknown".`,
		Example: "  pequiv prove '{(-1,-1),(-1,0),(0,-1)}' '{(-1,-1),(-1,0),(0,-1),(1,-3)}' --lemmas",
	}, 2, 2).conventionFlags().certFlag().effortFlag()
	v.timeout = defaultTimeout
	lemmas := v.cmd.Flags().Bool("lemmas", false, "show the lemmas as small pictures")
	picture := v.plotFlag()
	return v.solverFlags().runs(func(args []string) error {
		a, b, err := v.readPair(args)
		if err = cmp.Or(err, picture.check()); err != nil {
			return err
		}
		e, err := search.Prove(v.ctx, a.Game, b.Game, v.options)
		if err != nil {
			return err
		}
		v.sayEquivalence(e)
		if e.Verdict == search.Equivalent {
			v.saySums(a.Game, b.Game)
		}
		return conclude(v, struct {
			search.Equivalence
			Pictures []string `json:"lemma_pictures,omitempty"`
			valuesKey
		}{e, v.sayLemmas(e.Proof, *lemmas), v.valuesKey()}, e.Conclusion, func() error { return picture.proof(a, b, e) })
	})
}

func (v *invocation) sayEquivalence(e search.Equivalence) {
	switch e.Verdict {
	case search.Equivalent:
		v.say("equivalent: the same %s at every position", v.noun())
		v.sayProof(e.Proof)
	case search.Differ:
		v.sayWhereTheyDiffer(e)
	default:
		v.say("unknown: %s", e.Reason)
		if e.Window != nil {
			v.say("The games agree on window %v; beyond it nothing is known.", e.Window)
		}
	}
}

func (v *invocation) sayWhereTheyDiffer(e search.Equivalence) {
	if *e.Smallest {
		v.say("differ: the smallest difference is at %v", e.Position)
		v.sayDifference(e.Difference)
		return
	}
	v.say("differ: there is a difference at %v", e.Position)
	v.sayDifference(e.Difference)
	v.say("It is not shown to be the smallest of all, only of window %v.", e.Among)
}

func (v *invocation) sayProof(p *search.Proof) {
	how := spellMethod(p.Method)
	switch p.Method {
	case search.Period:
		how = fmt.Sprintf("through period %d after preperiod %d", p.Cycle.Period, p.Cycle.Preperiod)
	case search.Sectors:
		how = fmt.Sprintf("by sectors that both games share, from the positions with fewer than %d matches", p.Core)
	case search.Induction:
		how = fmt.Sprintf("by induction over %s with %s", plural(p.Cells, "cell"), plural(p.Lemmas, "lemma"))
	case search.Automaton:
		how = fmt.Sprintf("by an automaton of %s that both games share", plural(p.States, "state"))
	case search.Split:
		how = fmt.Sprintf("by a total that no move changes, with %s for the total 1", plural(p.Parts, "modular part"))
	default:
	}
	v.say("Proved %s; the proof has passed the checker.", how)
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
