package main

import (
	"cmp"
	"errors"
	"io"
	"os"

	"golang.org/x/term"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/plot"
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/automaton"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/atomicfile"
	"github.com/pequiv/pequiv/internal/memory"
)

// A pictureFile is where a command draws: a file, - for standard output, or nowhere.
type pictureFile struct {
	*invocation
	name   string
	pixels int
}

func (v *invocation) plotFlag() *pictureFile {
	p := &pictureFile{invocation: v}
	v.cmd.Flags().StringVar(&p.name, "plot", "", "draw a picture to `FILE`, or to the terminal for -")
	return p
}

// check finds fault with the name before any long work is done.
func (p *pictureFile) check() error {
	if p.name == "-" && p.json {
		return errors.New("a picture on standard output is no JSON; draw it to a file, or leave out --json")
	}
	if p.name == "" || p.name == "-" {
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
		format.Columns, format.Rows = p.pixels, p.pixels
	}
	return format
}

func (p *pictureFile) write(format plot.Format, figure *plot.Figure) error {
	p.bar.Phase("writing the picture")
	fill := func(w io.Writer) error { return format.WriteWithin(p.writeCtx, figure, w, p.bar.Report) }
	if p.name == "-" {
		return fill(&p.text)
	}
	err := atomicfile.Write(p.name, fill)
	if err == nil {
		p.say("Picture written to %s.", p.name)
	}
	return err
}

// games draws a, or a against b, and returns their smallest difference in the view.
func (p *pictureFile) games(a, b namedGame, view engine.View) (game.Position, error) {
	format := p.format(view)
	view = format.Fit(view)
	if err := format.Check(view, memory.Limit(p.options.Engine.MaxMemory)); err != nil {
		return nil, err
	}
	raster, err := engine.Draw(p.writeCtx, a.Game, b.Game, view, p.options.Engine)
	if err != nil {
		return nil, err
	}
	figure := &plot.Figure{Raster: raster, Names: []string{a.name}, Modulus: a.Modulus(), Ring: raster.Difference}
	if b.Game != nil {
		figure.Names = append(figure.Names, b.name)
		figure.Modulus = max(a.Modulus(), b.Modulus())
	}
	return raster.Difference, p.write(format, figure)
}

// comparison draws the plane of a window that holds the difference, if there is one.
func (p *pictureFile) comparison(a, b namedGame, w game.Window, difference game.Position) error {
	if p.name == "" {
		return nil
	}
	_, err := p.games(a, b, plot.ViewOf(w, difference))
	return err
}

func (p *pictureFile) automaton(rule *automaton.Rule, steps int, first *automaton.Cell) error {
	if p.name == "" {
		return nil
	}
	figure := &plot.Figure{Names: []string{"rule " + rule.String()}, Automaton: true}
	if first != nil {
		figure.Ring = game.Position{first.Index, first.Time}
		steps = max(steps, first.Time+1)
	}
	view := plot.ViewOf(game.Box(max(3, steps*(rule.Inputs()-1)), steps), nil)
	format := p.format(view)
	view = format.Fit(view)
	err := format.Check(view, memory.Limit(p.options.Engine.MaxMemory))
	if err != nil {
		return err
	}
	if figure.Raster, err = engine.DrawRule(p.writeCtx, rule, view, p.options.Engine); err != nil {
		return err
	}
	return p.write(format, figure)
}
