// Package bands proves two games on two heaps equivalent without solving either.
// The values of a few neighbouring levels are a word, a band, and each band follows
// from the last by a local rule. This package closes the strips of one band under
// that rule; the trusted code then checks that the set is closed, and that the games
// never part in it. See docs/proofs/bands.md.
package bands

import (
	"context"
	"errors"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/budget"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method/certify"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/rules"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// Support says which games have bands.
var Support = rules.Support{Features: rules.Lists | rules.Conventions, LeastHeaps: 2, MostHeaps: 2}

// firstRound leaves the earlier ones to fans and inductions, whose proofs say more.
const firstRound = 2

// Decider proves two games equivalent by a closed set of bands.
func Decider(p decide.Pair) decide.Decider {
	return func(ctx context.Context, round int) (decide.Finding, error) {
		if round < firstRound {
			return decide.Finding{}, nil
		}
		return try(ctx, p, round-firstRound)
	}
}

// try looks for a closed set with an effort from 0 up.
func try(ctx context.Context, p decide.Pair, effort int) (decide.Finding, error) {
	weights, err := game.CommonWeightsContext(ctx, p.A, p.B)
	if weights == nil {
		return decide.Finding{Spent: true}, err
	}
	r := newRule(p.A, p.B, weights)
	if r.depth > mostDepth || r.reach > mostReach {
		return decide.Finding{Spent: true}, nil
	}
	c, err := r.search(ctx, p, r.stageAt(effort, p.Limit()))
	if c == nil {
		return decide.Finding{}, err
	}
	// The closed set speaks only of the levels after its start.
	if found, err := p.LookIn(ctx, game.Cube(2, c.Core())); err != nil || found.Settles() {
		return found, err
	}
	if err := certify.Fault(claim.Confirm(c, certify.Budget(ctx, p.Limit())), p.Limit()); err != nil {
		return decide.Finding{}, err
	}
	proof := &decide.Proof{Proof: certify.WithoutFormula(c, p.Limit()), Method: decide.ByBands, Core: c.Core(), States: len(c.Edges)}
	return decide.Finding{Proof: proof}, nil
}

// search returns a claim that is yet to be checked, or nil if the stage finds none.
func (r *rule) search(ctx context.Context, p decide.Pair, s stage) (*claim.Bands, error) {
	values, err := engine.TabulateBelow(ctx, p.A, s.total, p.Engine)
	if err != nil {
		return nil, err
	}
	level := (s.total - 1) * min(r.weights.X, r.weights.Y)
	views := map[bool]*rule{false: r}
	if !p.A.Modular() && !p.B.Modular() {
		views[true] = r.mirror()
	}
	var parted []shape
	for _, tried := range s.shapes {
		r := views[tried.swapped]
		if r == nil || slices.ContainsFunc(parted, func(failed shape) bool { return failed.covers(tried) }) {
			continue
		}
		width := max(tried.width*r.reach, r.before+r.after)
		c, err := closeBand(r, r.band(values, level), width, tried.stretches, budget.NewAttempt(ctx, s.steps, p.Limit()))
		switch {
		case err == nil:
			return c.claimFrom(level), ctx.Err()
		case errors.Is(err, errParted):
			parted = append(parted, tried)
		case !errors.Is(err, budget.ErrSpent) && !memory.Exceeded(err):
			return nil, err
		}
	}
	return nil, nil
}
