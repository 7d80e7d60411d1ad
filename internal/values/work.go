package values

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/internal/rules"
)

// Work is counted in positions of a sweep on the vector kernels, some 0.01 ns each.
const (
	// workPerRow is the cost of starting a row, which is all that a thin window has.
	workPerRow = 1500
	// workPerTabled makes a search that finds nothing cost under a tenth of the sweep.
	workPerTabled = 4000
	// workPerHeapSize is a position of the one-heap register.
	workPerHeapSize = 100
	// LeastWork is some 50 ms, below which a search's fixed costs would show.
	LeastWork = 1 << 32
	// LongWork is the most, a few seconds, that is worth waiting for on a screen.
	LongWork = 1 << 39
)

// Work estimates the cost of sweeping a box.
func Work(sizes []int) float64 {
	if len(sizes) == 1 {
		return workPerHeapSize * float64(sizes[0])
	}
	box := game.Box(sizes...)
	sorted := slices.Sorted(slices.Values(sizes))
	rows := game.Box(sorted[:len(sizes)-2]...).Size() * float64(box.MaxTotal())
	return box.Size() + workPerRow*rows
}

// Slowness is how many times the [Work] a sweep of some games takes.
func Slowness(games ...*game.Game) float64 {
	slowness := 1.0
	switch r := rules.Of(games...); {
	case r.Has(rules.Family) && (r.Has(rules.Grundy) || r.Heaps == 1):
		slowness = 1024
	case r.Has(rules.Family):
		slowness = 16
	}
	return max(slowness, rules.EndingCost(games...))
}

// WorkAt is the cost of sweeping up to a position.
func WorkAt(p game.Position) float64 { return Work(board.BoxTo(p).Bounds) }

// Sizes returns the smallest box that holds a window, and whether that is the window.
func Sizes(w game.Window) (sizes []int, exact bool) {
	return board.BoxTo(w.Corner()).Bounds, len(w.Bounds)+1 >= w.Heaps
}

// workAt is the cost of a position's value. However large that is, an ending may stop all play from it soon.
func (s *Source) workAt(ctx context.Context, p game.Position) float64 {
	const trialMemory = 1 << 20
	work := Slowness(s.Game) * WorkAt(p)
	if r := rules.Of(s.Game); s.Form == nil && work >= LeastWork && r.Has(rules.Until) && !r.Has(rules.Family) {
		if _, err := engine.NewEvaluator(s.Game, engine.Options{MaxMemory: trialMemory}).Value(ctx, p); err == nil {
			return 0
		}
	}
	return work
}
