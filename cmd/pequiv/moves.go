package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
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

With --window, and for an infinite family that is not solved, it only lists the
changes that leave the window as it is. That is no proof for positions beyond.`,
		Example: "  pequiv moves '{(-1,0),(0,-1),(-2,-1)}' --range 3\n  pequiv moves corpus:wythoff --range 4\n  pequiv moves corpus:subtract-a-square --range 20 --window 500",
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
		if v.cmd.Flags().Changed("window") || v.cmd.Flags().Changed("rest") {
			return v.movesInWindow(g.Game, query)
		}
		if g.Infinite() {
			return v.movesOfFamily(g.Game, query)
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

// movesOfFamily proves what it can of a family that is soon solved. Its JSON has the
// keys of the default window as well, which all families get.
func (v *invocation) movesOfFamily(g *game.Game, query search.MoveQuery) error {
	const solvingEffort = 6 // a second or so
	quick := v.options
	quick.Effort = min(cmp.Or(quick.Effort, solvingEffort), solvingEffort)
	if s, err := search.Solve(v.ctx, g, quick); s.Verdict != search.Solved || err != nil {
		return v.movesInWindow(g, query)
	}
	class, err := search.Classify(v.ctx, g, query, v.options)
	if err != nil {
		return err
	}
	v.sayClass(class)
	v.say("Of the family's own moves, only those in that range were tried.")
	if v.cert != "" {
		v.say("No certificate is written for a family; `pequiv prove --cert` gives one for each change.")
	}
	result := struct {
		search.Class
		valuesKey
		Window    game.Window `json:"window"`
		Removable []game.Move `json:"removable_in_window"`
		Addable   []game.Move `json:"addable_in_window"`
		Proved    bool        `json:"proved"`
	}{Class: class, valuesKey: v.valuesKey(), Proved: true}
	if v.json {
		w, _ := v.readWindow(g.Heaps()) // the default
		r, err := search.MovesInWindow(v.ctx, g, query, w, v.options)
		if memory.Unless(err) != nil {
			return err
		}
		result.Window, result.Removable, result.Addable = w, r.Removable, r.Addable
	}
	if len(class.Undecided) > 0 {
		return finish(v, result, exitUnknown)
	}
	return finish(v, result, exitYes)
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
