package search

import (
	"context"
	"errors"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/search/internal/decide"
)

// The first table is that of the positions below total 128 on two heaps, which
// is enough for most small games. Each later one doubles that total.
const firstTable, tableGrowth = 1 << 13, 4

// A hunt gives the finders ever larger tables, until one finds a closed form.
type hunt struct {
	game      *game.Game
	means     decide.Means
	finders   []decide.Finder // those that may still succeed
	positions float64         // of the next table
	below     int             // the total below which all positions were looked at
	refusal   error           // why the last finder ran out of memory
}

func (o Options) newHunt(g *game.Game) *hunt {
	h := &hunt{game: g, means: o.means(), positions: firstTable}
	if !g.Infinite() { // every finder's proof goes through a list of moves
		h.finders = slices.Clone(finders)
	}
	return h
}

// upTo goes on with tables of at most so many positions. The form is nil if
// there is none to be seen, and it is not yet checked.
func (h *hunt) upTo(ctx context.Context, positions float64) (decide.Form, error) {
	for ; h.positions <= positions && len(h.finders) > 0; h.positions *= tableGrowth {
		var hopeful []decide.Finder
		for _, find := range h.finders {
			found, err := find(ctx, h.game, h.positions, h.means)
			switch {
			case memory.Exceeded(err):
				h.refusal = err
			case errors.Is(err, decide.ErrUnsuited):
			case err != nil:
				return nil, err
			case found.Form != nil:
				h.finders = nil
				return found.Form, nil
			default:
				h.below = max(h.below, found.Below)
				hopeful = append(hopeful, find)
			}
		}
		h.finders = hopeful
	}
	return nil, ctx.Err()
}

// Work is counted in positions of a sweep on the vector kernels, some 0.01 ns each.
const (
	// workPerRow is the cost of starting a row, which is all that a thin window has.
	workPerRow = 1500
	// workPerTabled makes a hunt that finds nothing cost under a tenth of the sweep.
	workPerTabled = 4000
	// workPerHeapSize is a position of the one-heap register.
	workPerHeapSize = 100
	// leastWork is some 50 ms, below which a hunt's fixed costs would show.
	leastWork = 1 << 32
)

// sweepWork estimates the cost of sweeping a box.
func sweepWork(sizes []int) float64 {
	if len(sizes) == 1 {
		return workPerHeapSize * float64(sizes[0])
	}
	box := game.Box(sizes...)
	sorted := slices.Sorted(slices.Values(sizes))
	rows := game.Box(sorted[:len(sizes)-2]...).Size() * float64(box.MaxTotal())
	return box.Size() + workPerRow*rows
}

// sizesOf returns the smallest box that holds a window, and whether that is the window.
func sizesOf(w game.Window) (sizes []int, exact bool) {
	for j := range w.Heaps {
		sizes = append(sizes, w.Largest(j)+1)
	}
	return sizes, len(w.Bounds)+1 >= w.Heaps
}

// mayShortCut reports whether so much work is worth a look for a closed form.
func (o Options) mayShortCut(work float64) bool {
	return work >= leastWork && (o.Backend == Auto || o.Backend == "")
}

// unchecked returns a closed form of g if one is found in a small share of the
// work that it would save, and else nil.
func (o Options) unchecked(ctx context.Context, g *game.Game, work float64) (decide.Form, error) {
	if !o.mayShortCut(work) {
		return nil, nil
	}
	return o.newHunt(g).upTo(ctx, work/workPerTabled)
}

// shortCut is unchecked for a form that has passed the checker.
func (o Options) shortCut(ctx context.Context, g *game.Game, work float64) (decide.Form, error) {
	form, err := o.unchecked(ctx, g, work)
	if form == nil {
		return nil, err
	}
	if err := form.Confirm(ctx); err != nil {
		return nil, unlessMemory(err)
	}
	return form, nil
}

// unlessMemory drops a refusal for want of memory, where another method can take over.
func unlessMemory(err error) error {
	if memory.Exceeded(err) {
		return nil
	}
	return err
}
