package engine

import (
	"context"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/planes"
	"github.com/pequiv/pequiv/engine/internal/sieve"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/budget"
	"github.com/pequiv/pequiv/internal/rules"
)

// A row is the positions that differ only in the first heap. See [sieve.Row].
type row interface {
	Next(word int) int
	Read(word int, s *planes.Strip)
}

// rows yields each row of a box in turn, given its first position.
type rows func(context.Context, game.Position) (row, error)

// sievedRows tabulates a game that the sieve cannot take.
func (o Options) sievedRows(ctx context.Context, g *game.Game, box game.Window) (rows, error) {
	if !sieve.Support.Takes(rules.Of(g)) {
		return o.tabledRows(ctx, g, box)
	}
	s, err := sieve.New(ctx, sieve.Job{Game: g, Box: box, Budget: o.budget()})
	return func(ctx context.Context, _ game.Position) (row, error) { return s.Next(ctx) }, err
}

func (o Options) tabledRows(ctx context.Context, g *game.Game, box game.Window) (rows, error) {
	t, err := Tabulate(ctx, g, box, o)
	r := &tableRow{Table: t}
	return func(_ context.Context, at game.Position) (row, error) {
		r.start = t.strides.Of(at)
		return r, nil
	}, err
}

type tableRow struct {
	*Table
	start int
}

func (*tableRow) Next(word int) int { return word }

func (r *tableRow) Read(word int, s *planes.Strip) {
	if r.digits == nil {
		s.Planes = r.bits[r.start/64+word:][:1]
		return
	}
	s.List = s.List[:0]
	for x := 64 * word; x < min(64*word+64, r.box.Bounds[0]); x++ {
		s.List = append(s.List, uint32(r.at(r.start+x)))
	}
}

// byRows answers a question about a box row by row, the last heap slowest.
func (o Options) byRows(ctx context.Context, q *question, open func(Options, context.Context, *game.Game, game.Window) (rows, error)) error {
	if q.unordered != nil && q.Window.Heaps > 1 {
		return q.unordered()
	}
	if len(q.Games) == 2 {
		o = o.halved()
	}
	sources := make([]rows, len(q.Games))
	for i, g := range q.Games {
		var err error
		if sources[i], err = open(o, ctx, g, q.Window); err != nil {
			return err
		}
	}
	r := rowReader{question: q, rows: make([]row, len(sources))}
	r.at = make(game.Position, q.Window.Heaps)
	for more := true; more; more = sieve.Advance(r.at, q.Window) {
		r.at[0] = 0
		for i, next := range sources {
			var err error
			if r.rows[i], err = next(ctx, r.at); err != nil {
				return err
			}
		}
		if err := r.read(ctx); err != nil {
			return err
		}
	}
	return nil
}

// A rowReader cuts the same row of each game into strips.
type rowReader struct {
	*question
	strip
	rows  []row
	meter budget.Meter
}

func (r *rowReader) read(ctx context.Context) error {
	for j := 1; j < len(r.From); j++ {
		if r.at[j] < r.From[j] {
			return nil
		}
	}
	width := r.Window.Bounds[0]
	for w := r.next(0); w < arith.CeilDiv(width, 64); w = r.next(w + 1) {
		if r.meter.Due(visitSteps) && ctx.Err() != nil {
			return ctx.Err()
		}
		r.at[0], r.length = 64*w, min(64, width-64*w)
		for i, row := range r.rows {
			row.Read(w, &r.values[i])
		}
		if err := r.take(&r.strip); err != nil {
			return err
		}
	}
	return nil
}

// next skips the words that are all N, on several heaps.
func (r *rowReader) next(from int) int {
	next := min(r.rows[0].Next(from), r.rows[len(r.rows)-1].Next(from))
	if len(r.at) == 1 {
		return from
	}
	return next
}
