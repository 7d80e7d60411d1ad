package census

// Two games part at their smallest difference. Swapping heaps keeps its total,
// but not the order of the positions with that total. So a mirrored pair need
// not part at the mirrored position, and the pair of a mirrored bucket that
// parts latest need not be the image of any that was compared.

import (
	"cmp"
	"context"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/smallest"
)

type parting struct {
	A  member        `json:"a"`
	B  member        `json:"b"`
	At game.Position `json:"at"`
}

// keptPartings is the length of latest.csv.
const keptPartings = 20

// latest keeps the partings that come last, the last first.
func latest(partings []parting) []parting {
	slices.SortFunc(partings, func(p, q parting) int { return cmp.Or(q.At.Compare(p.At), int(p.A-q.A), int(p.B-q.B)) })
	return partings[:min(len(partings), keptPartings)]
}

// A comparer returns the smallest difference of two games, or nil if it sees none.
type comparer func(ctx context.Context, a, b member) (game.Position, error)

// within sees the differences of games that differ in w.
func (p *population) within(w game.Window, o engine.Options) comparer {
	return func(ctx context.Context, a, b member) (game.Position, error) {
		return smallest.Anywhere(w, func(w game.Window) (game.Position, error) {
			return engine.FirstDifference(ctx, p.game(a), p.game(b), w, o)
		})
	}
}

// surely is for games that are known to differ, most likely by that total.
func (p *population) surely(total int, o engine.Options) comparer {
	return func(ctx context.Context, a, b member) (game.Position, error) {
		for total := total; ; total += 1 + total/2 {
			at, err := p.within(smallest.UpTo(p.Space.Heaps, total), o)(ctx, a, b)
			if at != nil || err != nil {
				return at, err
			}
		}
	}
}

// A sorting is the groups of two or more that show no difference, and the
// partings that divide them. Any two members part where one of these pairs does.
type sorting struct {
	groups   [][]member
	partings []parting
}

// sortApart sorts members by where they part from the first of them, and then
// each of those sets in the same way.
func sortApart(ctx context.Context, members []member, compare comparer, into *sorting) error {
	if len(members) < 2 {
		return nil
	}
	alike := []member{members[0]}
	byPlace := map[string][]member{}
	var places []string
	for _, m := range members[1:] {
		at, err := compare(ctx, members[0], m)
		if err := cmp.Or(ctx.Err(), err); err != nil {
			return err
		}
		if at == nil {
			alike = append(alike, m)
			continue
		}
		place := arith.Key(at)
		if byPlace[place] == nil {
			places = append(places, place)
			into.partings = append(into.partings, parting{members[0], m, at})
		}
		byPlace[place] = append(byPlace[place], m)
	}
	if len(alike) > 1 {
		into.groups = append(into.groups, alike)
	}
	for _, place := range places {
		if err := sortApart(ctx, byPlace[place], compare, into); err != nil {
			return err
		}
	}
	return nil
}

// latestPartings finds the partings that come last in the whole family. The
// records tell which buckets have late ones; those and their mirror images are
// sorted anew, the latest first, until no other can reach the list.
func (p *population) latestPartings(ctx context.Context, done progress, o engine.Options) ([]parting, error) {
	type lateBucket struct {
		bucket
		total int
	}
	var late []lateBucket
	for _, b := range p.buckets {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if known := done[b.members[0]].Partings; len(known) > 0 {
			late = append(late, lateBucket{b, known[0].At.Total()})
		}
	}
	if err := sortUnlessStopped(ctx, late, func(a, b lateBucket) int { return b.total - a.total }); err != nil {
		return nil, err
	}
	o.Progress = nil
	found := sorting{partings: slices.Clone(p.partings)}
	for _, b := range late {
		if len(found.partings) == keptPartings && b.total < found.partings[keptPartings-1].At.Total() {
			break
		}
		for _, image := range p.images(b.bucket) {
			firsts := distinct(b.members, done[b.members[0]].Groups, image)
			if err := sortApart(ctx, firsts, p.surely(b.total, o), &found); err != nil {
				return nil, err
			}
		}
		found.partings = latest(found.partings)
	}
	return found.partings, nil
}

// distinct takes the image of a bucket, and keeps only the first of each group.
func distinct(members []member, groups [][]member, image func(member) member) []member {
	var firsts []member
	grouped := map[member]bool{}
	for _, group := range groups {
		first := image(group[0])
		for _, m := range group {
			grouped[m] = true
			first = min(first, image(m))
		}
		firsts = append(firsts, first)
	}
	for _, m := range members {
		if !grouped[m] {
			firsts = append(firsts, image(m))
		}
	}
	slices.Sort(firsts)
	return firsts
}
