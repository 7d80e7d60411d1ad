package census

import (
	"cmp"
	"context"
	"math"
	"path/filepath"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/unfinished"
	"github.com/pequiv/pequiv/search"
)

// A forest is a union-find structure whose roots are the smallest members.
type forest map[member]member

func (f forest) root(m member) member {
	if parent, ok := f[m]; ok {
		f[m] = f.root(parent)
		return f[m]
	}
	return m
}

func (f forest) join(p proof) {
	if a, b := f.root(p.A), f.root(p.B); a != b {
		f[max(a, b)] = min(a, b)
	}
}

// A classifier works on one bucket.
type classifier struct {
	*population
	Config
	*record
	classes forest
	gaveUp  bool // the solver has, in this run
}

// firstEffort is enough for nearly all pairs, so one pass settles those.
const firstEffort = 2

// classify carries on from an earlier record, if there is one. It raises the
// effort a round at a time, so the result is the same in one run as in several.
func (p *population) classify(ctx context.Context, b *bucket, earlier *record, config Config) (*record, error) {
	c := &classifier{population: p, Config: config, record: &record{Bucket: b.members[0], Certs: config.Certs}, classes: forest{}}
	c.Search.Engine.Threads = 1
	c.Search.Engine.Progress = nil
	if earlier != nil {
		*c.record = *earlier
		c.record.Certs = earlier.Certs && config.Certs
		for _, proof := range c.Proofs {
			c.classes.join(proof)
		}
	} else {
		const positions = 1 << 18
		side := max(2, int(math.Round(math.Pow(positions, 1/float64(p.family.Heaps)))))
		groups, err := c.split(ctx, b.members, game.Cube(p.family.Heaps, side))
		if err != nil {
			return nil, err
		}
		c.Groups = groups
	}
	c.Search.Effort = c.record.Effort
	for c.Search.Effort < c.Config.Effort && c.open() > 0 {
		c.Search.Effort = min(max(c.Search.Effort+1, firstEffort), c.Config.Effort)
		if err := c.round(ctx); err != nil {
			return nil, err
		}
		if !c.gaveUp {
			c.record.Effort = c.Search.Effort
		}
	}
	c.Partings = latest(c.Partings)
	return c.record, nil
}

// round attacks every group once, with the effort of c.Search.
func (c *classifier) round(ctx context.Context) error {
	pending := c.Groups
	c.Groups = nil
	for len(pending) > 0 {
		parts, err := c.merge(ctx, pending[0])
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		pending = slices.Concat(parts, pending[1:])
	}
	return nil
}

// split returns the groups of members that agree on w, and notes the partings.
func (c *classifier) split(ctx context.Context, members []member, w game.Window) ([][]member, error) {
	var s sorting
	err := c.sortApart(ctx, members, within(w, c.Search.Engine), &s)
	c.Partings = append(c.Partings, s.partings...)
	return s.groups, err
}

// merge tries to join each class of a group to an earlier one. If it finds a
// difference instead, it returns the parts that the group falls into.
func (c *classifier) merge(ctx context.Context, group []member) ([][]member, error) {
	for i, m := range group {
		if i == 0 || c.classes.root(m) != m {
			continue
		}
		pairs, err := c.nearestPairs(ctx, group, i)
		if err != nil {
			return nil, err
		}
		for _, pair := range pairs {
			result, err := c.prove(ctx, pair)
			if err != nil {
				return nil, err
			}
			if result.Verdict == search.Differ {
				return c.split(ctx, group, game.Cube(c.family.Heaps, slices.Max(result.Position)+1))
			}
			if result.Verdict == search.Equivalent {
				if err := c.keep(ctx, pair, result); err != nil {
					return nil, err
				}
				break
			}
		}
	}
	c.Groups = append(c.Groups, group)
	return nil, nil
}

// prove returns an error if the attempt was interrupted, as its effort was then not spent.
func (c *classifier) prove(ctx context.Context, pair proof) (search.Equivalence, error) {
	result, err := search.Prove(ctx, c.game(pair.A), c.game(pair.B), c.Search)
	switch result.Reason {
	case unfinished.Reason(unfinished.ErrGaveUp):
		c.gaveUp = true
	case unfinished.Reason(context.Canceled): // a signal may reach the solver first, or alone
		return result, cmp.Or(ctx.Err(), context.Canceled)
	}
	return result, cmp.Or(ctx.Err(), err)
}

func (c *classifier) keep(ctx context.Context, p proof, result search.Equivalence) error {
	switch {
	case result.Proof.Cycle != nil:
		p.By = byPeriod
	case result.Proof.Lemmas > 0:
		p.By = byLemmas
	default:
		p.By = byInduction
	}
	c.classes.join(p)
	c.Proofs = append(c.Proofs, p)
	if c.Config.Certs {
		return result.Certificate.Write(ctx, filepath.Join(c.Dir, certsFolder, p.folder()))
	}
	return nil
}

// nearestPairs pairs the class of group[i] with earlier classes. Games with
// nearly the same moves are the easiest to prove equivalent.
func (c *classifier) nearestPairs(ctx context.Context, group []member, i int) ([]proof, error) {
	const mostPartners = 2048
	own := group[i : i+1]
	tries := 1
	if c.Search.Effort > firstEffort {
		own = slices.DeleteFunc(slices.Clone(group[i:]), func(m member) bool { return c.classes.root(m) != group[i] })
		tries = 2
	}
	distance := func(p proof) int {
		a, b := c.members[p.A], c.members[p.B]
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
