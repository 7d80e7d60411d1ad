package main

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/linkcheck"
	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/engine/automaton"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/plaintext"
)

func reduceCommand() *cobra.Command {
	v := newInvocation(&cobra.Command{
		Use:   "reduce RULE | G [G2]",
		Short: "Build the paper's reduction from an automaton to heap games, and check it",
		Long: `For a rule, write emulator.game, checker.game, dummy.game, checker-invariant.game
and dummy-invariant.game. The last two have the same P-positions exactly when
the automaton never writes 101. For one modular game, write invariant.game; for
two, first-invariant.game and second-invariant.game, with the same gadget.

` + ruleHelp,
		Example: "  pequiv reduce 2:6 --out xor\n  pequiv reduce 2:6 --check --steps 8",
	}, 1, 2).refusesConventions(normalReduced)
	out := v.cmd.Flags().String("out", "", "write the games to the folder `DIR`")
	check := v.cmd.Flags().Bool("check", false, "check each link, by the engine and by SAT")
	steps := v.cmd.Flags().Int("steps", 8, "with --check, cover `T` rows of the automaton, or T blocks of a modular game")
	return v.solverFlags().runs(func(args []string) error {
		rule, games, err := v.readRuleOrGames(args)
		if err != nil {
			return v.explainRule(normalReduced, args[0], err)
		}
		var r *reduction
		if rule != nil {
			r, err = reduceRule(v.ctx, rule, memory.Limit(v.options.Engine.MaxMemory))
		} else {
			r, err = reduceGames(v.ctx, games)
		}
		if err != nil {
			return err
		}
		if err := r.describe(v, *out == "" && !*check); err != nil {
			return err
		}
		if *out != "" {
			if err := r.write(v, *out); err != nil {
				return err
			}
		}
		if !*check {
			return finish(v, r, exitYes)
		}
		o := linkcheck.Options{Engine: v.options.Engine, Solver: v.options.Solver}
		o.Engine.Progress = nil
		o.Starting = func(link, links int) { v.bar.Phase(fmt.Sprintf("link %d of %d", link, links)) }
		if rule != nil {
			r.Links, err = r.chain.Check(v.ctx, *steps, o)
		} else {
			r.Links, err = linkcheck.CheckGadget(v.ctx, games, game.Box(*steps+2, *steps*r.K), o)
		}
		if err != nil {
			return err
		}
		code, err := v.sayLinks(r.Links)
		if err != nil {
			return err
		}
		return finish(v, r, code)
	})
}

var gameText = regexp.MustCompile(`^(?i)\W*(?:mod|subtract)\b|^\s*[#{]|-\d`)

func (v *invocation) readRuleOrGames(args []string) (*automaton.Rule, []*game.Game, error) {
	if len(args) == 2 {
		a, b, err := v.readPair(args)
		return nil, []*game.Game{a.Game, b.Game}, err
	}
	in, err := v.read(args[0], corpusGames, strings.Contains(args[0], "/"))
	if err != nil {
		return nil, nil, err
	}
	rule, err := automaton.ParseWithin(v.ctx, plaintext.Normalise(string(in.data)), v.options.Engine.MaxMemory)
	if err == nil || v.ctx.Err() != nil || memory.Exceeded(err) || in.inline && !gameText.Match(in.data) {
		return rule, nil, err
	}
	g, err := in.game()
	return nil, []*game.Game{g.Game}, err
}

func (v *invocation) sayLinks(results []linkcheck.Result) (exitCode, error) {
	code, skipped := exitYes, 0
	v.say("%-8s %-8s %-10s %s", "engine", "SAT", "window", "link")
	for _, r := range results {
		v.say("%-8s %-8s %-10s %s", r.Engine, r.SAT, r.Window, r.Link)
		switch {
		case r.SAT != linkcheck.Skipped && r.SAT != r.Engine:
			return 0, errors.New("the engine and SAT disagree on whether " + r.Link +
				"; this is a fault in pequiv or in the solver, and this command reproduces it")
		case r.Engine == linkcheck.Fails:
			code = exitNo
			v.say("  it fails at %v", r.Broken)
		case r.SAT == linkcheck.Skipped:
			skipped++
		}
	}
	if skipped > 0 {
		v.say("%s: too large, and so not checked in full; try fewer --steps or more --max-memory.", words.Plural(skipped, "link"))
	}
	return code, nil
}
