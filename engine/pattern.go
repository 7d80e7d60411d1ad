package engine

import (
	"context"
	"math/bits"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/smallest"
)

// FindPattern returns the smallest position at which the picture occurs with
// its bottom left cell there and all of it inside w, or nil. The picture lies
// along the first two heaps; for one heap its rows are laid end to end. It is
// a picture of outcomes, under Grundy too.
func FindPattern(ctx context.Context, g *game.Game, picture *game.Picture, w game.Window, o Options) (game.Position, error) {
	if err := w.Check(g.Heaps()); err != nil {
		return nil, err
	}
	g = outcomesOf(g)
	bytes := bytesPerPatternCell * float64(picture.Width()) * float64(picture.Height())
	if err := o.fits(bytes); err != nil {
		return nil, err
	}
	o = o.holding(bytes)
	pattern := newPattern(picture, g.Heaps())
	if !isBox(w) || o.method == plainOnly {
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
		return o.smallestBit(ctx, part, len(pattern.cells)+1, func(corner game.Position) uint64 { return pattern.matches(table, corner) })
	})
}

// A pattern is a picture's fixed cells, as offsets from its corner.
type pattern struct {
	cells []patternCell
	far   game.Move // to the opposite corner
	at    game.Position
}

type patternCell struct {
	x, y int32
	isP  bool
}

const bytesPerPatternCell = 12

func newPattern(picture *game.Picture, heaps int) *pattern {
	if heaps == 1 {
		picture = picture.Unwrapped()
	}
	p := &pattern{far: make(game.Move, heaps), at: make(game.Position, heaps)}
	copy(p.far, []int{picture.Width() - 1, picture.Height() - 1})
	p.cells = make([]patternCell, 0, picture.Width()*picture.Height())
	// P-positions are the rarer, so they rule a place out sooner.
	for _, outcome := range []game.Outcome{game.P, game.N} {
		for y := range picture.Height() {
			for x := range picture.Width() {
				if picture.At(x, y) == outcome {
					p.cells = append(p.cells, patternCell{int32(x), int32(y), outcome == game.P})
				}
			}
		}
	}
	return p
}

// under returns the position under a cell. It reuses the slice.
func (p *pattern) under(c patternCell, corner game.Position) game.Position {
	copy(p.at, corner)
	p.at[0] += int(c.x)
	if c.y > 0 {
		p.at[1] += int(c.y)
	}
	return p.at
}

// matches tests 64 corners at once.
func (p *pattern) matches(table *Table, corner game.Position) uint64 {
	found := ^uint64(0)
	for _, c := range p.cells {
		word := table.Word(p.under(c, corner))
		if !c.isP {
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
		e.within(w, corner.Total())
		e.steps += len(corner)
		if err := e.checkBudget(ctx, 0); err != nil {
			return nil, err
		}
		if far, _ := corner.After(p.far); !w.Contains(far) {
			continue
		}
		for _, c := range p.cells {
			outcome, err := e.Outcome(ctx, p.under(c, corner))
			if err != nil {
				return nil, err
			}
			if (outcome == game.P) != c.isP {
				continue corners
			}
		}
		return slices.Clone(corner), nil
	}
	return nil, nil
}

// smallestBit returns the smallest position of a box whose bit is set, where
// word gives 64 bits at a time, as [Table.Word] does, from so many reads.
func (o Options) smallestBit(ctx context.Context, box game.Window, reads int, word func(game.Position) uint64) (game.Position, error) {
	runs := game.Box(box.Bounds...)
	runs.Bounds[0] = 1
	var best game.Position
	b := o.budget()
	p := make(game.Position, box.Heaps)
	words, size := 0.0, tableBytes(box, 0)/8
	for start := range runs.Positions() {
		if best != nil && start.Total() > best.Total() {
			break
		}
		for copy(p, start); p[0] < box.Bounds[0] && (best == nil || p.Total() <= best.Total()); p[0] += 64 {
			words++
			if err := b.Spend(ctx, reads*(box.Heaps+4), words/size); err != nil {
				return nil, err
			}
			if set := word(p) & arith.Mask(0, box.Bounds[0]-1-p[0]); set != 0 {
				p[0] += bits.TrailingZeros64(set)
				best = smaller(best, slices.Clone(p))
				break
			}
		}
	}
	return best, nil
}
