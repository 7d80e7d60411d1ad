package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/search"
)

func movesCommand() *cobra.Command {
	v := newInvocation(&cobra.Command{
		Use:   "moves G",
		Short: "Prove which moves can be dropped or added without changing the P-positions",
		Long: `Try dropping each move of a game, and adding each move in a range, one at a
time. Every move listed as removable or addable has a checked proof. If the game
has a closed form, that settles all at once, and gives the smallest equivalent
games and a certificate. The exit code is 3 if some moves stay undecided.

With --window, and always for an infinite family, it only lists the changes that
leave the window as it is. That is no proof for the positions beyond.`,
		Example: "  pequiv moves '{(-1,0),(0,-1),(-2,-1)}' --range 3\n  pequiv moves corpus:wythoff --range 4 --window 500",
	}, 1, 1).windowFlags().conventionFlags().certFlag().effortFlag()
	v.timeout = defaultTimeout
	var query search.MoveQuery
	v.cmd.Flags().IntVar(&query.Range, "range", 3, "try adding moves with entries in -`R`..R")
	v.cmd.Flags().BoolVar(&query.AnyWeights, "any-weights", false, "also try moves that do not lower the total, if play still ends")
	return v.solverFlags().runs(func(args []string) error {
		g, err := v.readGame(args[0])
		if err != nil {
			return err
		}
		if g.Infinite() || v.cmd.Flags().Changed("window") || v.cmd.Flags().Changed("rest") {
			return v.movesInWindow(g.Game, query)
		}
		class, err := search.Classify(v.ctx, g.Game, query, v.options)
		if err != nil {
			return err
		}
		v.sayClass(class)
		result := struct {
			search.Class
			valuesKey
		}{class, v.valuesKey()}
		if len(class.Undecided) > 0 {
			return finish(v, result, exitUnknown)
		}
		if v.cert != "" && class.Certificate == nil {
			v.say("No certificate is written, as no closed form was found; `pequiv prove --cert` gives one for each change.")
		}
		return conclude(v, result, search.Conclusion{Certificate: class.Certificate})
	})
}

func (v *invocation) movesInWindow(g *game.Game, query search.MoveQuery) error {
	w, err := v.readWindow(g.Heaps())
	if err != nil {
		return err
	}
	if v.cert != "" {
		return errors.New("changes in a window have no certificate; `pequiv find-diff --cert` gives one for each")
	}
	r, err := search.MovesInWindow(v.ctx, g, query, w, v.options)
	if err != nil {
		return err
	}
	v.say("removable in window %v: %s", w, cmp.Or(spellMoves(r.Removable), "none"))
	v.say("addable in window %v:   %s", w, cmp.Or(spellMoves(r.Addable), "none"))
	code := exitYes
	if len(r.Undecided) > 0 {
		v.say("undecided: %s", spellMoves(r.Undecided))
		code = exitUnknown
	}
	v.say("The moves tried have entries in -%d..%[1]d and %s; the %ss are to stay the same.", r.Range, spellTried(r.Weights), v.noun())
	v.say("This is only about the window, and is no proof: beyond it, any of these changes may matter.")
	return finish(v, struct {
		search.WindowReport
		valuesKey
		Proved bool `json:"proved"`
	}{r, v.valuesKey(), false}, code)
}

func spellMoves(moves []game.Move) string { return strings.Trim(fmt.Sprint(moves), "[]") }

// shownGames are listed in words; JSON has more.
const shownGames = 8

func (v *invocation) sayClass(c search.Class) {
	v.say("removable: %s", cmp.Or(spellMoves(c.Removable), "none"))
	v.say("addable:   %s", cmp.Or(spellMoves(c.Addable), "none"))
	v.say("undecided: %s", cmp.Or(spellMoves(c.Undecided), "none"))
	for _, moves := range c.Smallest[:min(len(c.Smallest), shownGames)] {
		v.say("smallest:  {%s}", strings.ReplaceAll(spellMoves(moves), " ", ","))
	}
	if len(c.Smallest) > shownGames || c.MoreSmallest && len(c.Smallest) > 0 {
		v.say("That is not all of the smallest games; --json lists %d.", len(c.Smallest))
	}
	v.say("The moves tried have entries in -%d..%[1]d and %s; the %ss are to stay the same.", c.Range, spellTried(c.Weights), v.noun())
	if len(c.Removable) > 1 {
		v.say("Each removable move can be dropped alone; dropping several may change the game.")
	}
	if c.Method != "" {
		v.sayMethod(c.Method)
	}
}

func spellTried(weights game.Weights) string {
	switch {
	case weights == nil:
		return "let play end"
	case slices.Max(weights) == 1:
		return "lower the total"
	}
	return "lower the total under the weights " + weights.String()
}
