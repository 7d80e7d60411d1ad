package guess

import (
	"context"
	"errors"

	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/method/formulas"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// Proved is [Find] with the prover as its judge. The prover accounts for each of its steps
// as memory, so a small limit bounds its work alike on every machine.
func Proved(ctx context.Context, s Subject, means decide.Means) (*Result, error) {
	bounded := means
	bounded.Engine.MaxMemory = min(int64(means.Limit().Bytes()), effortFor(s.Game.Heaps()).proofBytes)
	return Find(ctx, s, means, func(f expr.Formula) (decide.Finding, error) {
		found, err := formulas.Prove(ctx, s.Form, f, bounded)
		if memory.Exceeded(err) || errors.Is(err, claim.ErrUnreadable) {
			return decide.Finding{}, nil
		}
		if found.Proof != nil {
			found.Proof.Limit = means.Limit()
		}
		return found, err
	})
}
