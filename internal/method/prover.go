package method

import (
	"context"
	"errors"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/method/formulas"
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
	if means.Numeration != nil {
		p.search = Deepen(g, means, Automaton)
	}
	_, p.Refusal = formulas.Term(f)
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
	p.Form = form
	means := p.search.means
	found, err = formulas.Prove(ctx, form, p.formula, means)
	needed := formulas.Numeration(p.formula)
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
