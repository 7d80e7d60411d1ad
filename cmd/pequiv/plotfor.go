package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/plot"
	"github.com/pequiv/pequiv/cmd/pequiv/internal/table"
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/unfinished"
)

// A manyGames is a picture of a game with parameters, as it is drawn.
type manyGames struct {
	*pictureFile
	*question
	grid *plot.Grid
	// x and y are the places of the parameters on the axes.
	x, y            int
	unknown, failed int
}

// A part is what one game adds to the picture.
type part struct {
	line   *engine.Raster
	period int
	err    error
}

// many draws one heap against a parameter, or the period over two.
func (p *pictureFile) many(r *forRequest, view plot.Request, args []string) error {
	q, err := p.readQuestion(r, args)
	if err = cmp.Or(err, p.check()); err != nil {
		return err
	}
	m := &manyGames{pictureFile: p, question: q}
	if err := m.chooseAxes(view); err != nil {
		return err
	}
	format := p.format(m.grid.Extent())
	o := p.options.Engine
	held, err := m.grid.Fit(format, memory.Limit(o.MaxMemory))
	if err != nil {
		return err
	}
	o.MaxMemory = int64(memory.Limit(o.MaxMemory).Bytes() - held)
	pool := &table.Pool[part]{Options: o, Limit: time.Duration(r.rowTimeout), Work: m.part}
	defer pool.Wait()
	if err := pool.Each(p.ctx, q.Rows, m.add); err != nil {
		return err
	}
	if err := p.write(format, m.grid.Figure(m.caption(), p.convention.Grundy)); err != nil {
		return err
	}
	return m.finish()
}

func (m *manyGames) chooseAxes(request plot.Request) error {
	switch {
	case m.Unbounded():
		return m.refuseUnbounded()
	case len(m.question.games) > 1 || m.question.games[0].Heaps() > 1:
		return errors.New("with --for, plot draws one game on one heap; for others, write the values into the game")
	case m.lists["window"] != nil:
		return errors.New("all lines of a picture are equally long; give --window as a number")
	}
	if err := m.refuseFlags("is for one game; leave it out, or leave out --for", "slice", "wrap", "backend", "formula"); err != nil {
		return err
	}
	varying := m.varying()
	switch len(varying) {
	case 0, 1:
		m.y = append(varying, 0)[0]
		view, err := request.View(1)
		if err != nil {
			return err
		}
		m.grid = &plot.Grid{X: plot.HeapScale(view.From[0], view.Length), Y: m.scale(m.y)}
		return nil
	case 2:
		m.x, m.y = varying[0], varying[1]
		m.grid = &plot.Grid{X: m.scale(m.x), Y: m.scale(m.y), Periods: true}
		return m.refuseFlags("is for heaps, and over two parameters the period is drawn; leave it out", "window", "from")
	}
	return errors.New("a picture has two axes; give all parameters but one or two a single value")
}

func (m *manyGames) scale(j int) plot.Scale { return plot.ScaleOf(m.Names[j], m.Rows, j) }

// caption names the game, and the values that are on no axis.
func (m *manyGames) caption() string {
	text := m.texts()[0]
	for j, name := range m.Names {
		if j != m.y && !slices.Contains(m.varying(), j) {
			text += fmt.Sprintf(", %s = %d", name, m.Rows[0][j])
		}
	}
	return text
}

func (m *manyGames) part(ctx context.Context, values []int, o engine.Options) (p part, cramped bool) {
	var g *game.Game
	g, p.err = m.question.games[0].At(ctx, values...)
	switch {
	case p.err != nil:
	case m.grid.Periods:
		p.period, p.err = leastPeriod(ctx, g, o)
	default:
		p.line, p.err = engine.Draw(ctx, g, nil, m.grid.Line(), o)
	}
	return p, memory.Exceeded(p.err)
}

// leastPeriod also takes that of values that rise by a saltus, as the command period does.
func leastPeriod(ctx context.Context, g *game.Game, o engine.Options) (int, error) {
	cycle, err := engine.Period(ctx, g, o)
	if looked, is := errors.AsType[*engine.Aperiodic](err); is && looked.Saltus > 0 {
		return looked.Additive.Period, nil
	}
	return cycle.Period, err
}

// add leaves a gap for a game that has no answer, and tells of the first of each kind.
func (m *manyGames) add(values []int, p part) error {
	_, aperiodic := errors.AsType[*engine.Aperiodic](p.err)
	count := &m.failed
	switch {
	case p.err == nil && m.grid.Periods:
		m.grid.AddPeriod(values[m.x], values[m.y], p.period)
		return nil
	case p.err == nil:
		m.grid.AddLine(values[m.y], p.line)
		return nil
	case aperiodic, memory.Exceeded(p.err), unfinished.Reason(p.err) != "":
		count = &m.unknown
	}
	if *count++; *count == 1 {
		fmt.Fprintf(os.Stderr, "pequiv: %s is left blank: %s\n", m.spell(values), cmp.Or(unfinished.Reason(p.err), m.advise(p.err).Error()))
	}
	return nil
}

func (m *manyGames) finish() error {
	if blank := m.unknown + m.failed; blank > 1 {
		fmt.Fprintf(os.Stderr, "pequiv: %d of %d games are left blank\n", blank, len(m.Rows))
	}
	if !m.named {
		m.text.WriteString(gameLines(m.texts()))
	}
	code := exitYes
	if m.failed > 0 {
		code = exitFailure
	} else if m.unknown > 0 {
		code = exitUnknown
	}
	return finish(m.invocation, struct {
		tableSummary
		Unknown int `json:"unknown_rows"`
		Errors  int `json:"error_rows"`
	}{tableSummary{File: m.name, Parameters: m.Names, Game: m.texts()[0]}, m.unknown, m.failed}, code)
}
