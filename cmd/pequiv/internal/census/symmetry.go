package census

import (
	"cmp"
	"context"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
)

// A symmetry is a permutation of the heaps, as it acts on candidates and positions.
type symmetry struct{ moves, positions []int }

func (s *symmetry) fingerprint(f fingerprint) (image fingerprint) {
	for i, to := range s.positions {
		if f.has(i) {
			image.set(to)
		}
	}
	return image
}

func (p *population) symmetries(ctx context.Context, positions []game.Position) ([]*symmetry, error) {
	const mostHeaps = 4 // beyond that there are too many to be worth it
	heaps := p.family.Heaps
	if heaps > mostHeaps {
		return nil, nil
	}
	var all []*symmetry
	for order := range game.Cube(heaps, heaps).Positions() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if len(slices.Compact(slices.Sorted(slices.Values(order)))) == heaps {
			all = append(all, &symmetry{permuted(p.candidates, order), permuted(positions, order)})
		}
	}
	return all, nil
}

// permuted says where each vector goes when its entries are taken in that order.
func permuted[V ~[]int](vectors []V, order []int) []int {
	index := indexOf(vectors)
	images := make([]int, len(vectors))
	image := make([]int, len(order))
	for i, v := range vectors {
		for j, from := range order {
			image[j] = v[from]
		}
		images[i] = index[arith.Key(image)]
	}
	return images
}

// images returns the maps from a bucket to itself, and then to each of its mirror images.
func (p *population) images(b *bucket) []func(member) member {
	images := []func(member) member{func(m member) member { return m }}
	for _, s := range b.mirrors {
		images = append(images, func(m member) member { return p.mirror(m, s) })
	}
	return images
}

// mirror returns the image of a member under a symmetry.
func (p *population) mirror(m member, s *symmetry) member {
	image := make([]int, len(p.members[m]))
	for i, c := range p.members[m] {
		image[i] = s.moves[c]
	}
	slices.Sort(image)
	i, _ := slices.BinarySearchFunc(p.members, image, func(a, b []int) int { return cmp.Or(len(a)-len(b), slices.Compare(a, b)) })
	return member(i)
}
