package main

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/plot"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/search"
)

func plotCommand() *cobra.Command {
	v := newInvocation(&cobra.Command{
		Use:   "plot G [G2]",
		Short: "Draw the P-positions of one game, or of two against each other",
		Long: `Draw to the terminal, or to a file whose extension gives the format: .png, .svg,
.pdf, .tikz or .tex, .csv, or .txt, the picture that find-pattern and synth read.
A window with more positions than the picture has pixels is drawn as density.
With --grundy each value has a colour, and two games are compared by their values.
With --for, one heap is drawn against a parameter, or the period over two.`,
		Example: "  pequiv plot corpus:two-sectors --window 25\n" +
			"  pequiv plot corpus:late-a corpus:late-b --window 200,40 -o late.svg\n" +
			"  pequiv plot 'subtract {2,3,7}' --grundy --window 200 --wrap 20 --title none -o values.pdf\n" +
			"  pequiv plot corpus:fink --slice x,y,1 --window 200 -o fink.png\n" +
			"  pequiv plot 'subtract {a,b,a+b}' --for '1<=a<b<=100' -o periods.png",
	}, 1, 2).formulaFlag()
	picture, flags := &pictureFile{invocation: v}, v.cmd.Flags()
	var request plot.Request
	flags.StringVar(&request.Window, "window", "64", "the width and height in positions, as `W` or 64,200")
	flags.StringVarP(&picture.name, "output", "o", "-", "write to `FILE`")
	flags.StringVar(&request.Slice, "slice", "", "the `PLANE` of a game on more heaps, as in x,y,1 or 0,x,y")
	flags.IntVar(&request.Wrap, "wrap", 0, "for one heap, `N` positions to a row")
	picture.viewFlags().titleFlag()
	many := v.forFlags()
	return v.conventionFlags().sweepFlag().engineFlags().runs(func(args []string) error {
		request.From = picture.from
		if many.conditions != nil && v.hasFormula() {
			return v.refuseFlags("is for one game, not many; leave it out, or leave out --for", "formula")
		}
		if many.conditions != nil {
			return picture.many(many, request, args)
		}
		if err := v.refuseFlags("is for many games; add --for, or leave it out", "row-timeout"); err != nil {
			return err
		}
		a, b, err := v.readWithAnyRival(args)
		if err = cmp.Or(err, picture.check(), v.checkSweepFlag()); err != nil {
			return err
		}
		view, err := request.View(a.Heaps())
		if err != nil {
			return err
		}
		drawn, err := picture.games(a, b, view, search.Solution{})
		if err != nil {
			return err
		}
		if picture.name != "-" {
			v.sayMethod(search.Method(drawn.Method))
		}
		return finish(v, struct {
			File      string        `json:"file"`
			Position  game.Position `json:"position"`
			Method    search.Method `json:"method"`
			Estimated bool          `json:"estimated,omitempty"`
		}{picture.name, drawn.Difference, search.Method(drawn.Method), drawn.Estimated}, exitYes)
	})
}
