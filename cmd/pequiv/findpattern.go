package main

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/search"
)

func findPatternCommand() *cobra.Command {
	v := newInvocation(&cobra.Command{
		Use:   "find-pattern G PICTURE",
		Short: "Find the smallest place where a pattern of outcomes occurs",
		Long: `Find the smallest position at which a picture has its bottom left cell and lies
wholly inside the window. A picture is a file or text, top row first, with rows
parted by line breaks or /, and # for P, . for N and ? for either.`,
		Example: "  pequiv find-pattern corpus:chaotic '#..#/?##?' --window 256",
	}, 2, 2).windowFlags().refuses(onlyOutcomes, "grundy")
	return v.engineFlags().runs(func(args []string) error {
		g, err := v.readGame(args[0])
		if err != nil {
			return err
		}
		picture, errPicture := v.readPicture(args[1])
		w, err := v.readWindow(g.Heaps())
		if err = cmp.Or(errPicture, err); err != nil {
			return err
		}
		at, err := engine.FindPattern(v.ctx, g.Game, picture, w, v.options.Engine)
		if err != nil {
			return err
		}
		verdict := search.Found
		if at == nil {
			verdict = search.None
			v.say("none: the pattern does not occur in window %v", w)
		} else {
			v.say("found: the pattern first occurs with its bottom left cell at %v", at)
		}
		return finish(v, struct {
			Verdict  search.Verdict `json:"verdict"`
			Position game.Position  `json:"position"`
		}{verdict, at}, exitCodes[verdict])
	})
}
