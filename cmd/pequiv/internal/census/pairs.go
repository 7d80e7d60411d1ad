package census

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
)

// An attack is a way to join the classes of a group pair by pair.
type attack struct {
	prover
	// partners is how many pairs are tried for a class.
	partners int
	// patience is how many classes in a row may fail to join before the group is left.
	patience int
}

// byPairs tries to join each class of a group to an earlier one, and returns the
// group. If it finds a difference instead, it returns the parts that it falls into.
func (c *classifier) byPairs(ctx context.Context, group []member, a attack) (whole []member, parts [][]member, err error) {
	failures := 0
	for i := 1; i < len(group) && failures < a.patience; i++ {
		if c.classes.root(group[i]) != group[i] {
			continue
		}
		found, err := c.joinEarlier(ctx, group, i, a)
		switch {
		case err != nil:
			return nil, nil, err
		case found.difference != nil:
			parts, err = c.split(ctx, group, game.Cube(c.Space.Heaps, slices.Max(found.difference)+1))
			return nil, parts, err
		case found.certificate != nil:
			failures = 0
		default:
			failures++
		}
	}
	return group, nil, nil
}

// joinEarlier compares the class of group[i] with earlier ones, until there is a verdict.
func (c *classifier) joinEarlier(ctx context.Context, group []member, i int, a attack) (found finding, err error) {
	pairs, err := c.nearestPairs(ctx, group, i, a.partners)
	for _, pair := range pairs {
		found, err = a.prover(ctx, pair)
		if err != nil || found.difference != nil {
			break
		}
		if found.certificate != nil {
			pair.By = found.by
			c.classes.join(pair)
			c.Proofs = append(c.Proofs, pair)
			return found, c.store(ctx, found.certificate, pair.folder())
		}
	}
	return found, err
}

// nearestPairs pairs the class of group[i] with earlier classes. Games with
// nearly the same moves are the easiest to prove equivalent.
func (c *classifier) nearestPairs(ctx context.Context, group []member, i, tries int) ([]proof, error) {
	const mostPartners = 2048
	own := group[i : i+1]
	if tries > 1 {
		own = slices.DeleteFunc(slices.Clone(group[i:]), func(m member) bool { return c.classes.root(m) != group[i] })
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
