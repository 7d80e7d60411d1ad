package census

import (
	"cmp"
	"context"
	"slices"
)

// A tally is the findings of all buckets and of their mirror images.
type tally struct {
	classes  forest
	proofs   map[member][]proof // by either end
	holdouts map[member]member  // to the first game that it may be equivalent to
	deciders map[member]Decider // of the games that are not the first of their class
	numbers  []int              // of each game's class, from 1
	count    int                // of classes
}

func (p *population) tally(ctx context.Context, done progress) (*tally, error) {
	t := &tally{classes: forest{}, proofs: map[member][]proof{}, holdouts: map[member]member{}, deciders: map[member]Decider{}}
	for _, b := range p.buckets {
		var by Decider // the first image is the bucket itself
		for _, image := range p.images(b) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			t.add(done[b.members[0]], image, by)
			by = bySymmetry
		}
	}
	t.numbers = make([]int, len(p.members))
	for m := range member(len(p.members)) {
		if err := stopped(ctx, int(m)); err != nil {
			return nil, err
		}
		if root := t.classes.root(m); root != m {
			t.numbers[m] = t.numbers[root]
			continue
		}
		t.count++
		t.numbers[m] = t.count
		t.spread(m, m)
	}
	return t, nil
}

func (t *tally) add(r *record, image func(member) member, by Decider) {
	for _, original := range r.Proofs {
		p := proof{image(original.A), image(original.B), cmp.Or(by, original.By)}
		t.classes.join(p)
		t.proofs[p.A] = append(t.proofs[p.A], p)
		t.proofs[p.B] = append(t.proofs[p.B], p)
	}
	for _, group := range r.Groups {
		var roots []member
		for _, m := range group {
			roots = append(roots, t.classes.root(image(m)))
		}
		slices.Sort(roots)
		for _, root := range slices.Compact(roots)[1:] {
			t.holdouts[root] = roots[0]
		}
	}
}

// spread gives each game of a class the decider of the proof that leads from it
// towards the class's first game.
func (t *tally) spread(first, from member) {
	for _, p := range t.proofs[from] {
		other := p.A + p.B - from
		if _, seen := t.deciders[other]; !seen && other != first {
			t.deciders[other] = p.By
			t.spread(first, other)
		}
	}
}

// A status is a game's part in its class.
type status string

const (
	representative status = "representative"
	equivalent     status = "equivalent"
	holdout        status = "holdout"
)

func (t *tally) standing(m member) (status, Decider) {
	if by, joined := t.deciders[m]; joined {
		return equivalent, by
	}
	if _, held := t.holdouts[m]; held {
		return holdout, undecided
	}
	return representative, byWindow
}
