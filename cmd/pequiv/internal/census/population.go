package census

// Games are first sorted into buckets by their outcomes on the smallest
// positions. That takes about a microsecond a game, and is the only work that
// every shard repeats. Buckets are independent, so they are the unit of work;
// of those that are mirror images under swapping heaps, only one is worked on.

import (
	"cmp"
	"context"
	"fmt"
	"math/bits"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/search"
)

// A member is a game's place in the family: by number of moves, then lexicographic.
type member int

// A fingerprint has a bit for each of the smallest positions, set for P.
type fingerprint [2]uint64

const fingerprintBits = 128

func (f fingerprint) has(i int) bool { return f[i>>6]>>(i&63)&1 == 1 }
func (f *fingerprint) set(i int)     { f[i>>6] |= 1 << (i & 63) }

// A bucket is the members with one fingerprint, in ascending order.
type bucket struct {
	members []member
	mirrors []*symmetry // one for each other bucket that is its image
}

type population struct {
	family     search.Family
	candidates []game.Move
	members    [][]int   // indices of candidates, ascending
	buckets    []*bucket // those to work on, largest first
	partings   []parting // the latest between buckets
}

func newPopulation(ctx context.Context, f search.Family, limit memory.Limit) (*population, error) {
	candidates, err := f.Candidates()
	if err != nil {
		return nil, err
	}
	most := min(f.Moves, len(candidates))
	size := 0.0
	ways := 1.0
	for k := 1; k <= most; k++ {
		ways *= float64(len(candidates)-k+1) / float64(k)
		size += ways
	}
	if err := limit.Check(size*bytesPerGame(most) + float64(len(candidates))*bytesPerCandidate); err != nil {
		return nil, fmt.Errorf("the family has %.3g games: %w", size, err)
	}
	p := &population{family: f, candidates: candidates, members: make([][]int, 0, int(size)+1)}
	for i := range candidates {
		p.members = append(p.members, []int{i})
	}
	for i := 0; i < len(p.members) && len(p.members[i]) < most; i++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for next := slices.Max(p.members[i]) + 1; next < len(candidates); next++ {
			p.members = append(p.members, slices.Concat(p.members[i], []int{next}))
		}
	}
	return p, p.fillBuckets(ctx)
}

// bytesPerCandidate is for a move, its options and its mirror images.
const bytesPerCandidate = 500

// bytesPerGame is for its moves, and its places in a bucket and in the tally.
func bytesPerGame(moves int) float64 { return max(300, 236+8*float64(moves)) }

func (p *population) game(m member) *game.Game {
	moves := make([]game.Move, len(p.members[m]))
	for i, c := range p.members[m] {
		moves[i] = p.candidates[c]
	}
	g, err := game.New(p.family.Heaps, moves...)
	if err != nil {
		panic(err) // every candidate lowers the total
	}
	return g
}

// smallestPositions takes whole totals, so moves and symmetries stay among them.
func smallestPositions(heaps int) []game.Position {
	var positions []game.Position
	for at := range game.Cube(heaps, fingerprintBits+1).Positions() {
		if len(positions) == fingerprintBits {
			return slices.DeleteFunc(positions, func(q game.Position) bool { return q.Total() == at.Total() })
		}
		positions = append(positions, slices.Clone(at))
	}
	return positions
}

func indexOf[V ~[]int](vectors []V) map[string]int {
	index := make(map[string]int, len(vectors))
	for i, v := range vectors {
		index[arith.Key(v)] = i
	}
	return index
}

// fingerprinter returns a function that applies the recursion to the positions.
func (p *population) fingerprinter(ctx context.Context, positions []game.Position) (func(member) fingerprint, error) {
	index := indexOf(positions)
	options := make([][fingerprintBits]int8, len(p.candidates))
	for c, m := range p.candidates {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for i, at := range positions {
			options[c][i] = -1
			if option, legal := at.After(m); legal {
				options[c][i] = int8(index[arith.Key(option)])
			}
		}
	}
	return func(m member) (f fingerprint) {
		for i := range positions {
			if !slices.ContainsFunc(p.members[m], func(c int) bool { return options[c][i] >= 0 && f.has(int(options[c][i])) }) {
				f.set(i)
			}
		}
		return f
	}, nil
}

func (p *population) fillBuckets(ctx context.Context) error {
	positions := smallestPositions(p.family.Heaps)
	fingerprintOf, err := p.fingerprinter(ctx, positions)
	if err != nil {
		return err
	}
	byPrint := map[fingerprint][]member{}
	var shared []fingerprint // a game alone in its bucket needs no work
	for m := range member(len(p.members)) {
		if err := stopped(ctx, int(m)); err != nil {
			return err
		}
		f := fingerprintOf(m)
		byPrint[f] = append(byPrint[f], m)
		if len(byPrint[f]) == 2 {
			shared = append(shared, f)
		}
	}
	p.partings, err = partingsBetween(ctx, byPrint, positions)
	if err != nil {
		return err
	}
	symmetries, err := p.symmetries(ctx, positions)
	if err != nil {
		return err
	}
	taken := map[fingerprint]bool{}
	for i, f := range shared {
		if err := stopped(ctx, i); err != nil {
			return err
		}
		if taken[f] {
			continue
		}
		b := &bucket{members: byPrint[f]}
		taken[f] = true
		for _, s := range symmetries {
			if image := s.fingerprint(f); !taken[image] {
				taken[image] = true
				b.mirrors = append(b.mirrors, s)
			}
		}
		p.buckets = append(p.buckets, b)
	}
	return sortUnlessStopped(ctx, p.buckets, func(a, b *bucket) int {
		return cmp.Or(len(b.members)-len(a.members), int(a.members[1]-b.members[1]))
	})
}

// partingsBetween sorts the fingerprints, which puts those that share the
// longest start next to each other.
func partingsBetween(ctx context.Context, byPrint map[fingerprint][]member, positions []game.Position) ([]parting, error) {
	prints := make([]fingerprint, 0, len(byPrint))
	for f := range byPrint {
		if err := stopped(ctx, len(prints)); err != nil {
			return nil, err
		}
		prints = append(prints, f)
	}
	err := sortUnlessStopped(ctx, prints, func(f, g fingerprint) int {
		return cmp.Or(cmp.Compare(bits.Reverse64(f[0]), bits.Reverse64(g[0])), cmp.Compare(bits.Reverse64(f[1]), bits.Reverse64(g[1])))
	})
	if err != nil {
		return nil, err
	}
	var partings []parting
	last := 0 // the place among the positions that a parting must reach to be kept
	for i := 1; i < len(prints); i++ {
		if err := stopped(ctx, i); err != nil {
			return nil, err
		}
		at := 0
		for prints[i-1].has(at) == prints[i].has(at) {
			at++
		}
		if at < last {
			continue
		}
		a, b := byPrint[prints[i-1]][0], byPrint[prints[i]][0]
		partings = append(partings, parting{min(a, b), max(a, b), positions[at]})
		if len(partings) == stride {
			partings = latest(partings)
			last, _ = slices.BinarySearchFunc(positions, partings[keptPartings-1].At, game.Position.Compare)
		}
	}
	return latest(partings), nil
}
