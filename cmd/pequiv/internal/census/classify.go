package census

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/smallest"
	"github.com/pequiv/pequiv/search"
)

// A Decider is the method that settled a game's class.
type Decider string

const (
	byWindow    Decider = "window" // the engine tells it from every other class
	byInduction Decider = "induction"
	byLemmas    Decider = "lemmas"
	byPeriod    Decider = "period"
	bySymmetry  Decider = "symmetry" // the mirror image of a checked proof
	undecided   Decider = "none"
)

// A record is all that is known about a bucket.
type record struct {
	Bucket member `json:"bucket"` // its first member
	Effort int    `json:"effort"`
	Certs  bool   `json:"certs"`
	// Groups are the sets of two or more members that are not known to differ.
	Groups   [][]member `json:"groups"`
	Proofs   []proof    `json:"proofs"`
	Partings []parting  `json:"partings"`
}

// A proof of equivalence has passed the checker.
type proof struct {
	A  member  `json:"a"`
	B  member  `json:"b"`
	By Decider `json:"by"`
}

func (p proof) folder() string { return fmt.Sprintf("%d-%d", p.A+1, p.B+1) }

type parting struct {
	A  member        `json:"a"`
	B  member        `json:"b"`
	At game.Position `json:"at"`
}

// latest keeps the partings that come last.
func latest(partings []parting) []parting {
	const kept = 20
	slices.SortFunc(partings, func(p, q parting) int { return cmp.Or(q.At.Compare(p.At), int(p.A-q.A), int(p.B-q.B)) })
	return partings[:min(len(partings), kept)]
}

// open is the number of merges that a proof could still make.
func (r *record) open() int {
	open := -len(r.Proofs)
	for _, group := range r.Groups {
		open += len(group) - 1
	}
	return open
}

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
	for c.record.Effort < c.Config.Effort && c.open() > 0 {
		c.record.Effort = min(max(c.record.Effort+1, firstEffort), c.Config.Effort)
		c.Search.Effort = c.record.Effort
		pending := c.Groups
		c.Groups = nil
		for len(pending) > 0 {
			parts, err := c.merge(ctx, pending[0])
			if err != nil {
				return nil, err
			}
			pending = slices.Concat(parts, pending[1:])
		}
	}
	c.Partings = latest(c.Partings)
	return c.record, nil
}

// split sorts members by where they first differ from the first of them. Each
// comparison stops at its difference, so the window grows only as needed.
func (c *classifier) split(ctx context.Context, members []member, w game.Window) ([][]member, error) {
	if len(members) < 2 {
		return nil, nil
	}
	pivot := c.game(members[0])
	byPlace := map[string][]member{"": members[:1:1]}
	var places []string
	for _, m := range members[1:] {
		at, err := smallest.Anywhere(w, func(w game.Window) (game.Position, error) {
			return engine.FirstDifference(ctx, pivot, c.game(m), w, c.Search.Engine)
		})
		if err != nil {
			return nil, err
		}
		place := ""
		if at != nil {
			place = at.String()
			if byPlace[place] == nil {
				places = append(places, place)
				c.Partings = append(c.Partings, parting{members[0], m, at})
			}
		}
		byPlace[place] = append(byPlace[place], m)
	}
	var groups [][]member
	if len(byPlace[""]) > 1 {
		groups = append(groups, byPlace[""])
	}
	for _, place := range places {
		more, err := c.split(ctx, byPlace[place], w)
		if err != nil {
			return nil, err
		}
		groups = append(groups, more...)
	}
	return groups, nil
}

// merge tries to join each class of a group to an earlier one. If it finds a
// difference instead, it returns the parts that the group falls into.
func (c *classifier) merge(ctx context.Context, group []member) ([][]member, error) {
	for i, m := range group {
		if i == 0 || c.classes.root(m) != m {
			continue
		}
		for _, pair := range c.nearestPairs(group, i) {
			result, err := search.Prove(ctx, c.game(pair.A), c.game(pair.B), c.Search)
			if err := cmp.Or(ctx.Err(), err); err != nil {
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
func (c *classifier) nearestPairs(group []member, i int) []proof {
	const mostPartners = 2048
	own := group[i : i+1]
	tries := 1
	if c.record.Effort > firstEffort {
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
		for _, m := range own {
			pair := proof{A: min(partner, m), B: max(partner, m)}
			at, _ := slices.BinarySearchFunc(best, distance(pair)+1, func(p proof, d int) int { return distance(p) - d })
			best = slices.Insert(best, at, pair)
			best = best[:min(len(best), tries)]
		}
	}
	return best
}
