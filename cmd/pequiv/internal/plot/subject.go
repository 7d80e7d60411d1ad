package plot

import (
	"context"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/draw"
	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/values"
	"github.com/pequiv/pequiv/search"
)

// A Subject is one game or a pair, ready to be drawn.
type Subject struct {
	*draw.Renderer
	// Names has one for each game.
	Names   []string
	Sectors []Sector
	options values.Options
}

// NewSubject takes one game or two, and a name for each.
func NewSubject(games []*game.Game, names []string, o search.Options) (*Subject, error) {
	s := &Subject{Names: names, options: values.Options{Engine: o.Engine, SweepOnly: o.Backend == search.Engine}}
	var second *game.Game
	if len(games) == 2 {
		second = games[1]
	}
	var err error
	s.Renderer, err = draw.New(games[0], second, s.options)
	return s, err
}

// Against puts a formula in the place of a second game.
func (s *Subject) Against(f *game.Formula) {
	s.Formula = new(expr.Unwrap(f))
	s.Names = append(s.Names, formulaLead+f.String())
}

// Show draws from a solution from now on, and marks its sectors.
func (s *Subject) Show(solution search.Solution) {
	s.Adopt(solution)
	s.Sectors = solution.Sectors()
}

// Figure labels a picture of the subject.
func (s Subject) Figure(p *draw.Picture) *Figure {
	f := &Figure{Picture: p, Names: s.Names, Sectors: s.Sectors, Formula: s.Formula != nil}
	if f.Formula {
		f.Heaps = s.Formula.Heaps
	}
	for _, g := range s.Games() {
		f.Grundy, f.Modulus = g.Convention().Grundy, max(f.Modulus, g.Modulus())
	}
	return f
}

// Draw fits a view to the format, and works out its figure.
func (f Format) Draw(ctx context.Context, s Subject, v engine.View) (*Figure, error) {
	v = f.Fit(v)
	listsBoth := f.Exact && len(s.Names) == 2 && s.Games()[0].Convention().Grundy && v.ScaleX == 1 && v.ScaleY == 1
	if listsBoth {
		f.held = func(v engine.View) float64 { return 2 * draw.PixelBytes * pixels(v) }
	}
	if err := f.Check(v, memory.Limit(s.options.Engine.MaxMemory)); err != nil {
		return nil, err
	}
	quality := draw.Fine
	if f.Exact {
		quality = draw.Exact
	}
	picture, err := s.Draw(ctx, v, quality)
	if err != nil {
		return nil, err
	}
	figure := s.Figure(picture)
	for i := 0; i < 2 && listsBoth && err == nil; i++ {
		picture, err = s.Alone(i).Draw(ctx, v, draw.Exact)
		figure.Apart = append(figure.Apart, picture)
	}
	return figure, err
}
