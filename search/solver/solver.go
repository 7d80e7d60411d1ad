// Package solver puts SAT solvers behind one small interface: gophersat, in
// this process or in workers, and any program that follows the conventions of
// the SAT competition.
package solver

import (
	"context"
	"errors"
	"fmt"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/internal/advice"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/unfinished"
)

// A Solver decides formulas. It must be safe for concurrent use, and return
// soon after ctx ends. Its answers need not be checked; callers use [Solve].
type Solver interface {
	Solve(ctx context.Context, q Question) (Answer, error)
}

// A Question is a formula to decide.
type Question struct {
	Formula *cnf.Formula
	// WantProof asks for a proof if the formula is unsatisfiable.
	WantProof bool
	// MaxProof is the most bytes of proof to hold in memory; 0 means no bound.
	MaxProof int64
}

// An Answer has a model, or else the formula is unsatisfiable.
type Answer struct {
	Satisfiable bool
	Model       cnf.Model
	// Proof is in DRAT, text or binary. It may be empty if unit propagation
	// refutes the formula.
	Proof []byte
}

// Ways in which a solver can fall short.
var (
	ErrGaveUp  = unfinished.ErrGaveUp
	ErrNoProof = advice.On(advice.Solver, errors.New("the solver wrote no proof, and this answer needs one; "+
		"use the embedded one, or one that writes DRAT to its second argument, such as cadical"))
)

// checkProof refuses a proof of size bytes if that is more than a question's MaxProof.
func checkProof(size, most int64) error {
	if most <= 0 || size <= most {
		return nil
	}
	return fmt.Errorf("the solver's proof is too long: %w", &memory.Error{Need: float64(size), Limit: memory.Limit(most)})
}

// Solve asks s, or [Embedded] if s is nil, and checks any model.
func Solve(ctx context.Context, s Solver, q Question) (Answer, error) {
	if s == nil {
		s = Embedded()
	}
	answer, err := s.Solve(ctx, q)
	if err != nil && ctx.Err() != nil {
		return Answer{}, ctx.Err()
	}
	if err == nil && answer.Satisfiable && !answer.Model.Satisfies(q.Formula) {
		return Answer{}, errors.New("the solver's model does not satisfy the formula; check that it prints its `v` lines, or use another solver")
	}
	return answer, err
}
