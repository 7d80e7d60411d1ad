package induction

import (
	"context"
	"fmt"
	"sync"

	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method/certify"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/rules"
)

// Support says which games have a formula for a step of the induction.
var Support = rules.Support{Features: rules.Lists | rules.Conventions}

// Decider tries a round's stages on the claim that two games agree everywhere.
func Decider(p decide.Pair) decide.Decider {
	subject := sync.OnceValue(func() *Subject { return Equivalence(p.A, p.B, p.Engine) })
	return func(ctx context.Context, round int) (decide.Finding, error) {
		proof, err := subject().Prove(ctx, round, p.Means)
		return decide.Finding{Proof: proof}, err
	}
}

// Prove returns a checked proof, or nil if the round's stages find none.
func (s *Subject) Prove(ctx context.Context, round int, means decide.Means) (*decide.Proof, error) {
	for _, stage := range Stages(round) {
		c, in, err := s.Attempt(ctx, stage, means.Limit())
		if err != nil {
			return nil, err
		}
		if c == nil {
			continue
		}
		proof, _, err := certify.BySearch(ctx, c, means.Solver, means.Limit())
		if err != nil && !memory.Exceeded(err) {
			return nil, fmt.Errorf("an induction was found but not confirmed: %w", err)
		}
		if proof != nil {
			return &decide.Proof{Proof: proof, Method: decide.ByInduction, Induction: in}, nil
		}
	}
	return nil, nil
}
