package engine

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/pace"
	"github.com/pequiv/pequiv/engine/internal/sieve"
)

// addSieved draws games of which at least one is a family.
func (r *Raster) addSieved(ctx context.Context, games []*game.Game, o Options) error {
	var meter pace.Meter
	p := make(game.Position, len(r.From))
	return o.eachPair(ctx, games, r.box(), func(a, b *sieve.Row) error {
		copy(p, a.At)
		for j := 1; j < len(p); j++ {
			if p[j] < r.From[j] {
				return nil
			}
		}
		for p[0] = r.From[0]; p[0] < len(a.Values); p[0]++ {
			if meter.Due(visitSteps) && ctx.Err() != nil {
				return ctx.Err()
			}
			r.addValues(p, a, b)
		}
		eachWord(a, b, func(first int, inA, inB uint64) { r.addOutcomes(p, first, inA, inB) })
		return nil
	})
}

// addOutcomes adds a word of the row that p lies in.
func (r *Raster) addOutcomes(p game.Position, first int, inA, inB uint64) {
	a, b := [1]uint64{inA}, [1]uint64{inB}
	if r.wraps() {
		r.addWrapped(first, a[:], b[:])
		return
	}
	p[0] = first
	x, y := r.Locate(p)
	if r.X != 0 { // the view crosses the row at one position, its last
		skipped := r.From[0] - first
		a[0] >>= skipped
		b[0] >>= skipped
	}
	r.addWord(x, y, r.shadesOf(a[:], b[:]))
}

// addValues adds one position. A word with a plane for each value would be too large.
func (r *Raster) addValues(p game.Position, a, b *sieve.Row) {
	var t tally
	v := a.Values[p[0]]
	other := v
	if b != nil {
		other = b.Values[p[0]]
	} else {
		t[valueSum] = int(v)
		r.largest.Store(max(r.largest.Load(), int64(v)))
	}
	switch {
	case v < other:
		t[inFirst] = 1
	case v > other:
		t[inSecond] = 1
	case v == 0:
		t[inBoth] = 1
	}
	if v != other && (r.Difference == nil || p.Compare(r.Difference) < 0) {
		r.Difference = slices.Clone(p)
	}
	x, y := r.Locate(p)
	r.add(y/r.ScaleY*r.Columns()+x/r.ScaleX, t)
}
