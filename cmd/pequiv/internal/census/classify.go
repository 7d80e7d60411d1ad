package census

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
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

// join reports whether the proof joins two classes that were apart.
func (f forest) join(p proof) bool {
	a, b := f.root(p.A), f.root(p.B)
	if a != b {
		f[max(a, b)] = min(a, b)
	}
	return a != b
}

// A classifier works on one bucket.
type classifier struct {
	*population
	*record
	options    search.Options
	dir        string
	keepsCerts bool
	classes    forest
	gaveUp     bool // the solver has, in this run
}

// firstEffort is enough for nearly all pairs, so where only pairs are proved, one pass settles those.
const firstEffort = 2

// classify carries on from an earlier record, if there is one. It raises the
// effort a round at a time, so the result is the same in one run as in several.
func (p *population) classify(ctx context.Context, b bucket, earlier *record, config Config) (*record, error) {
	c := &classifier{population: p, options: config.Search, dir: config.Dir, keepsCerts: config.Certs, classes: forest{}}
	c.options.Engine.Threads = 1
	c.options.Engine.Progress = nil
	if err := c.start(ctx, b, earlier); err != nil {
		return nil, err
	}
	resumed := c.Effort > 0
	for effort := c.Effort; effort < config.Effort && c.open() > 0; resumed = false {
		effort++
		if !c.hasClasses() {
			effort = min(max(effort, firstEffort), config.Effort)
		}
		r := c.roundAt(effort)
		if resumed { // the record may be from a release that sought no closed forms
			r = r.afresh()
		}
		if err := c.attack(ctx, r); err != nil {
			return nil, err
		}
		if !c.gaveUp {
			c.Effort = effort
		}
	}
	if c.solving && c.wantsSolving(config.Effort) {
		return c.record, c.solve(ctx, b.members, config.Effort)
	}
	return c.record, nil
}

// start takes up an earlier record, or else makes the first groups.
func (c *classifier) start(ctx context.Context, b bucket, earlier *record) (err error) {
	c.record = &record{Bucket: b.members[0], Certs: c.keepsCerts}
	switch {
	case earlier != nil:
		*c.record = *earlier
		c.Certs = earlier.Certs && c.keepsCerts
		c.Proofs = slices.Clone(c.Proofs)
		for _, proof := range c.Proofs {
			c.classes.join(proof)
		}
	case len(b.members) == 1:
	case c.Space.Heaps == 2:
		c.Groups, err = c.refine(ctx, b.members)
	default:
		const positions = 1 << 18
		side := max(2, int(math.Round(math.Pow(positions, 1/float64(c.Space.Heaps)))))
		c.Groups, err = c.split(ctx, b.members, game.Cube(c.Space.Heaps, side))
	}
	return err
}

// attack gives every open group one round.
func (c *classifier) attack(ctx context.Context, r round) error {
	groups := c.Groups
	c.Groups = nil
	for _, group := range groups {
		if err := c.attackGroup(ctx, group, r); err != nil {
			return err
		}
	}
	return nil
}

// attackGroup adds the group, or the parts that it falls into, to the record.
func (c *classifier) attackGroup(ctx context.Context, group []member, r round) (err error) {
	var parts [][]member
	if r.upTo > 0 && !c.joined(group) {
		group, parts, err = c.byClass(ctx, group, r.from, r.upTo)
	}
	for _, a := range c.attacks(r) {
		if err == nil && !c.joined(group) {
			var split [][]member
			group, split, err = c.byPairs(ctx, group, a)
			parts = append(parts, split...)
		}
	}
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return err
	}
	if len(group) > 1 {
		c.Groups = append(c.Groups, group)
	}
	for _, part := range parts {
		if err := c.attackGroup(ctx, part, r.afresh()); err != nil {
			return err
		}
	}
	return nil
}

// joined reports whether a group is one class.
func (c *classifier) joined(group []member) bool {
	return !slices.ContainsFunc(group, func(m member) bool { return c.classes.root(m) != group[0] })
}

// split returns the groups of members that agree on w, and notes the partings.
func (c *classifier) split(ctx context.Context, members []member, w game.Window) ([][]member, error) {
	var s sorting
	err := sortApart(ctx, members, c.within(w, c.options.Engine), &s)
	c.note(s.partings...)
	return s.groups, err
}
