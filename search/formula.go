package search

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/method/formulas"
	"github.com/pequiv/pequiv/internal/method/windows"
	"github.com/pequiv/pequiv/internal/smallest"
	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/internal/values"
)

// A formula is evaluated a position at a time. So [ProveFormula] looks at a small window
// first, and at one of some seconds only when no proof comes.
const (
	firstTried = 1 << 8
	mostTried  = 1 << 22
)

// A conjecture is a formula with the game that it is about.
type conjecture struct {
	Options
	game    *game.Game
	formula expr.Formula
}

func (o Options) conjecture(g *game.Game, f *game.Formula) (conjecture, error) {
	c := conjecture{o, g, expr.Unwrap(f)}
	if len(c.formula.Heaps) != g.Heaps() || c.formula.Grundy != g.Convention().Grundy {
		return c, errors.New("the formula was read for a game with other heaps or values; read it for this one")
	}
	return c, nil
}

// ProveFormula is [Prove] with a formula in the place of the second game. A
// proof needs the game to be solved; a counterexample is always the smallest.
func ProveFormula(ctx context.Context, g *game.Game, f *game.Formula, o Options) (Equivalence, error) {
	e := Equivalence{Conclusion: Conclusion{Verdict: Unknown}}
	c, err := o.conjecture(g, f)
	if err == nil {
		err = c.prove(ctx, &e, mostTried)
	}
	err = e.conclude(err)
	if e.Verdict != Unknown {
		e.Window = nil
	}
	return e, err
}

// prove gives turns to windows of up to so many positions, and to the search for a closed form.
func (c conjecture) prove(ctx context.Context, e *Equivalence, mostPositions float64) error {
	means, err := c.meansWithNumeration()
	if err != nil {
		return err
	}
	prover := method.NewProver(c.game, c.formula, means)
	for round := 0; c.allows(round); round++ {
		growth := math.Pow(method.TableGrowth, float64(round))
		if firstTried*growth <= mostPositions {
			err := c.lookIn(ctx, e, windows.Holding(c.game.Heaps(), firstTried*growth))
			if memory.Exceeded(err) && e.Window != nil {
				mostPositions = 0
			} else if err != nil || e.Verdict != Unknown {
				return err
			}
		} else if prover.Refusal != nil {
			e.giveUp(prover.Refusal)
			return nil
		}
		found, err := prover.UpTo(ctx, method.FirstTable*growth)
		switch {
		case err != nil:
			return err
		case found.Proof != nil:
			e.Verdict = Equivalent
			e.Proof, e.Certificate = outline(found.Proof)
			return nil
		case found.Difference != nil:
			return c.refute(ctx, e, found.Difference, prover.Form)
		}
	}
	return errEffort
}

func (e *Equivalence) giveUp(refusal error) {
	switch {
	case memory.Exceeded(refusal):
		e.stop(outOfMemory, refusal)
	case errors.Is(refusal, claim.ErrUnreadable), errors.Is(refusal, formulas.ErrFar):
		e.stop("", refusal)
	default:
		e.stop("a proof needs the game to be solved, and ", refusal)
	}
}

func (c conjecture) lookIn(ctx context.Context, e *Equivalence, w game.Window) error {
	first, err := smallest.Anywhere(w, func(w game.Window) (game.Position, error) {
		first, _, err := formulas.FirstIn(ctx, c.game, c.formula, w, c.quiet())
		return first, err
	})
	if err != nil {
		return err
	}
	if first == nil {
		e.Window = &w
		return nil
	}
	return c.refute(ctx, e, first, nil)
}

func (c conjecture) refute(ctx context.Context, e *Equivalence, at game.Position, form decide.Form) (err error) {
	e.Conclusion, e.Difference, err = c.explain(ctx, at, form)
	e.Smallest = new(true)
	return err
}

// explain analyses a counterexample: by a closed form if there is one, and else by the engine.
func (c conjecture) explain(ctx context.Context, at game.Position, form decide.Form) (Conclusion, Difference, error) {
	source := values.New(c.game, values.Options{Engine: c.quiet(), SweepOnly: true})
	source.Form = form
	first, err := source.Analyse(ctx, at)
	second, undefined := formulas.Analyse(c.formula, at)
	if err := cmp.Or(err, undefined); err != nil {
		return Conclusion{Verdict: Unknown}, Difference{}, err
	}
	refusal := fmt.Errorf("a counterexample to a formula has no certificate; evaluate the game at %v to check it", at)
	return Conclusion{Verdict: Differ, Certificate: &Certificate{refusal: refusal}}, Difference{at, &first, &second}, nil
}

// FindDiffFormula is [FindDiff] with any formula in the place of the second game.
// The engine is its only back end.
func FindDiffFormula(ctx context.Context, g *game.Game, f *game.Formula, w game.Window, o Options) (Comparison, error) {
	result := Comparison{Conclusion: Conclusion{Verdict: Unknown}, Window: w, Backends: []Backend{Engine}, Method: Direct}
	c, err := o.conjecture(g, f)
	if err := cmp.Or(err, w.Check(g.Heaps())); err != nil {
		return result, err
	}
	if o.Backend == SAT || o.Backend == Both {
		return result, errors.New("SAT does not evaluate formulas; choose the back end engine, or none")
	}
	if w.Size() > mostTried/16 && o.Backend != Engine {
		err = c.settleEverywhere(ctx, &result)
	}
	if err == nil && result.Verdict == Unknown {
		err = c.sweep(ctx, &result)
	}
	err = result.conclude(err)
	return result, err
}

// settleEverywhere gives the prover about as long as the window would take, as its answer may settle that.
func (c conjecture) settleEverywhere(ctx context.Context, result *Comparison) error {
	const mostRounds = 8
	c.Effort = min(mostRounds, int(math.Log(result.Window.Size()/method.FirstTable)/math.Log(method.TableGrowth))+2)
	var e Equivalence
	e.Verdict = Unknown
	_ = c.prove(ctx, &e, firstTried) // a fault outside the window does not matter, and the sweep meets any other
	switch {
	case e.Verdict == Equivalent:
		result.Conclusion, result.Proof = e.Conclusion, e.Proof
		result.Verdict, result.Method = Agree, e.Proof.Method
	case e.Verdict == Differ && result.Window.Contains(e.Position):
		result.Conclusion, result.Difference = e.Conclusion, e.Difference
	case e.Verdict == Differ && result.Window.MaxTotal() < e.Position.Total():
		result.Conclusion = agreementInWindow()
	}
	return ctx.Err()
}

func agreementInWindow() Conclusion {
	refusal := errors.New("a formula has a certificate only where it is proved for all positions")
	return Conclusion{Verdict: Agree, Certificate: &Certificate{refusal: refusal}}
}

func (c conjecture) sweep(ctx context.Context, result *Comparison) error {
	first, agreed, err := formulas.FirstIn(ctx, c.game, c.formula, result.Window, c.quiet())
	switch {
	case err != nil:
		result.AgreedBelow = agreed
	case first == nil:
		result.Conclusion = agreementInWindow()
	default:
		result.Conclusion, result.Difference, err = c.explain(ctx, first, nil)
	}
	return err
}
