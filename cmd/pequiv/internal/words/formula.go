package words

import (
	"fmt"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/method/formulas"
	"github.com/pequiv/pequiv/search"
)

// Conjecture is the verdict of prove on a formula.
func Conjecture(e search.Equivalence, g *game.Game) []string {
	switch {
	case e.Verdict == search.Equivalent:
		return []string{fmt.Sprintf("equivalent: the formula gives the %s of every position", Noun(g)), FormulaProof(e.Proof)}
	case e.Verdict == search.Differ:
		return []string{fmt.Sprintf("differ: the smallest counterexample is %v", e.Position), Counterexample(e.Difference)}
	case e.Window != nil:
		return []string{Unknown(e.Conclusion), fmt.Sprintf("The formula is right on window %v; beyond it nothing is known.", e.Window)}
	}
	return []string{Unknown(e.Conclusion)}
}

// FormulaProof outlines the proof of a formula.
func FormulaProof(p *search.Proof) string {
	how := Method(p.Method)
	if p.Method == search.Automaton {
		how += " of " + Plural(p.States, "state")
	}
	return fmt.Sprintf("Proved from the game's solution %s; the proof has passed the checker.", how)
}

// Counterexample says, on two lines, who wins and what the formula has.
func Counterexample(d search.Difference) string {
	return fmt.Sprintf("  game:    %s\n  formula: %s", Analysis(d.Position, *d.First), claimed(*d.Second, d.First.Grundy != nil))
}

// FormulaAt says what a formula has at a position.
func FormulaAt(f *game.Formula, at game.Position) (string, error) {
	a, err := formulas.Analyse(expr.Unwrap(f), at)
	return claimed(a, expr.Unwrap(f).Grundy), err
}

func claimed(a engine.Analysis, grundy bool) string {
	switch {
	case a.Grundy != nil:
		return fmt.Sprint(*a.Grundy)
	case grundy:
		return "a number that is not whole, or too large"
	case a.Outcome == game.P:
		return "true, which says P"
	}
	return "false, which says N"
}
