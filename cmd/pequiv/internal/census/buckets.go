package census

// Games are first sorted into buckets by their fingerprints. That is the only
// work that every shard repeats. Buckets are independent, so they are the unit
// of work; of those that are mirror images under swapping heaps, only one is
// worked on.

import (
	"context"
	"maps"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
)

// A bucket is the members with one fingerprint, in ascending order.
type bucket struct {
	members []member
	mirrors uint32 // a bit for one symmetry to each other bucket that is its image
}

// A lineUp is all members, each beside its fingerprint.
type lineUp struct {
	prints  []fingerprint
	members []member
}

func (p *population) fillBuckets(ctx context.Context, threads int) error {
	f, err := p.newFingerprinter(ctx)
	if err != nil {
		return err
	}
	l := lineUp{members: make([]member, p.games())}
	if l.prints, err = f.all(ctx, threads); err != nil {
		return err
	}
	for m := range l.members {
		l.members[m] = member(m)
	}
	if err := l.sort(ctx); err != nil {
		return err
	}
	if p.partings, err = l.partings(ctx, f); err != nil {
		return err
	}
	if err := p.findSymmetries(ctx); err != nil {
		return err
	}
	if err := p.takeBuckets(ctx, l); err != nil {
		return err
	}
	return p.orderBuckets(ctx)
}

// sort orders by fingerprint and then by member. It parts the line at the first
// bit in which any two differ, as a comparison would mostly repeat a common start.
func (l lineUp) sort(ctx context.Context) error {
	if len(l.prints) < 2 {
		return nil
	}
	if len(l.prints) >= stride && ctx.Err() != nil {
		return ctx.Err()
	}
	var varies fingerprint
	for _, f := range l.prints {
		varies[0] |= f[0] ^ l.prints[0][0]
		varies[1] |= f[1] ^ l.prints[0][1]
	}
	bit := varies.firstDifference(fingerprint{})
	if bit == fingerprintBits {
		slices.Sort(l.members)
		return nil
	}
	word, shift := bit/64, 63-bit%64
	zeros := 0
	for i, f := range l.prints { // swapping always is quicker than a branch
		l.prints[i], l.prints[zeros] = l.prints[zeros], f
		l.members[i], l.members[zeros] = l.members[zeros], l.members[i]
		zeros += int(^f[word] >> shift & 1)
	}
	if err := (lineUp{l.prints[:zeros], l.members[:zeros]}).sort(ctx); err != nil {
		return err
	}
	return lineUp{l.prints[zeros:], l.members[zeros:]}.sort(ctx)
}

// run returns the members of a sorted line that have the fingerprint at start, from there on.
func (l lineUp) run(start int) []member {
	end := start + 1
	for end < len(l.prints) && l.prints[end] == l.prints[start] {
		end++
	}
	return l.members[start:end:end]
}

// partings looks only at neighbours, as those share the longest starts.
func (l lineUp) partings(ctx context.Context, f *fingerprinter) ([]parting, error) {
	var partings []parting
	last := 0  // the place among the positions that a parting must reach to be kept
	start := 0 // of the run before
	for i := 1; i < len(l.prints); i++ {
		if err := stopped(ctx, i); err != nil {
			return nil, err
		}
		bit := l.prints[start].firstDifference(l.prints[i])
		if bit == fingerprintBits {
			continue
		}
		a, b := l.members[start], l.members[i]
		start = i
		if bit < last*f.digits {
			continue
		}
		partings = append(partings, parting{min(a, b), max(a, b), f.positions[bit/f.digits]})
		if len(partings) == stride {
			partings = latest(partings)
			last, _ = slices.BinarySearchFunc(f.positions, partings[keptPartings-1].At, game.Position.Compare)
		}
	}
	return latest(partings), nil
}

// takeBuckets goes through the buckets in order of their second member, or of
// their only one, and takes each that is no image of an earlier one.
func (p *population) takeBuckets(ctx context.Context, l lineUp) error {
	starts := make([]int32, len(l.members)) // of each member's run
	leads := make([]bool, len(l.members))
	for start, runs := 0, 0; start < len(l.members); runs++ {
		if err := stopped(ctx, runs); err != nil {
			return err
		}
		run := l.run(start)
		if len(run) > 1 || p.solving { // else a game alone needs no work
			leads[run[min(1, len(run)-1)]] = true
			for _, m := range run {
				starts[m] = int32(start)
			}
		}
		start += len(run)
	}
	taken := make([]bool, len(l.members)) // by start
	for m, leading := range leads {
		if err := stopped(ctx, m); err != nil {
			return err
		}
		if !leading || taken[starts[m]] {
			continue
		}
		taken[starts[m]] = true
		b := bucket{members: l.run(int(starts[m]))}
		for i, s := range p.symmetries {
			if image := starts[p.mirror(member(m), s)]; !taken[image] {
				taken[image] = true
				b.mirrors |= 1 << i
			}
		}
		p.buckets = append(p.buckets, b)
	}
	return nil
}

// orderBuckets puts the largest first, and keeps the order of those of one size.
func (p *population) orderBuckets(ctx context.Context) error {
	places := map[int]int{} // for each size, first how many have it
	for _, b := range p.buckets {
		places[len(b.members)]++
	}
	next := len(p.buckets)
	for _, size := range slices.Sorted(maps.Keys(places)) {
		next -= places[size]
		places[size] = next
	}
	ordered := make([]bucket, len(p.buckets))
	for i, b := range p.buckets {
		if err := stopped(ctx, i); err != nil {
			return err
		}
		ordered[places[len(b.members)]] = b
		places[len(b.members)]++
	}
	p.buckets = ordered
	return nil
}
