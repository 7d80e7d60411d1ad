package census

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/class"
	"github.com/pequiv/pequiv/internal/memory"
)

// A repertoire is the moves that the members of a group use.
type repertoire struct {
	used  []int // indices of candidates, ascending
	moves []game.Move
}

func (p *population) repertoireOf(group []member) repertoire {
	var c repertoire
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

// within renumbers a choice by the repertoire's moves, in place.
func (c repertoire) within(moves choice) choice {
	for i, move := range moves {
		moves[i], _ = slices.BinarySearch(c.used, move)
	}
	return moves
}

// findClass looks for a closed form of one game in tables from one total up to
// another. It returns nil if there is none within these and the memory allowed.
func (c *classifier) findClass(ctx context.Context, m member, moves []game.Move, from, upTo int) (*class.Class, error) {
	g := c.game(m)
	for total := from; total <= upTo; total *= 2 {
		found, err := class.Find(ctx, g, moves, float64(total)*float64(total)/2, c.options.Engine)
		if memory.Exceeded(err) {
			break
		}
		if found != nil || err != nil {
			return found, err
		}
	}
	return nil, nil
}

// byClass settles a group by a closed form of its first game, or else splits it on
// the largest table. It returns the parts that are left without that game.
func (c *classifier) byClass(ctx context.Context, group []member, from, upTo int) (own []member, others [][]member, err error) {
	first := group[0]
	repertoire := c.repertoireOf(group)
	found, err := c.findClass(ctx, first, repertoire.moves, from, upTo)
	if err != nil {
		return nil, nil, err
	}
	if found == nil {
		parts, err := c.split(ctx, group, game.Cube(c.Space.Heaps, upTo))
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
		if found.Has(repertoire.within(c.choice(m, room))) {
			own = append(own, m)
		} else {
			strangers = append(strangers, m)
		}
	}
	// The engine must show each difference that the checker implies.
	others, err = c.split(ctx, strangers, game.Cube(c.Space.Heaps, found.Core))
	if err != nil {
		return nil, nil, err
	}
	if len(others) > 0 && others[0][0] == first {
		return nil, nil, fmt.Errorf("the checker tells %v from %v, and the engine does not; this is a fault in pequiv, please report it",
			c.game(first), c.game(others[0][1]))
	}
	return own, others, c.keepClass(ctx, own, found)
}

// keepClass joins the members that the checker has admitted.
func (c *classifier) keepClass(ctx context.Context, members []member, found *class.Class) error {
	before := len(c.Proofs)
	for _, m := range members[1:] {
		p := proof{A: members[0], B: m, By: Decider(found.Method), Class: c.keepsCerts}
		if c.classes.join(p) {
			c.Proofs = append(c.Proofs, p)
		}
	}
	if len(c.Proofs) == before {
		return nil
	}
	return c.store(ctx, found.Proof, classFolder(members[0]))
}

func (c *classifier) store(ctx context.Context, certificate certificate, folder string) error {
	if !c.keepsCerts {
		return nil
	}
	return certificate.Write(ctx, filepath.Join(c.dir, certsFolder, folder))
}

// A certificate is that of a class or of a result.
type certificate interface {
	Write(ctx context.Context, dir string) error
}
