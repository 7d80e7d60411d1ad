package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/term"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/plot"
	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/automaton"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/atomicfile"
	"github.com/pequiv/pequiv/internal/draw"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/search"
)

// A pictureFile is where a command draws: a file, - for standard output, or nowhere.
type pictureFile struct {
	*invocation
	name   string
	pixels int
	title  string
	from   string
}

func (v *invocation) plotFlag() *pictureFile {
	p := &pictureFile{invocation: v}
	v.cmd.Flags().StringVar(&p.name, "plot", "", "draw a picture to `FILE`, or to the terminal for -")
	p.titleFlag()
	return p
}

func (p *pictureFile) titleFlag() {
	p.cmd.Flags().StringVar(&p.title, "title", "", "put `TEXT` above the picture, or nothing for '' or none")
}

// viewFlags are for a picture whose window the user chooses.
func (p *pictureFile) viewFlags() *pictureFile {
	p.cmd.Flags().StringVar(&p.from, "from", "", "the `POSITION` at the picture's bottom left, as in 1000,1000")
	p.cmd.Flags().IntVar(&p.pixels, "pixels", 0, "at most `N` pixels each way")
	return p
}

// check finds fault with the name before any long work is done.
func (p *pictureFile) check() error {
	if p.name == "-" && p.json {
		return errors.New("a picture on standard output is no JSON; draw it to a file, or leave out --json")
	}
	switch p.name {
	case "":
		return p.refuseFlags("is for a picture; add --plot FILE, or leave it out", "title", "from", "pixels")
	case "-":
		return nil
	}
	_, err := plot.ForFile(p.name)
	return err
}

func (p *pictureFile) format(view engine.View) plot.Format {
	format, _ := plot.ForFile(p.name) // check has passed
	if p.name == "-" {
		format = plot.Piped
		if columns, _, err := term.GetSize(int(os.Stdout.Fd())); err == nil {
			format = plot.Terminal(view, cmp.Or(columns, 80), os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb")
		}
	}
	if p.pixels > 0 {
		return format.WithPixels(p.pixels)
	}
	return format
}

func (p *pictureFile) write(format plot.Format, figure *plot.Figure) error {
	switch {
	case p.title == "none":
		figure.Title = new("")
	case p.cmd.Flags().Changed("title"):
		figure.Title = &p.title
	}
	for _, warning := range format.Warnings(figure) {
		fmt.Fprintln(os.Stderr, "pequiv: warning:", warning)
	}
	p.bar.Phase("writing the picture")
	fill := func(w io.Writer) error { return format.WriteWithin(p.writeCtx, figure, w, p.bar.Report) }
	if p.name == "-" {
		p.named = p.cmd.Name() == "plot" // whose output find-pattern reads
		return fill(&p.text)
	}
	err := atomicfile.Write(p.name, fill)
	if err == nil {
		p.say("Picture written to %s.", p.name)
	}
	return err
}

// caption is what a figure calls a game: its moves as a paper would write them, or its file.
func caption(g namedGame) string {
	if g.name != words.Game(g.Game) && g.Convention().Misere && !strings.HasPrefix(g.name, "misere ") {
		return "misere " + g.name
	}
	return g.name
}

// games draws a, with any sectors marked, or a against b.
func (p *pictureFile) games(a, b namedGame, view engine.View, solved search.Solution) (*plot.Figure, error) {
	games, names := []*game.Game{a.Game}, []string{caption(a)}
	if b.Game != nil {
		games, names = append(games, b.Game), append(names, caption(b))
	}
	subject, err := plot.NewSubject(games, names, p.options)
	if err != nil {
		return nil, err
	}
	if b.formula != nil {
		subject.Against(b.formula)
	}
	subject.Show(solved)
	format := p.format(view)
	figure, err := format.Draw(p.writeCtx, *subject, view)
	if err != nil {
		return nil, err
	}
	return figure, p.write(format, figure)
}

// solution draws a solved game, in the given window or else one that shows its form.
func (p *pictureFile) solution(g namedGame, s search.Solution, window string) error {
	if p.name == "" {
		return nil
	}
	const leastSide, leastRows = 48, 8
	request := plot.Request{From: p.from, Window: cmp.Or(window, strconv.Itoa(max(leastSide, s.Core)))}
	if s.Cycle != nil {
		// With whole periods to a row, the pattern stands in columns.
		request.Wrap = arith.RoundUp(leastSide, s.Period)
		request.Window = cmp.Or(window, strconv.Itoa(arith.RoundUp(2*s.Preperiod+leastRows*request.Wrap, request.Wrap)))
	}
	view, err := request.View(g.Heaps())
	if err != nil {
		return err
	}
	_, err = p.games(g, namedGame{}, view, s)
	return err
}

// comparison draws the plane of a window that holds the difference, if there is one.
func (p *pictureFile) comparison(a, b namedGame, w game.Window, difference game.Position) error {
	if p.name == "" {
		return nil
	}
	_, err := p.games(a, b, plot.ViewOf(w, difference), search.Solution{})
	return err
}

// proof draws the surroundings of the smallest difference, or what a proof has looked at.
func (p *pictureFile) proof(a, b namedGame, e search.Equivalence) error {
	const leastSide, spare = 64, 1.25
	// So far out, a picture from the origin would be an estimate, in which the difference may not show.
	const far = 1 << 20
	if p.name != "" && e.Position != nil && slices.Max(e.Position) > far {
		_, err := p.games(a, b, plot.ViewAround(e.Position, leastSide), search.Solution{})
		return err
	}
	side := leastSide
	if e.Position != nil {
		side = max(side, int(spare*float64(slices.Max(e.Position))))
	} else if e.Proof != nil {
		side = max(side, e.Proof.Core)
	}
	return p.comparison(a, b, game.Cube(a.Heaps(), side), e.Position)
}

func (p *pictureFile) history(rule *automaton.Rule, steps int, first *automaton.Cell) error {
	if p.name == "" {
		return nil
	}
	figure := &plot.Figure{Names: []string{"rule " + rule.String()}, Cellular: true}
	if first != nil {
		steps = max(steps, first.Time+1)
	}
	view := plot.ViewOf(game.Box(max(3, steps*(rule.Inputs()-1)), steps), nil)
	format := p.format(view)
	view = format.Fit(view)
	err := format.Check(view, memory.Limit(p.options.Engine.MaxMemory))
	if err != nil {
		return err
	}
	raster, err := engine.DrawRule(p.writeCtx, rule, view, p.options.Engine)
	if err != nil {
		return err
	}
	figure.Picture = draw.Of(raster)
	if first != nil {
		figure.Difference = game.Position{first.Index, first.Time}
	}
	return p.write(format, figure)
}
