package certify

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/pequiv/pequiv/internal/formula"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/internal/unfinished"
)

// smallFormula is the most clauses that a claim about a core comes with: some
// 100 MB of files, and a second or two to write or check.
const smallFormula = 4e6

// ByTable has the trusted code check a claim about the core of these games.
func ByTable(ctx context.Context, c claim.Tabled, limit memory.Limit, games ...claim.Game) (*Proof, error) {
	if err := Fault(claim.Confirm(c, Budget(ctx, limit)), limit); err != nil {
		return nil, err
	}
	return Confirmed(c, limit, games...), nil
}

// Confirmed is the proof of a claim that has been checked on its table. A claim
// without a core never has a formula.
func Confirmed(c claim.Tabled, limit memory.Limit, games ...claim.Game) *Proof {
	small := func() bool {
		core, clauses := c.Core(), 0.0
		for _, g := range games {
			if g.Until != nil { // no formula on a core says that it repeats
				return false
			}
			clauses += clausesOfCore(g, core)
		}
		return core > 0 && clauses < min(smallFormula, limit.Bytes()/formula.BytesPerVar)
	}
	return &Proof{Claim: c, Limit: limit, wantsFormula: small}
}

// WithoutFormula is [Confirmed] for a claim that has a core, but more to it than a formula could say.
func WithoutFormula(c claim.Tabled, limit memory.Limit) *Proof {
	return &Proof{Claim: c, Limit: limit, wantsFormula: func() bool { return false }}
}

func clausesOfCore(g claim.Game, core int) float64 {
	const perValue = 8 // beside one for each move
	moves := len(slices.MaxFunc(g.Moves, func(a, b []claim.Vector) int { return len(a) - len(b) }))
	clauses := float64(core) * float64(moves+perValue)
	if len(g.Weights) == 2 {
		clauses *= float64(core) / 2 * float64(slices.Max(g.Weights)) / float64(slices.Min(g.Weights))
	}
	if g.Grundy {
		clauses *= 1.5 * float64(moves+1)
	}
	return clauses
}

// Budget is the trusted code's form of a context and a limit.
func Budget(ctx context.Context, limit memory.Limit) claim.Budget {
	return claim.Budget{Context: ctx, Bytes: limit.Bytes()}
}

// Fault words an error of the trusted code about a claim that pequiv has made itself.
func Fault(err error, limit memory.Limit) error {
	if refusal, ok := errors.AsType[*claim.BudgetError](err); ok {
		return &memory.Error{Need: min(refusal.Bytes, math.MaxInt64), Limit: limit}
	}
	if err == nil || unfinished.Reason(err) != "" {
		return err
	}
	return fmt.Errorf("the checker rejects what the search found (%w); this is a fault in pequiv, please report it", err)
}
