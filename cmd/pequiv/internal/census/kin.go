package census

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/search"
)

// A circle is the moves that the members of a group use.
type circle struct {
	used  []int // indices of candidates, ascending
	moves []game.Move
}

func (p *population) circleOf(group []member) circle {
	var c circle
	room := make(choice, usualMoves)
	for _, m := range group {
		for _, move := range p.choice(m, room) {
			if at, found := slices.BinarySearch(c.used, move); !found {
				c.used = slices.Insert(c.used, at, move)
			}
		}
	}
	for _, move := range c.used {
		c.moves = append(c.moves, p.candidates[move])
	}
	return c
}

// within renumbers a choice by the circle's moves, in place.
func (c circle) within(moves choice) choice {
	for i, move := range moves {
		moves[i], _ = slices.BinarySearch(c.used, move)
	}
	return moves
}

// findKin looks for a closed form of one game in tables from one total up to
// another. It returns nil if there is none within these and the memory allowed.
func (c *classifier) findKin(ctx context.Context, m member, moves []game.Move, from, upTo int) (*search.Kin, error) {
	g := c.game(m)
	for total := from; total <= upTo; total *= 2 {
		kin, err := search.FindKin(ctx, g, moves, float64(total)*float64(total)/2, c.options)
		if memory.Exceeded(err) {
			break
		}
		if kin != nil || err != nil {
			return kin, err
		}
	}
	return nil, nil
}

// byKin settles a group by a closed form of its first game, or else splits it on
// the largest table. It returns the parts that are left without that game.
func (c *classifier) byKin(ctx context.Context, group []member, from, upTo int) (own []member, others [][]member, err error) {
	first := group[0]
	circle := c.circleOf(group)
	kin, err := c.findKin(ctx, first, circle.moves, from, upTo)
	if err != nil {
		return nil, nil, err
	}
	if kin == nil {
		parts, err := c.split(ctx, group, game.Cube(c.Family.Heaps, upTo))
		if memory.Exceeded(err) {
			return group, nil, nil
		}
		if len(parts) > 0 && parts[0][0] == first {
			return parts[0], parts[1:], err
		}
		return nil, parts, err
	}
	strangers := []member{first}
	room := make(choice, usualMoves)
	for i, m := range group {
		if err := stopped(ctx, i); err != nil {
			return nil, nil, err
		}
		if kin.Has(circle.within(c.choice(m, room))) {
			own = append(own, m)
		} else {
			strangers = append(strangers, m)
		}
	}
	// The engine must show each difference that the checker implies.
	others, err = c.split(ctx, strangers, game.Cube(c.Family.Heaps, kin.Core))
	if err != nil {
		return nil, nil, err
	}
	if len(others) > 0 && others[0][0] == first {
		return nil, nil, fmt.Errorf("the checker tells %v from %v, and the engine does not; this is a fault in pequiv, please report it",
			c.game(first), c.game(others[0][1]))
	}
	return own, others, c.keepKin(ctx, own, kin)
}

// keepKin joins the members that the checker has admitted.
func (c *classifier) keepKin(ctx context.Context, members []member, kin *search.Kin) error {
	before := len(c.Proofs)
	for _, m := range members[1:] {
		p := proof{A: members[0], B: m, By: Decider(kin.Method), Class: c.keepsCerts}
		if c.classes.join(p) {
			c.Proofs = append(c.Proofs, p)
		}
	}
	if len(c.Proofs) == before {
		return nil
	}
	return c.store(ctx, kin.Certificate, classFolder(members[0]))
}

func (c *classifier) store(ctx context.Context, certificate *search.Certificate, folder string) error {
	if !c.keepsCerts {
		return nil
	}
	return certificate.Write(ctx, filepath.Join(c.dir, certsFolder, folder))
}
