package main

import (
	"cmp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/search"
)

func proveCommand() *cobra.Command {
	v := newInvocation(&cobra.Command{
		Use:   "prove G1 G2",
		Short: "Prove that two games have the same P-positions everywhere",
		Long: `Look for a difference in growing windows and, in turn, for a proof that there
is none: by a period, by sectors or an automaton that both games share, by
induction, by a closed set of bands, or by a total that no move changes.
"equivalent" is printed only after the proof has passed the checker.
The question is undecidable in general, so the answer may be "unknown".
With --formula in place of G2, prove that formula, or find its smallest counterexample.
--emit coq prefers a proof that Coq can check, and prints it as one file for coqc.`,
		Example: "  pequiv prove '{(-1,-1),(-1,0),(0,-1)}' '{(-1,-1),(-1,0),(0,-1),(1,-3)}' --lemmas\n" +
			"  pequiv prove corpus:wythoff --formula 'min(x,y) = floor(phi*abs(x-y))'",
	}, 1, 2).formulaFlag().conventionFlags().certFlag().effortFlag().numerationFlag()
	v.timeout = defaultTimeout
	lemmas := v.cmd.Flags().Bool("lemmas", false, "show the lemmas as small pictures")
	emit := v.emitFlag(search.Coq)
	picture := v.plotFlag()
	return v.solverFlags().tabulates(proveTable, func(v *invocation, args []string) error {
		a, b, err := v.readRivals(args)
		if err = cmp.Or(err, picture.check(), v.checkEmit(emit, picture)); err != nil {
			return err
		}
		e, err := v.prove(a, b)
		if err == nil && emit.wanted() {
			err = v.emitProof(e)
		}
		if err != nil {
			return err
		}
		return conclude(v, struct {
			search.Equivalence
			Pictures []string `json:"lemma_pictures,omitempty"`
			valuesKey
		}{e, v.sayLemmas(e.Proof, *lemmas), v.valuesKey()}, e.Conclusion, func() error { return picture.proof(a, b, e) })
	})
}

// prove also puts the verdict in words.
func (v *invocation) prove(a, b namedGame) (search.Equivalence, error) {
	if b.formula != nil {
		e, err := search.ProveFormula(v.ctx, a.Game, b.formula, v.options)
		if err == nil {
			v.sayLines(words.Conjecture(e, a.Game)...)
		}
		return e, err
	}
	e, err := search.Prove(v.ctx, a.Game, b.Game, v.options)
	if err == nil {
		v.sayLines(words.Equivalence(e, a.Game, b.Game)...)
		v.warnOfCuts(e.Conclusion, e.Proof)
	}
	return e, err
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
