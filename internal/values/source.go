// Package values gives the values of a game's positions: by a closed form where
// looking for one pays, and else by the engine.
package values

import (
	"context"
	"errors"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method"
	"github.com/pequiv/pequiv/internal/method/decide"
)

// Options bound a source.
type Options struct {
	Engine engine.Options
	// SweepOnly forbids a search for closed forms.
	SweepOnly bool
}

// A Source keeps what it has found out about one game. It is not safe for concurrent use.
type Source struct {
	Game *game.Game
	// Form is nil until one has passed the checker.
	Form decide.Form
	// Regions are those on which Form repeats, after Survey.
	Regions []*decide.Region

	options   Options
	search    *method.Deepening
	unchecked decide.Form
	surveyed  bool
	swept     map[string]game.Value // by the latest sweep
}

// New returns a source that knows nothing yet.
func New(g *game.Game, o Options) *Source {
	means := decide.Means{Engine: o.Engine}
	means.Engine.Progress = nil // a search is only a step of the work
	return &Source{Game: g, options: o, search: method.Deepen(g, means, method.All...)}
}

// A Solved game has a checked form. A result embeds it to hand that on to a
// source, and so exports nothing.
type Solved struct {
	game *game.Game
	form decide.Form
}

// NewSolved is for a form that has passed the checker.
func NewSolved(g *game.Game, form decide.Form) Solved { return Solved{g, form} }

// A Solution embeds [Solved].
type Solution interface{ own() Solved }

func (s Solved) own() Solved { return s }

// Of returns a source with the form of a solution, or nil if that has none.
func Of(solution Solution) *Source {
	if s := solution.own(); s.form != nil {
		return &Source{Game: s.game, Form: s.form}
	}
	return nil
}

// Adopt takes the form of a solution, if that is of the source's game.
func (s *Source) Adopt(solution Solution) {
	if solved := solution.own(); solved.game == s.Game && s.Form == nil {
		s.Form = solved.form
	}
}

// Pays reports whether so much work is worth a search for a closed form.
func (o Options) Pays(work float64) bool { return work >= LeastWork && !o.SweepOnly }

// Guess returns a form that may not have passed the checker, if one is found in a
// small share of the work that it would save.
func (s *Source) Guess(ctx context.Context, work float64) (decide.Form, error) {
	return s.guess(ctx, work, work/workPerTabled)
}

func (s *Source) guess(ctx context.Context, work, positions float64) (form decide.Form, err error) {
	if s.unchecked == nil && s.options.Pays(work) {
		s.unchecked, err = s.search.UpTo(ctx, positions)
	}
	return s.unchecked, err
}

// Solve reports whether the source has a Form, after a [Source.Guess] and its check.
func (s *Source) Solve(ctx context.Context, work float64) (bool, error) {
	return s.solve(ctx, work, work/workPerTabled)
}

// ErrTooFar is the answer on a screen where only a long sweep would do.
var ErrTooFar = errors.New("this is too far out to sweep quickly, and no closed form is known")

// SolveQuickly is [Source.Solve] for a screen. It may return [ErrTooFar].
func (s *Source) SolveQuickly(ctx context.Context, work float64) (bool, error) {
	const (
		largestTable = 1 << 23 // a total of 4096 on two heaps
		views        = 3       // that are expected to follow, and share the cost
	)
	solved, err := s.solve(ctx, work, min(views*work/workPerTabled, largestTable))
	if !solved && err == nil && work > LongWork {
		return false, ErrTooFar
	}
	return solved, err
}

func (s *Source) solve(ctx context.Context, work, positions float64) (bool, error) {
	if s.Form != nil {
		return true, nil
	}
	form, err := s.guess(ctx, work, positions)
	if form == nil {
		return false, err
	}
	if err := form.Confirm(ctx); err != nil {
		return false, memory.Unless(err)
	}
	s.Form = form
	return true, nil
}

// Method says where the values come from.
func (s *Source) Method() decide.Method {
	if s.Form == nil {
		return decide.Direct
	}
	return s.Form.Method()
}

// Survey finds the Regions, if the form can name any.
func (s *Source) Survey(ctx context.Context) error {
	periodic, is := s.Form.(decide.Periodic)
	if s.surveyed || !is {
		return nil
	}
	regions, err := periodic.Regions(ctx)
	if err := memory.Unless(err); err != nil {
		return err
	}
	s.Regions, s.surveyed = regions, true
	return nil
}
