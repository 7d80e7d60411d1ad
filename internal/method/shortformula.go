package method

import (
	"context"
	"errors"
	"sync"

	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/method/formulas"
	"github.com/pequiv/pequiv/internal/method/guess"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// The prover accounts for each of its steps as memory, so these bound its work alike on every machine.
var proofBytes = map[decide.Method]int64{decide.ByAutomaton: 128 << 20, decide.ByPeriod: 64 << 20, decide.BySectors: 4 << 20}

// ShortFormula is [guess.Find] with the prover as its judge.
func ShortFormula(ctx context.Context, s guess.Subject, means decide.Means) (*guess.Result, error) {
	basis := sync.OnceValue(func() decide.Form { return cheapestBasis(ctx, s.Game, s.Form, means) })
	return guess.Find(ctx, s, means, func(f expr.Formula) (decide.Finding, error) {
		bounded := means
		bounded.Engine.MaxMemory = min(int64(means.Limit().Bytes()), proofBytes[basis().Method()])
		found, err := formulas.Prove(ctx, basis(), f, bounded)
		if memory.Exceeded(err) || errors.Is(err, claim.ErrUnreadable) {
			return decide.Finding{}, nil
		}
		if found.Proof != nil {
			found.Proof.Limit = means.Limit()
		}
		return found, err
	})
}
