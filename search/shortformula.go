package search

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/method/guess"
	"github.com/pequiv/pequiv/internal/method/typeset"
	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/internal/unfinished"
	"github.com/pequiv/pequiv/internal/values"
)

// WithFormula looks for a short formula for a solved game, and proves it. The search counts steps, and
// takes under a second as a rule. If it finds none, or ctx ends first, the solution is returned as it was.
//
// Where the formula is no longer than the other statement, [Solution.Write] leads with it. The
// Certificate is then that of the formula, unless it had a format that released versions read.
func (s Solution) WithFormula(ctx context.Context, o Options) (Solution, error) {
	if s.theorem == nil {
		return s, nil
	}
	source := values.Of(s)
	subject := guess.Subject{Game: source.Game, Form: source.Form, Period: s.Period}
	released := true
	switch c := s.theorem.Proof().Claim.(type) {
	case *claim.ClosedForm:
		subject.Statement, released = c.Statement, c.Game.Usual()
	case *claim.PeriodicFamily:
		subject.Statement, released = c.Statement, false
	case *claim.Automatic:
	default:
		released = false
	}
	found, err := method.ShortFormula(ctx, subject, o.means())
	if unfinished.Reason(err) != "" || memory.Exceeded(err) {
		return s, nil
	}
	if found == nil {
		return s, err
	}
	if subject.Statement == nil || guess.NoLonger(found.Formula, subject.Statement) {
		s.short = found
	}
	if found.Proof == nil {
		s.Guess = found.Formula.String()
		return s, nil
	}
	s.Formula, s.FormulaCertificate = found.Formula.String(), &Certificate{proof: found.Proof.Proof}
	if s.StatedByFormula() && !released {
		s.Certificate = s.FormulaCertificate
	}
	return s, nil
}

// StatedByFormula reports whether the [Summary] and the [LaTeX] state the Formula, in the
// place of the period, the sectors or the automaton. That summary does not name the game.
func (s Solution) StatedByFormula() bool { return s.short != nil && s.short.Proof != nil }

// writeTheorem puts a proved formula first, and a guess last.
func (s Solution) writeTheorem(w io.Writer, n Notation) error {
	inWords := n == Summary || n == Words
	var before, after string
	switch {
	case s.StatedByFormula() && n == LaTeX:
		_, err := io.WriteString(w, typeset.FormulaTheorem(s.short.Proof.Claim.(*claim.Formula), s.short.Formula))
		return err
	case s.StatedByFormula() && n == Summary:
		_, err := io.WriteString(w, typeset.FormulaInWords(s.short.Formula)+s.cycleInWords(s.short.Formula))
		return err
	case s.StatedByFormula() && inWords:
		before = typeset.FormulaInWords(s.short.Formula)
	case s.short != nil && inWords:
		after = "This guess fits every position tried, but is not proved:\n" + typeset.FormulaInWords(s.short.Formula)
	}
	_, opening := io.WriteString(w, before)
	stating := s.theorem.Write(w, decide.Notation(n))
	_, closing := io.WriteString(w, after)
	return errors.Join(opening, stating, closing)
}

func (s Solution) cycleInWords(f expr.Formula) string {
	if s.Cycle == nil {
		return ""
	}
	return fmt.Sprintf("The %s have preperiod %d and period %d.\n", typeset.Values(claim.Game{Grundy: f.Grundy}), s.Preperiod, s.Period)
}
