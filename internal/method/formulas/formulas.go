// Package formulas settles whether a formula gives the value of every position
// of a game that is solved. The trusted code reads the formula as a machine,
// and this package finds the smallest position at which that fails.
package formulas

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/method/certify"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/numeration"
	"github.com/pequiv/pequiv/internal/terms"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// ErrFar is for a formula that is false, but at no position that can be written.
var ErrFar = errors.New("the formula is false, but its smallest counterexample has a heap above the limit of 10^15")

// Prove returns a proof that has passed the checker, or the smallest counterexample.
// If no machine reads the formula, the error matches [claim.ErrUnreadable].
func Prove(ctx context.Context, form decide.Form, f expr.Formula, means decide.Means) (decide.Finding, error) {
	c, system, err := pose(form, f)
	if err != nil {
		return decide.Finding{}, err
	}
	machine := newGraph(system, len(f.Heaps))
	err = c.Explore(certify.Budget(ctx, means.Limit()), machine.addStep, machine.addFailure)
	switch {
	case errors.Is(err, claim.ErrUnreadable):
		return decide.Finding{}, err
	case err != nil:
		return decide.Finding{}, certify.Fault(err, means.Limit())
	case len(machine.failures) == 0:
		return decide.Finding{Proof: outline(c, form, system, means)}, nil
	}
	first, err := machine.smallestFailure(ctx)
	if err != nil {
		return decide.Finding{}, err
	}
	if value, err := f.At(first); err != nil || game.Value(value) == form.Value(first) {
		return decide.Finding{}, fmt.Errorf("the counterexample at %v is not confirmed; this is a fault in pequiv, please report it", first)
	}
	return decide.Finding{Difference: first}, nil
}

// pose returns the claim, and the numeration in which it is read.
func pose(form decide.Form, f expr.Formula) (*claim.Formula, *numeration.System, error) {
	c := form.Basis()
	var err error
	if c.Term, err = terms.Of(f); err != nil {
		return nil, nil, err
	}
	if c.Automatic != nil {
		system, err := numeration.New(c.Automatic.Substitution)
		return &c, system, err
	}
	system := Numeration(f)
	if system == nil {
		system = numeration.Binary
	}
	c.Substitution = system.Substitution
	return &c, system, nil
}

func outline(c *claim.Formula, form decide.Form, system *numeration.System, means decide.Means) *decide.Proof {
	proof := &decide.Proof{Proof: certify.WithoutFormula(c, means.Limit()), Method: form.Method()}
	switch {
	case c.Automatic != nil:
		proof.States, proof.Numeration = len(c.Automatic.Next), system
	case c.Periodic != nil:
		proof.Core = c.Periodic.Reach
	default:
		proof.Core = c.ClosedForm.Core()
	}
	return proof
}

// Numeration is the one in which a formula must be read, or nil if any will do.
// A nim-sum needs base 2, and √d that of a t-Wythoff game with d(t² + 4) a square.
func Numeration(f expr.Formula) (system *numeration.System) {
	const mostT = 16
	f.Has(func(part expr.Term) bool {
		radicand := 0
		switch part.Op {
		case expr.Xor:
			system = numeration.Binary
		case expr.Phi:
			system = numeration.Fibonacci
		case expr.Sqrt:
			radicand, _ = part.Args[0].At(expr.Point{}) // 0 unless it is a whole constant
		default:
		}
		for t := 1; t <= mostT && system == nil && 0 < radicand && radicand <= terms.LargestRadicand; t++ {
			if product := radicand * (t*t + 4); math.Pow(math.Round(math.Sqrt(float64(product))), 2) == float64(product) {
				system = numeration.Quadratic(t, 1)
			}
		}
		return system != nil
	})
	return system
}
