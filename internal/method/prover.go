package method

import (
	"context"
	"errors"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/method/formulas"
	"github.com/pequiv/pequiv/internal/terms"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A Prover solves a game in a way that suits a formula, and then settles that.
type Prover struct {
	// Form is the one on which the finding rests.
	Form decide.Form
	// Refusal, once it is set, says why there will be no finding.
	Refusal error

	formula expr.Formula
	search  *Deepening
}

// NewProver starts on a formula about g.
func NewProver(g *game.Game, f expr.Formula, means decide.Means) *Prover {
	p := &Prover{formula: f, search: Deepen(g, means, All...)}
	_, p.Refusal = terms.Of(f)
	return p
}

// UpTo goes on with tables of at most so many positions.
func (p *Prover) UpTo(ctx context.Context, positions float64) (found decide.Finding, err error) {
	if p.Refusal != nil {
		return found, nil
	}
	form, err := p.search.UpTo(ctx, positions)
	if form == nil {
		if !p.search.Hopeful() {
			p.Refusal = p.search.Refusal
		}
		return found, err
	}
	means := p.search.means
	needed := formulas.Numeration(p.formula)
	p.Form = cheapestBasis(ctx, p.search.game, form, decide.Means{Engine: means.Engine, Numeration: needed})
	found, err = formulas.Prove(ctx, p.Form, p.formula, means)
	switch {
	case errors.Is(err, claim.ErrUnreadable) && form.Method() == decide.ByAutomaton && needed != nil && means.Numeration == nil:
		means.Numeration = needed
		p.search = Deepen(p.search.game, means, Automaton)
		return p.UpTo(ctx, positions)
	case errors.Is(err, claim.ErrUnreadable), errors.Is(err, formulas.ErrFar), memory.Exceeded(err):
		p.Refusal = err
		return found, nil
	}
	return found, err
}

// cheapestBasis prefers a small automaton to sectors, as a proof from it takes far fewer steps.
func cheapestBasis(ctx context.Context, g *game.Game, known decide.Form, means decide.Means) decide.Form {
	const positions = FirstTable * TableGrowth * TableGrowth
	if known.Method() == decide.BySectors {
		if form, _ := Deepen(g, means, Automaton).UpTo(ctx, positions); form != nil { // else the sectors will do
			return form
		}
	}
	return known
}
