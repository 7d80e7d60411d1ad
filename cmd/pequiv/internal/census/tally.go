package census

import (
	"context"
	"slices"
)

// A tally is the findings of all buckets and of their mirror images.
type tally struct {
	firsts   []member          // for each game, one of its class that is no later; the first for itself
	joinedBy []uint8           // for each game, its place among the deciders
	deciders []Decider         // byWindow, which joins none, and then those that have come up
	holdouts map[member]member // to the first game that it may be equivalent to
	unsolved map[member]bool   // by the first game of the class
	numbers  []int32           // of each game's class, from 1
	count    int               // of classes
}

func (p *population) tally(ctx context.Context, done progress) (*tally, error) {
	t := &tally{firsts: make([]member, p.games()), joinedBy: make([]uint8, p.games()), deciders: []Decider{byWindow},
		holdouts: map[member]member{}, unsolved: map[member]bool{}, numbers: make([]int32, p.games())}
	for m := range t.firsts {
		t.firsts[m] = member(m)
	}
	for _, b := range p.buckets {
		r := done[b.members[0]]
		for i, image := range p.images(b) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			t.add(r, image, i > 0)
		}
	}
	for m := range member(p.games()) {
		if err := stopped(ctx, int(m)); err != nil {
			return nil, err
		}
		if first := t.first(m); first != m {
			t.numbers[m] = t.numbers[first]
			continue
		}
		t.count++
		t.numbers[m] = int32(t.count)
	}
	return t, nil
}

// first returns the first game of a class.
func (t *tally) first(m member) member {
	for t.firsts[m] != m {
		t.firsts[m] = t.firsts[t.firsts[m]]
		m = t.firsts[m]
	}
	return m
}

// firstOfGroup returns the first game that is not known to differ from m.
func (t *tally) firstOfGroup(m member) member {
	if first, held := t.holdouts[t.first(m)]; held {
		return first
	}
	return t.first(m)
}

func (t *tally) add(r *record, image func(member) member, mirrored bool) {
	proofs := slices.Clone(r.Proofs)
	for i, p := range proofs {
		if mirrored {
			proofs[i] = proof{A: image(p.A), B: image(p.B), By: bySymmetry}
		}
		a, b := t.first(proofs[i].A), t.first(proofs[i].B)
		t.firsts[max(a, b)] = min(a, b)
	}
	t.credit(proofs)
	for _, m := range r.Unsolved {
		t.unsolved[t.first(image(m))] = true
	}
	if r.open() == 0 {
		return
	}
	for _, group := range r.Groups {
		var firsts []member
		for _, m := range group {
			firsts = append(firsts, t.first(image(m)))
		}
		slices.Sort(firsts)
		for _, first := range slices.Compact(firsts)[1:] {
			t.holdouts[first] = firsts[0]
		}
	}
}

// credit gives each game the decider of the proof that leads from it towards
// the first game of its class. It works outwards from there.
func (t *tally) credit(proofs []proof) {
	reached := func(m member) bool { return t.firsts[m] == m || t.joinedBy[m] != 0 }
	for before := -1; len(proofs) != before; {
		before = len(proofs)
		proofs = slices.DeleteFunc(proofs, func(p proof) bool {
			switch {
			case reached(p.A) && !reached(p.B):
				t.joinedBy[p.B] = t.place(p.By)
			case reached(p.B) && !reached(p.A):
				t.joinedBy[p.A] = t.place(p.By)
			}
			return reached(p.A)
		})
	}
}

func (t *tally) place(by Decider) uint8 {
	if !slices.Contains(t.deciders, by) {
		t.deciders = append(t.deciders, by)
	}
	return uint8(slices.Index(t.deciders, by))
}

// A status is a game's part in its class.
type status string

const (
	representative status = "representative"
	equivalent     status = "equivalent"
	holdout        status = "holdout"
)

func (t *tally) standing(m member) (status, Decider) {
	if t.firsts[m] != m {
		return equivalent, t.deciders[t.joinedBy[m]]
	}
	if _, held := t.holdouts[m]; held {
		return holdout, undecided
	}
	return representative, byWindow
}
