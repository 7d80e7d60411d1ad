package census

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/unfinished"
	"github.com/pequiv/pequiv/search"
)

// byPairs tries to join each class of a group to an earlier one, and returns the
// group. If it finds a difference instead, it returns the parts that it falls into.
func (c *classifier) byPairs(ctx context.Context, group []member, r round) (whole []member, parts [][]member, err error) {
	c.options.Effort = r.proof
	failures := 0
	for i := 1; i < len(group) && failures < r.patience; i++ {
		if c.classes.root(group[i]) != group[i] {
			continue
		}
		result, err := c.joinEarlier(ctx, group, i)
		switch {
		case err != nil:
			return nil, nil, err
		case result.Verdict == search.Differ:
			parts, err = c.split(ctx, group, game.Cube(c.Space.Heaps, slices.Max(result.Position)+1))
			return nil, parts, err
		case result.Verdict == search.Equivalent:
			failures = 0
		default:
			failures++
		}
	}
	return group, nil, nil
}

// joinEarlier compares the class of group[i] with earlier ones, until there is a verdict.
func (c *classifier) joinEarlier(ctx context.Context, group []member, i int) (result search.Equivalence, err error) {
	pairs, err := c.nearestPairs(ctx, group, i)
	for _, pair := range pairs {
		result, err = c.prove(ctx, pair)
		if err != nil || result.Verdict == search.Differ {
			break
		}
		if result.Verdict == search.Equivalent {
			return result, c.keep(ctx, pair, result)
		}
	}
	return result, err
}

// prove returns an error if the attempt was interrupted, as its effort was then not spent.
func (c *classifier) prove(ctx context.Context, pair proof) (search.Equivalence, error) {
	result, err := search.Prove(ctx, c.game(pair.A), c.game(pair.B), c.options)
	switch cause := unfinished.CauseOf(result); {
	case errors.Is(cause, unfinished.ErrGaveUp):
		c.gaveUp = true
	case errors.Is(cause, context.Canceled): // a signal may reach the solver first, or alone
		return result, cmp.Or(ctx.Err(), context.Canceled)
	}
	return result, cmp.Or(ctx.Err(), err)
}

func (c *classifier) keep(ctx context.Context, p proof, result search.Equivalence) error {
	p.By = Decider(result.Proof.Method)
	if result.Proof.Lemmas > 0 {
		p.By = byLemmas
	}
	c.classes.join(p)
	c.Proofs = append(c.Proofs, p)
	return c.store(ctx, result.Certificate, p.folder())
}

// nearestPairs pairs the class of group[i] with earlier classes. Games with
// nearly the same moves are the easiest to prove equivalent.
func (c *classifier) nearestPairs(ctx context.Context, group []member, i int) ([]proof, error) {
	const mostPartners = 2048
	own := group[i : i+1]
	tries := 1
	if c.options.Effort > firstEffort {
		own = slices.DeleteFunc(slices.Clone(group[i:]), func(m member) bool { return c.classes.root(m) != group[i] })
		tries = 2
	}
	a, b := make(choice, usualMoves), make(choice, usualMoves)
	distance := func(p proof) int {
		a, b = c.choice(p.A, a), c.choice(p.B, b)
		apart := len(a) + len(b)
		for _, move := range a {
			if slices.Contains(b, move) {
				apart -= 2
			}
		}
		return apart
	}
	var best []proof
	for _, partner := range group[:min(len(group), mostPartners)] {
		if partner > own[len(own)-1] && tries == 1 || c.classes.root(partner) >= group[i] {
			continue
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, m := range own {
			pair := proof{A: min(partner, m), B: max(partner, m)}
			at, _ := slices.BinarySearchFunc(best, distance(pair)+1, func(p proof, d int) int { return distance(p) - d })
			best = slices.Insert(best, at, pair)
			best = best[:min(len(best), tries)]
		}
	}
	return best, nil
}
