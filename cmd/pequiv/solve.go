package main

import (
	"bytes"
	"cmp"
	"encoding/json"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/plot"
	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/search"
)

var emitted = []search.Notation{search.LaTeX, search.Python, search.Walnut, search.Coq}

func solveCommand() *cobra.Command {
	v := newInvocation(&cobra.Command{
		Use:   "solve G",
		Short: "State the P-positions of a game in closed form, proved for all positions",
		Long: `Find a closed form for a game: its period on one heap, on two heaps sectors in
which the P-positions repeat, or on up to eight an automaton that reads the heaps
in some numeration, as for Nim and Wythoff's game. Where a short formula says the
same, that is stated. "solved" is printed only after the statement has passed the checker.
Not every game has such a form, so the answer may be "unknown".
With --for 'n>=3' it solves a game on one heap for every such n at once, if the
amounts, the preperiod and the period are linear in n.
--emit walnut looks for an automaton, whatever other form the game has.
--emit coq prints the theorem and its proof as one file, which coqc checks.`,
		Example: "  pequiv solve '{(-1,-2),(-3,-4),(-4,-6)}'\n" +
			"  pequiv solve corpus:wythoff\n" +
			"  pequiv solve corpus:two-sectors --cert theorem --plot sectors.png\n" +
			"  pequiv solve 'subtract {2,3,7}' --grundy --emit python\n" +
			"  pequiv solve 'subtract {2,4n,4n+2}' --grundy --for 'n>=1'\n" +
			"  pequiv solve corpus:xor-modular --emit walnut",
	}, 1, 1).conventionFlags().certFlag().effortFlag().numerationFlag()
	v.timeout = defaultTimeout
	flags := v.cmd.Flags()
	all := flags.Bool("all", false, "print long lists in full, and the period, sectors or automaton behind a formula")
	emit := v.emitFlag(emitted...)
	picture := v.plotFlag().viewFlags()
	window := flags.String("window", "", "with --plot, the width and height, as `W` or 64,200 (default a view of the sectors)")
	v.cmd.MarkFlagsMutuallyExclusive("emit", "all")
	return v.engineFlags().tabulates(solveTable, func(v *invocation, args []string) error {
		g, err := v.readGame(args[0])
		if err = cmp.Or(err, picture.check(), v.checkEmit(emit, picture)); err != nil {
			return err
		}
		if _, err := (plot.Request{Window: cmp.Or(*window, "1"), From: picture.from}).View(g.Heaps()); err != nil {
			return err
		}
		s, err := v.solveFor(g.Game, emit)
		if err != nil {
			return err
		}
		result := solution{Solution: s, valuesKey: v.valuesKey(), Game: g.String(), States: s.States()}
		if s.Verdict != search.Solved || !emit.wanted() {
			v.sayLines(words.Solution(s)...)
		}
		switch {
		case s.Verdict != search.Solved && emit.is(search.Walnut):
			v.say("Walnut's format needs an automaton, and none was found. Without --emit walnut, other closed forms are tried too.")
		case s.Verdict != search.Solved:
		case emit.wanted():
			v.named = true
			err = v.emitSolution(s, emit)
		default:
			result.Form, err = v.saySolution(s, *all)
		}
		if err != nil {
			return err
		}
		if v.cert != "" && s.StatedByFormula() && s.Certificate != s.FormulaCertificate {
			v.say("The certificate is for the statement that --all adds; `pequiv prove G --formula F --cert DIR` certifies the formula.")
		}
		return conclude(v, result, s.Conclusion, func() error { return picture.solution(g, s, *window) })
	})
}

// solveFor seeks the kind of closed form that suits the notation asked for.
func (v *invocation) solveFor(g *game.Game, emit *emission) (search.Solution, error) {
	if emit.is(search.Walnut) {
		return search.SolveByAutomaton(v.ctx, g, v.options)
	}
	s, err := search.Solve(v.ctx, g, v.options)
	if err != nil || emit.is(search.Python) {
		return s, err
	}
	return s.WithFormula(v.ctx, v.options)
}

// A solution is the JSON of solve.
type solution struct {
	search.Solution
	valuesKey
	Game   string          `json:"game"`
	States int             `json:"states,omitempty"`
	Form   json.RawMessage `json:"closed_form,omitempty"`
}

// saySolution words the theorem or, for --json, returns it.
func (v *invocation) saySolution(s search.Solution, all bool) (json.RawMessage, error) {
	if v.json {
		var form bytes.Buffer
		err := s.Write(&form, search.JSON)
		return form.Bytes(), err
	}
	v.named = all || !s.StatedByFormula()
	notation := search.Summary
	if all {
		notation = search.Words
	}
	err := s.Write(&v.text, notation)
	if !all && s.Abridged() {
		v.say("Long lists are cut short; --all prints them in full, and --emit python gives every value.")
	}
	return nil, err
}
