package plot

import (
	"context"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/search"
)

// A Subject is one game or a pair, ready to be drawn.
type Subject struct {
	Easel *search.Easel
	Games []*game.Game
	// Names has one for each game.
	Names   []string
	Sectors []Sector
}

// Figure labels a picture of the subject.
func (s Subject) Figure(p *search.Picture) *Figure {
	f := &Figure{
		View: p.View, Counts: p, Estimated: p.Estimated, Largest: p.Largest, Ring: p.Difference,
		Names: s.Names, Sectors: s.Sectors, Grundy: s.Games[0].Convention().Grundy,
	}
	for _, g := range s.Games {
		f.Modulus = max(f.Modulus, g.Modulus())
	}
	return f
}

// Draw fits a view to the format, and works out its figure.
func (f Format) Draw(ctx context.Context, s Subject, v engine.View, o search.Options) (*Figure, *search.Picture, error) {
	v = f.Fit(v)
	limit := memory.Limit(o.Engine.MaxMemory)
	listsBoth := f.Exact && len(s.Games) == 2 && s.Games[0].Convention().Grundy && v.ScaleX == 1 && v.ScaleY == 1
	if listsBoth {
		f.held = func(v engine.View) float64 { return 2 * rasterBytes * pixels(v) }
	}
	if err := f.Check(v, limit); err != nil {
		return nil, nil, err
	}
	care := search.Fine
	if f.Exact {
		care = search.Exact
	}
	picture, err := s.Easel.Draw(ctx, v, care)
	if err != nil {
		return nil, nil, err
	}
	figure := s.Figure(picture)
	if !listsBoth {
		return figure, picture, nil
	}
	for _, g := range s.Games {
		alone, err := search.Draw(ctx, g, nil, v, o)
		if err != nil {
			return nil, nil, err
		}
		figure.Apart = append(figure.Apart, alone)
	}
	return figure, picture, nil
}
