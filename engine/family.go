package engine

// A game with infinitely many moves only subtracts, so play from a window stays
// in it. A box goes to the sieve. Any other window holds few moves, and the game
// is cut to those.

import (
	"context"
	"errors"
	"math"
	"math/bits"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/sieve"
	"github.com/pequiv/pequiv/internal/memory"
)

// sieves reports whether a question about g in w is one for the sieve.
func (o Options) sieves(w game.Window, g *game.Game) bool {
	return g.Infinite() && len(w.Bounds) == w.Heaps && o.method != plainOnly
}

// room is the memory that is left, as a limit.
func (o Options) room() int64 { return int64(max(1, min(o.limit().Bytes()-o.held, math.MaxInt64/2))) }

// cut returns a finite game with the values of g in w, and the options for work beside it.
func (o Options) cut(ctx context.Context, g *game.Game, w game.Window) (*game.Game, Options, error) {
	if !g.Infinite() {
		return g, o, nil
	}
	cut, err := g.Cut(ctx, w, o.room())
	if short, is := errors.AsType[*memory.Error](err); is {
		err = &memory.Error{Need: short.Need + o.held, Limit: o.limit()}
	}
	if err != nil {
		return nil, o, err
	}
	const bytesPerMove = 32
	return cut, o.holding(float64(len(cut.Set(0)) * (bytesPerMove + 8*g.Heaps()))), nil
}

// cover cuts the evaluator's family afresh, if p lies beyond the last cut.
func (e *Evaluator) cover(ctx context.Context, p game.Position) error {
	if e.family == nil || e.window.Contains(p) {
		return nil
	}
	box := boxTo(p)
	for j, bound := range e.window.Bounds {
		if box.Bounds[j] > bound { // doubling keeps the cuts few
			bound = max(box.Bounds[j], min(2*bound, game.MaxHeapSize))
		}
		box.Bounds[j] = bound
	}
	cut, beside, err := e.given.cut(ctx, e.family, box)
	if err != nil {
		return err
	}
	e.game, e.window, e.options = cut, box, beside
	e.short = make([]uint16, mostMoves(cut))
	return nil
}

// boxTo is the smallest box that holds p.
func boxTo(p game.Position) game.Window {
	box := game.Box(p...)
	for j := range box.Bounds {
		box.Bounds[j]++
	}
	return box
}

func (t *Table) addSieved(row *sieve.Row) error {
	start := t.strides.Of(row.At)
	for _, w := range row.P {
		t.bits[start/64+w.Index] = w.Bits
	}
	for x, v := range row.Values {
		t.put(start+x, game.Value(v))
	}
	return nil
}

func (o Options) sieveHistogram(ctx context.Context, g *game.Game, box game.Window) (histogram, error) {
	var h histogram
	isP := 0
	err := o.eachRow(ctx, g, box, func(row *sieve.Row) error {
		for _, w := range row.P {
			isP += bits.OnesCount64(w.Bits)
		}
		for _, v := range row.Values {
			h.add(int(v), 1)
		}
		return nil
	})
	h.add(0, isP)
	if err == nil && !g.Convention().Grundy {
		positions := 1
		for _, bound := range box.Bounds {
			positions *= bound
		}
		h.add(1, positions-isP)
	}
	return h, err
}
