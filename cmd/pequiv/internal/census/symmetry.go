package census

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
)

// A symmetry is a permutation of the heaps, as it acts on candidates.
type symmetry []int

// findSymmetries lists all but the identity.
func (p *population) findSymmetries(ctx context.Context) error {
	const mostHeaps = 4 // beyond that there are too many to be worth it
	heaps := p.Space.Heaps
	if heaps > mostHeaps || p.List != "" { // a list need not have the images of its games
		return nil
	}
	for order := range game.Cube(heaps, heaps).Positions() {
		if err := ctx.Err(); err != nil {
			return err
		}
		if !slices.IsSorted(order) && len(slices.Compact(slices.Sorted(slices.Values(order)))) == heaps {
			p.symmetries = append(p.symmetries, permuted(p.candidates, order))
		}
	}
	return nil
}

// permuted says where each vector goes when its entries are taken in that order.
func permuted(vectors []game.Move, order []int) symmetry {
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
func (p *population) images(b bucket) []func(member) member {
	images := []func(member) member{func(m member) member { return m }}
	for i, s := range p.symmetries {
		if b.mirrors>>i&1 == 1 {
			images = append(images, func(m member) member { return p.mirror(m, s) })
		}
	}
	return images
}

// mirror returns the image of a member under a symmetry.
func (p *population) mirror(m member, s symmetry) member {
	image := p.choice(m, make(choice, usualMoves))
	for i, c := range image {
		image[i] = s[c]
	}
	slices.Sort(image)
	return p.member(image)
}
