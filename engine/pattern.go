package engine

import (
	"cmp"
	"context"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/smallest"
)

// FindPattern returns the smallest position at which the picture occurs with
// its bottom left cell there and all of it inside w, or nil. The picture lies
// along the first two heaps; for one heap its rows are laid end to end.
func FindPattern(ctx context.Context, g *game.Game, picture *game.Picture, w game.Window, o Options) (game.Position, error) {
	if err := w.Check(g.Heaps()); err != nil {
		return nil, err
	}
	pattern := newPattern(picture, g.Heaps())
	if len(w.Bounds) < w.Heaps || o.method == plainOnly {
		return pattern.findPlainly(ctx, NewEvaluator(g, o), w)
	}
	corners := game.Box(w.Bounds...)
	for j, reach := range pattern.far {
		if corners.Bounds[j] -= reach; corners.Bounds[j] < 1 {
			return nil, nil
		}
	}
	return smallest.InWindow(corners, func(part game.Window, _ int) (game.Position, error) {
		box, _ := game.Position(part.Bounds).After(pattern.far)
		table, err := Tabulate(ctx, g, game.Box(box...), o)
		if err != nil {
			return nil, err
		}
		return smallestBit(ctx, part, func(corner game.Position) uint64 { return pattern.matches(table, corner) })
	})
}

// A pattern is a picture's fixed cells, as offsets from its corner.
type pattern struct {
	cells []patternCell
	far   game.Move // to the opposite corner
	at    game.Position
}

type patternCell struct {
	offset  game.Move
	outcome game.Outcome
}

func newPattern(picture *game.Picture, heaps int) *pattern {
	if heaps == 1 {
		picture = picture.Unwrapped()
	}
	offset := func(x, y int) game.Move { return append(game.Move{x, y}, make(game.Move, heaps)...)[:heaps] }
	p := &pattern{far: offset(picture.Width()-1, picture.Height()-1), at: make(game.Position, heaps)}
	for y := range picture.Height() {
		for x := range picture.Width() {
			if outcome := picture.At(x, y); outcome != "" {
				p.cells = append(p.cells, patternCell{offset(x, y), outcome})
			}
		}
	}
	// P-positions are the rarer, so they rule a place out sooner.
	slices.SortStableFunc(p.cells, func(a, b patternCell) int { return cmp.Compare(b.outcome, a.outcome) })
	return p
}

// matches tests 64 corners at once.
func (p *pattern) matches(table *Table, corner game.Position) uint64 {
	found := ^uint64(0)
	for _, c := range p.cells {
		for j := range p.at {
			p.at[j] = corner[j] + c.offset[j]
		}
		word := table.Word(p.at)
		if c.outcome == game.N {
			word = ^word
		}
		if found &= word; found == 0 {
			break
		}
	}
	return found
}

func (p *pattern) findPlainly(ctx context.Context, e *Evaluator, w game.Window) (game.Position, error) {
corners:
	for corner := range w.Positions() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if far, _ := corner.After(p.far); !w.Contains(far) {
			continue
		}
		for _, c := range p.cells {
			at, _ := corner.After(c.offset)
			outcome, err := e.Outcome(ctx, at)
			if err != nil {
				return nil, err
			}
			if outcome != c.outcome {
				continue corners
			}
		}
		return slices.Clone(corner), nil
	}
	return nil, nil
}
