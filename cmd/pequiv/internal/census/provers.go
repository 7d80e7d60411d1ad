package census

import (
	"cmp"
	"context"
	"errors"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/rules"
	"github.com/pequiv/pequiv/internal/unfinished"
	"github.com/pequiv/pequiv/search"
)

// A prover makes one attempt at a pair.
type prover func(ctx context.Context, pair proof) (finding, error)

// A finding has a certificate, a difference, or neither.
type finding struct {
	by          Decider
	certificate certificate
	difference  game.Position
}

func deciderOf(method search.Method, lemmas int) Decider {
	if lemmas > 0 {
		return byLemmas
	}
	return Decider(method)
}

// attacks are those of a round, in their order.
func (c *classifier) attacks(r round) (attacks []attack) {
	for _, t := range r.turns {
		attacks = append(attacks, attack{c.byTurn(t), 1, r.patience})
	}
	switch {
	case r.proof > firstEffort:
		attacks = append(attacks, attack{c.byProve(r.proof), 2, r.patience})
	case r.proof > 0:
		attacks = append(attacks, attack{c.byProve(r.proof), 1, r.patience})
	}
	return attacks
}

func (c *classifier) byTurn(t turn) prover {
	means := decide.Means{Engine: c.options.Engine, Solver: c.options.Solver}
	return func(ctx context.Context, pair proof) (finding, error) {
		p := decide.Pair{A: c.game(pair.A), B: c.game(pair.B), Means: means}
		if !t.Takes(rules.Of(p.A, p.B)) {
			return finding{}, nil
		}
		found, err := t.Decider(p)(ctx, t.round)
		if found.Proof == nil {
			if errors.Is(err, unfinished.ErrGaveUp) {
				c.gaveUp, err = true, nil
			}
			return finding{difference: found.Difference}, cmp.Or(ctx.Err(), memory.Unless(err))
		}
		lemmas := 0
		if found.Proof.Induction != nil {
			lemmas = len(found.Proof.Induction.Lemmas)
		}
		return finding{by: deciderOf(search.Method(found.Proof.Method), lemmas), certificate: found.Proof}, nil
	}
}

// byProve returns an error if an attempt was interrupted, as its effort was then not spent.
func (c *classifier) byProve(effort int) prover {
	o := c.options
	o.Effort = effort
	return func(ctx context.Context, pair proof) (finding, error) {
		result, err := search.Prove(ctx, c.game(pair.A), c.game(pair.B), o)
		switch cause := unfinished.CauseOf(result); {
		case errors.Is(cause, unfinished.ErrGaveUp):
			c.gaveUp = true
		case errors.Is(cause, context.Canceled): // a signal may reach the solver first, or alone
			err = context.Canceled
		}
		found := finding{difference: result.Position}
		if result.Verdict == search.Equivalent {
			found = finding{by: deciderOf(result.Proof.Method, result.Proof.Lemmas), certificate: result.Certificate}
		}
		return found, cmp.Or(ctx.Err(), err)
	}
}
