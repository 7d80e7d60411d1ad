package main

import (
	"errors"
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/internal/advice"
	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/search"
	"github.com/pequiv/pequiv/verify"
)

func verifyCommand() *cobra.Command {
	v := newInvocation(&cobra.Command{
		Use:   "verify DIR",
		Short: "Check a certificate",
		Long: `Check that formula.cnf says what claim.json claims, and that proof.lrat refutes
it. A claim about a closed form is checked on a plain table of its core, or on
its automaton. No solver and no part of the engine is used.
--emit coq prints a valid claim and its proof as one file, which coqc checks.`,
		Example: "  pequiv find-diff corpus:late-a corpus:late-b --cert agree64\n  pequiv verify agree64",
	}, 1, 1)
	v.cmd.ValidArgsFunction = cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs)
	emit := v.emitFlag(search.Coq)
	return v.memoryFlag().runs(func(args []string) error {
		if err := v.checkEmit(emit, &pictureFile{}); err != nil {
			return err
		}
		debug.SetGCPercent(30) // nearly all memory is clauses that stay, so headroom is wasted
		report, err := verify.Options{MaxMemory: v.options.Engine.MaxMemory}.Dir(v.ctx, args[0])
		if _, tooLarge := errors.AsType[*claim.BudgetError](err); tooLarge {
			return advice.On(advice.Memory, err)
		}
		if err == nil && report.Valid && emit.wanted() {
			err = v.emitClaim(args[0])
		}
		if err != nil {
			return err
		}
		if report.Valid {
			v.say("valid: %s\n%s", spellEvidence(report), report.Claim)
			return finish(v, report, exitYes)
		}
		v.say("invalid: %s", report.Reason)
		if report.Claim != "" {
			v.say("So this is NOT shown:\n%s", report.Claim)
		}
		return finish(v, report, exitNo)
	})
}

func spellEvidence(r verify.Report) string {
	var evidence []string
	switch {
	case r.Kind == "periodic-family":
		evidence = append(evidence, fmt.Sprintf("the recursion holds below %d, and the amounts below that make the values repeat", r.Core))
	case r.Kind == "formula" && r.States == 0:
		evidence = append(evidence, "the game's values repeat as the claim says")
	case r.Core > 0:
		evidence = append(evidence, fmt.Sprintf("the claim holds on its core, the positions with fewer than %d matches", r.Core))
	}
	switch {
	case r.Kind == "bands":
		evidence = append(evidence, fmt.Sprintf("from there on an automaton of %s accepts every band, and none that parts the games", words.Plural(r.States, "state")))
	case r.Parts > 0:
		evidence = append(evidence, fmt.Sprintf("the moves settle every total of the gadget but 1, and for that the games agree in each of %s", words.Plural(r.Parts, "part")))
	case r.States > 0:
		evidence = append(evidence, fmt.Sprintf("an automaton of %s obeys the recursion at every position", words.Plural(r.States, "state")))
	}
	if r.Cases > 0 {
		evidence = append(evidence, fmt.Sprintf("the runs of %s obey the recursion, and cover every n of the range", words.Plural(r.Cases, "case")))
	}
	if r.Kind == "formula" {
		evidence = append(evidence, "the formula, read as an automaton, gives the same at every position")
	}
	if r.Clauses > 0 {
		evidence = append(evidence, fmt.Sprintf("a proof of %s refutes the claim's formula of %s", words.Plural(r.Steps, "step"), words.Plural(r.Clauses, "clause")))
	}
	return strings.Join(evidence, ", and ")
}
