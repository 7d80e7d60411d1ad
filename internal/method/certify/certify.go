// Package certify finds proofs of claims and writes them as certificates. It
// is not trusted: package verify checks what it writes.
package certify

import (
	"context"
	"errors"
	"fmt"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/internal/formula"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method/cdcl"
	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/internal/trusted/lrat"
	"github.com/pequiv/pequiv/search/solver"
)

// A Proof is a claim with the way to refute its formula.
type Proof struct {
	Claim claim.Claim
	// Steps is nil if one pass of unit propagation does it; those steps are
	// made only as they are written.
	Steps []lrat.Step
	// RAT says that the steps use the RAT rule or new variables, which a checker
	// of format 1 refuses.
	RAT   bool
	Limit memory.Limit

	// wantsFormula is set for a claim that was checked on a table, and needs none.
	wantsFormula func() bool
}

// ErrFalse means that a claim that was to be proved by propagation is false.
var ErrFalse = errors.New("the claim's formula has no refutation; this is a fault in pequiv, please report it")

// ByPropagation proves a periodic claim, whose every variable is forced. It
// takes the formula's clauses as the hints of a single step, and gives them to
// the checker's own rule as they come, so it stores none.
func ByPropagation(ctx context.Context, c *claim.Periodic, limit memory.Limit) (*Proof, error) {
	// With no table of positions, a variable takes a quarter of the usual memory.
	limit = memory.Limit(4 * limit.Bytes())
	var values lrat.Assignment
	refuted := false
	_, _, err := formula.Of(c).Stream(ctx, limit, func(clause cnf.Clause) error {
		for int(clause[len(clause)-1].Var()) >= len(values) {
			values = append(values, 0)
		}
		open, _ := values.Propagate(clause)
		refuted = refuted || open == 0
		return nil
	})
	if err == nil && !refuted {
		err = ErrFalse
	}
	if err != nil {
		return nil, err
	}
	return &Proof{Claim: c, Limit: limit}, nil
}

// BySearch gives a claim's formula to a solver. It returns a proof that has
// passed the checker, or else a model, which is a counterexample.
func BySearch(ctx context.Context, c claim.Claim, s solver.Solver, limit memory.Limit) (*Proof, cnf.Model, error) {
	f, err := formula.Of(c).Formula(ctx, limit)
	if err != nil {
		return nil, nil, err
	}
	answer, err := solver.Solve(ctx, s, solver.Question{Formula: f, WantProof: true, MaxProof: int64(limit.Bytes())})
	if err != nil || answer.Satisfiable {
		return nil, answer.Model, err
	}
	steps, err := cdcl.Convert(ctx, f, answer.Proof, limit)
	switch {
	case errors.Is(err, cdcl.ErrNoRefutation) && len(answer.Proof) == 0:
		return nil, nil, solver.ErrNoProof
	case errors.Is(err, cdcl.ErrNoRefutation):
		return nil, nil, fmt.Errorf("%w; it is wrong or cut short: check that the solver writes DRAT and that the disk has room, or use another solver", err)
	case err != nil:
		return nil, nil, err
	}
	if err := check(ctx, f, steps); err != nil {
		return nil, nil, fmt.Errorf("the converted proof failed its check: %w", err)
	}
	return &Proof{Claim: c, Steps: steps, RAT: usesRAT(steps, f.Vars), Limit: limit}, nil, nil
}

func check(ctx context.Context, f *cnf.Formula, steps []lrat.Step) error {
	checker := lrat.NewChecker(f.Vars)
	for _, clause := range f.Clauses {
		if err := errors.Join(ctx.Err(), checker.Input(clause)); err != nil {
			return err
		}
	}
	for _, step := range steps {
		if err := errors.Join(ctx.Err(), checker.Derive(step)); err != nil {
			return err
		}
	}
	return checker.Finish()
}
