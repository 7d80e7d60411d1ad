package search

// These names were exported for pequiv's own commands, which no longer use them.

import (
	"context"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/class"
	"github.com/pequiv/pequiv/internal/draw"
	"github.com/pequiv/pequiv/internal/values"
)

// Family is the old name of [Space].
//
// Deprecated: use [Space]. A family is an infinite set of moves.
type Family = Space

// An Easel draws views of one game or of a pair. It is not safe for concurrent use.
//
// Deprecated: use [engine.Draw], or the command plot.
type Easel struct{ renderer *draw.Renderer }

// NewEasel returns an easel for a, or for a against b unless b is nil.
//
// Deprecated: see [Easel].
func NewEasel(a, b *game.Game, o Options) (*Easel, error) {
	r, err := draw.New(a, b, o.values())
	return &Easel{r}, err
}

// Adopt lets the easel draw from a solution, if that is of one of its games.
func (e *Easel) Adopt(s Solution) { e.renderer.Adopt(s) }

// Draw draws a view by a sweep or by closed forms, whichever is quicker.
func (e *Easel) Draw(ctx context.Context, v engine.View, care Care) (*Picture, error) {
	p, err := e.renderer.Draw(ctx, v, draw.Quality(care))
	if err != nil {
		return nil, err
	}
	return &Picture{p.View, p.Difference, p.Largest, Method(p.Method), p.Estimated, p}, nil
}

// Choices returns the value of p in the easel's game 0 or 1, and all its moves there.
func (e *Easel) Choices(ctx context.Context, which int, p game.Position) (game.Value, []Choice, error) {
	value, own, err := e.renderer.Sources[which].Choices(ctx, p)
	var choices []Choice
	for _, c := range own {
		choices = append(choices, Choice(c))
	}
	return value, choices, err
}

// A Choice is a legal Move, with the position To that it leads to and the Value there.
//
// Deprecated: use [game.Game.EachMove] and [Analyse].
type Choice values.Choice

// Care says how long a picture may take.
//
// Deprecated: see [Easel].
type Care int

// The degrees of care.
//
// Deprecated: see [Easel].
const (
	Exact = Care(draw.Exact)
	Fine  = Care(draw.Fine)
	Quick = Care(draw.Quick)
)

// ErrTooFar is the answer under [Quick] where only a long sweep would do.
//
// Deprecated: see [Easel].
var ErrTooFar = values.ErrTooFar

// A Picture has counts for each pixel of a view, which may be Estimated.
//
// Deprecated: use [engine.Raster].
type Picture struct {
	engine.View
	Difference game.Position
	Largest    game.Value
	Method     Method
	Estimated  bool
	drawn      *draw.Picture
}

// At returns the pixel in a column and a row, counted from the bottom left.
func (p *Picture) At(column, row int) engine.Pixel { return p.drawn.At(column, row) }

// Draw is [engine.Draw], by closed forms where that is quicker.
//
// Deprecated: see [Easel].
func Draw(ctx context.Context, a, b *game.Game, v engine.View, o Options) (*Picture, error) {
	e, err := NewEasel(a, b, o)
	if err != nil {
		return nil, err
	}
	return e.Draw(ctx, v, Exact)
}

// Kin is the games over some candidate moves that have the values of one game
// everywhere. Any other differs from it below the total Core.
//
// Deprecated: use [Classify].
type Kin struct {
	Method      Method
	Core        int
	Certificate *Certificate
	class       *class.Class
}

// FindKin looks once for a period or a fan of g, and returns nil if it sees none.
//
// Deprecated: use [Classify].
func FindKin(ctx context.Context, g *game.Game, candidates []game.Move, positions float64, o Options) (*Kin, error) {
	c, err := class.Find(ctx, g, candidates, positions, o.Engine)
	if c == nil {
		return nil, err
	}
	return &Kin{Method(c.Method), c.Core, &Certificate{proof: c.Proof}, c}, nil
}

// Has reports whether the game with the candidates at these indices is among the kin.
func (k *Kin) Has(indices []int) bool { return k.class.Has(indices) }
