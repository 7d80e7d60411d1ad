// Package draw counts what lies under each pixel of a view, by a sweep or by closed forms.
package draw

import (
	"context"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/values"
)

// A Renderer draws views of one game or of a pair, and keeps the closed forms
// that it finds on the way. It is not safe for concurrent use.
type Renderer struct {
	// Sources has one for each game.
	Sources []*values.Source
	// Formula, if it is set, takes the place of a second game.
	Formula *expr.Formula
	// formulaAlone leaves out the game.
	formulaAlone bool
	options      values.Options
	// compared is what the first game's form says of the second game, once asked.
	compared *decide.Finding
}

// New returns a renderer for a, or for a against b unless b is nil.
func New(a, b *game.Game, o values.Options) (*Renderer, error) {
	r := &Renderer{options: o, Sources: []*values.Source{values.New(a, o)}}
	if b == nil {
		return r, nil
	}
	r.Sources = append(r.Sources, values.New(b, o))
	return r, game.Comparable(a, b)
}

// Games returns the one or two.
func (r *Renderer) Games() (games []*game.Game) {
	for _, s := range r.Sources {
		games = append(games, s.Game)
	}
	return games
}

// Alone returns a renderer for one of the games, or for the formula.
func (r *Renderer) Alone(i int) *Renderer {
	if i == len(r.Sources) {
		return &Renderer{Sources: r.Sources, Formula: r.Formula, formulaAlone: true, options: r.options}
	}
	return &Renderer{Sources: r.Sources[i : i+1], options: r.options}
}

// Adopt lets the renderer draw from a solution, if that is of one of its games.
func (r *Renderer) Adopt(solution values.Solution) {
	for _, s := range r.Sources {
		s.Adopt(solution)
	}
}

// Quality says how long a picture may take, and so whether its counts may be estimates.
type Quality int

// The qualities.
const (
	Exact Quality = iota // however long it takes
	Fine                 // for a figure: about a second
	Quick                // for a screen: about a tenth of that, or [values.ErrTooFar]
)

// forms returns the sources to look values up in: both of a pair, unless they
// agree everywhere. It returns none if one that is needed has no closed form.
func (r *Renderer) forms(ctx context.Context, work float64, quality Quality) ([]*values.Source, error) {
	solve := (*values.Source).Solve
	if quality == Quick {
		solve = (*values.Source).SolveQuickly
	}
	first := r.Sources[0]
	if solved, err := solve(first, ctx, work); !solved {
		return nil, err
	}
	if len(r.Sources) == 1 {
		return r.Sources, nil
	}
	second := r.Sources[1]
	if r.compared == nil {
		found, err := first.Form.Compare(ctx, second.Game)
		if err := memory.Unless(err); err != nil {
			return nil, err
		}
		r.compared = &found
	}
	if r.compared.Proof != nil {
		return r.Sources[:1], nil
	}
	if solved, err := solve(second, ctx, work); !solved {
		return nil, err
	}
	return r.Sources, nil
}
