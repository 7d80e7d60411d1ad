package engine

// On several heaps, the moves of a sink game lead along the edges in ways that no
// shift of a row follows. So its box is filled a position at a time.

import (
	"context"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/sieve"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/internal/ending"
)

// bySinking answers a question about games of which one at least is a sink game.
func (o Options) bySinking(ctx context.Context, q *question) error {
	switch {
	case !isBox(q.Window):
		return o.plainly(ctx, q)
	case q.table == nil:
		return o.byRows(ctx, q, Options.tabledRows)
	}
	g, o, err := o.cut(ctx, q.Games[0], q.Window)
	if err != nil {
		return err
	}
	s := sinking{game: g, Table: q.table}
	if until := ending.Of(g); until != nil {
		s.ended = until.AlongHeap(0)
	}
	b, at := o.budget(), make(game.Position, g.Heaps())
	for more, rows := true, 0; more; more, rows = sieve.Advance(at, q.Window), rows+1 {
		s.aim(at)
		for x := range q.Window.Bounds[0] {
			if err := b.Spend(ctx, 4*len(s.leads)+4, float64(rows*q.Window.Bounds[0])/q.Window.Size()); err != nil {
				return err
			}
			s.settle(x)
		}
	}
	return nil
}

type sinking struct {
	*Table
	game    *game.Game
	ended   *ending.Scanner
	start   int // of the row, in the table
	leads   []lead
	stopped []uint64 // the positions of the row that have ended
	options []game.Value
}

// A lead is a move, seen from a row: the start of the row that it leads to, and what it takes from the first heap.
type lead struct{ start, take int }

// aim turns to the row of a position.
func (s *sinking) aim(at game.Position) {
	s.start, s.leads = s.strides.Of(at), s.leads[:0]
	for _, m := range s.game.Set(at[1]) {
		l := lead{take: -m[0]}
		for j := 1; j < len(m); j++ {
			l.start += s.strides[j] * max(at[j]+m[j], 0)
		}
		s.leads = append(s.leads, l)
	}
	width := s.box.Bounds[0]
	s.stopped = append(s.stopped[:0], make([]uint64, arith.CeilDiv(width, 64))...)
	if s.ended != nil {
		s.ended.Scan(at, arith.Span{Hi: width - 1}).Set(s.stopped)
	}
}

func (s *sinking) settle(x int) {
	s.options = s.options[:0]
	convention := s.game.Convention()
	for i := 0; i < len(s.leads) && s.stopped[x/64]>>(x%64)&1 == 0; i++ {
		if to := s.leads[i].start + max(x-s.leads[i].take, 0); to != s.start+x {
			s.options = append(s.options, s.at(to))
			if decides(convention, s.options[len(s.options)-1]) {
				break
			}
		}
	}
	if v := board.Value(convention, s.options); v == 0 || convention.Grundy {
		s.set(s.start+x, v)
	}
}
