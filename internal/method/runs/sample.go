package runs

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A sample is the values of the game for one n, up to the end of their first period.
type sample struct {
	engine.Cycle
	n      int
	values []game.Value
}

// These bound the work on a family that has no theorem: the heaps of a sample, and its longest move.
const (
	usualReach  = 1 << 22
	usualAmount = 1 << 17
	mostAmount  = 1 << 22
)

// sampleSizes lists the n near which a class is sampled. The runs show once n is
// well above their offsets and the lengths of their words, and those are not known.
func (s *search) sampleSizes() (sizes []int) {
	const firstMargin, lastMargin = 16, 256
	offset := 1
	for _, amount := range s.game.Amounts {
		offset = max(offset, amount.Offset, -amount.Offset)
	}
	cheap := func(n int) bool { return max(float64(n), Longest(s.game, n)) <= usualAmount }
	for size := firstMargin * offset; size <= lastMargin*offset || cheap(size); size *= 2 {
		sizes = append(sizes, size)
	}
	if s.Effort > 0 {
		return sizes[:min(len(sizes), s.Effort)]
	}
	return sizes
}

// reach is how far to look for the period of one n. Beyond n longest moves, it is hardly linear.
func (s *search) reach(n int) int {
	const fewMoves = 32
	longest := Longest(s.game, n)
	return int(max(fewMoves*longest, min(float64(n)*longest, usualReach)))
}

// sample is nil if no period shows within reach.
func (s *search) sample(ctx context.Context, n, reach int) (*sample, error) {
	var moves []game.Move
	for _, amount := range s.game.Amounts {
		moves = append(moves, game.Move{-amount.At(n)})
	}
	g, err := game.New(1, moves...)
	if err != nil {
		return nil, err
	}
	g = g.Under(game.Convention{Misere: s.game.Misere, Grundy: s.game.Grundy})
	options := s.Engine
	options.MaxMemory = s.Room()
	cycle, err := engine.PeriodWithin(ctx, g, reach, options)
	if cycle.Period == 0 {
		return nil, s.Whole(err)
	}
	const bytesPerValue = 16 // with a copy as a word
	heaps := cycle.Preperiod + cycle.Period
	if err := s.Fits(bytesPerValue * float64(heaps)); err != nil {
		return nil, err
	}
	values := make([]game.Value, 0, heaps)
	err = engine.ListValues(ctx, g, game.Box(heaps), options, func(_ game.Position, v game.Value) error {
		values = append(values, v)
		return nil
	})
	return &sample{cycle, n, values}, s.Whole(err)
}

// single is the case of the sample's own n.
func (s *sample) single() claim.Case {
	return claim.Case{
		First: s.n, Preperiod: claim.Affine{Offset: s.Preperiod}, Period: claim.Affine{Offset: s.Period},
		Prefix: once(s.values[:s.Preperiod]), Cycle: once(s.values[s.Preperiod:]),
	}
}

// once is a run of one copy of some values, or no run if there are none.
func once(values []game.Value) []claim.Run {
	if len(values) == 0 {
		return nil
	}
	return []claim.Run{{Word: word(values), Length: claim.Affine{Offset: len(values)}}}
}

func word(values []game.Value) claim.Vector {
	w := slices.Grow(claim.Vector(nil), len(values))
	for _, v := range values {
		w = append(w, int(v))
	}
	return w
}
