package draw

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/internal/budget"
	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/method/formulas"
	"github.com/pequiv/pequiv/internal/values"
)

// formulaCost is about how many look-ups take as long as a value of a formula.
const formulaCost = 4

// An evaluated formula keeps the first fault that it meets.
type evaluated struct {
	expr.Formula
	needsWhole bool
	err        error
}

func (e *evaluated) Value(p game.Position) game.Value {
	value, err := formulas.At(e.Formula, p)
	if value == expr.NoNimber && e.needsWhole {
		err = fmt.Errorf("at %v the formula is no whole number that can be listed; round it with floor or div", p)
	}
	e.err = cmp.Or(e.err, err)
	return value
}

// withFormula evaluates the formula at each position or, if they are too many for the quality, at a sample.
func (r *Renderer) withFormula(ctx context.Context, v engine.View, quality Quality) (*Picture, error) {
	formula := &evaluated{Formula: *r.Formula, needsWhole: r.formulaAlone}
	readers := []reader{newReader(formula, v.From, v.From)}
	if !r.formulaAlone {
		played, err := r.valuesIn(ctx, v, quality)
		if err != nil {
			return nil, err
		}
		readers = []reader{newReader(played, v.From, v.From), readers[0]}
	}
	p, err := r.blankPainter(v)
	if err != nil {
		return nil, err
	}
	p.sums = r.formulaAlone
	samples := math.MaxInt
	if allowed := lookUps[quality] / formulaCost; quality != Exact && positionsOf(v) > allowed {
		samples = samplesEach(allowed, len(p.picture.pixels))
	}
	s := &sketcher{painter: p, random: rand.New(rand.NewPCG(1, 1))}
	b := budget.Budget{Report: r.options.Engine.Progress}
	var t patch
	for i := range p.picture.pixels {
		s.place(&t, i%p.picture.stride, i/p.picture.stride)
		p.picture.pixels[i] = s.sample(t, samples, readers)
		if err := cmp.Or(formula.err, b.Spend(ctx, workPerValue*p.picture.pixels[i].Positions, float64(i)/pixelsOf(v))); err != nil {
			return nil, err
		}
	}
	if p.picture.Estimated {
		p.picture.Difference = nil // that of a sample need not be the smallest
	}
	if r.formulaAlone {
		return p.picture, nil
	}
	return p.picture, r.steady(ctx, p.picture, quality)
}

// valuesIn gives those of the game in a view, by a closed form if that pays, and else by a table.
func (r *Renderer) valuesIn(ctx context.Context, v engine.View, quality Quality) (valuer, error) {
	source, corner := r.Sources[0], v.Position(v.Width-1, v.Height-1)
	solve := source.Solve
	if quality == Quick {
		solve = source.SolveQuickly
	}
	// A table is far slower to fill than a sweep is to run, and must fit in memory.
	const tableWork = 16
	solved, err := solve(ctx, tableWork*values.Slowness(source.Game)*values.WorkAt(corner))
	if solved || err != nil {
		return source.Form, err
	}
	return engine.Tabulate(ctx, source.Game, board.BoxTo(corner), r.options.Engine)
}
