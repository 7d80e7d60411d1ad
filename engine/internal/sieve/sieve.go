// Package sieve evaluates a game that only subtracts, in a box, and takes its
// speed from the structure of infinitely many moves.
//
// A row is the positions that differ only in the first heap. Rows come in order,
// the last heap slowest, so that every option is in an earlier row or earlier in
// the same. Each P-position strikes out those that can move to it, which is
// cheap as they are few. A run of moves a + k·v costs as much as one move: each
// line in direction v has a flag that a P-position raises, or for Grundy values a
// set of those that it has seen.
package sieve

import (
	"context"
	"math"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/planes"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/budget"
	"github.com/pequiv/pequiv/internal/ending"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/rules"
)

// A Row is lent until the next is asked for. It has P or Values, by the convention.
type Row struct {
	At     game.Position // its first position
	P      []Word        // those with a P-position, in order
	Values []uint32
}

// Next returns the first word from w on that is not all N, or a number beyond the
// row. It forgets the words before that.
func (r *Row) Next(w int) int {
	for len(r.P) > 0 && r.P[0].Index < w {
		r.P = r.P[1:]
	}
	switch {
	case r.Values != nil:
		return w
	case len(r.P) > 0:
		return r.P[0].Index
	}
	return math.MaxInt
}

// Read sets s to the values in word w, where w is at most what Next has returned.
func (r *Row) Read(w int, s *planes.Strip) {
	if r.Values != nil {
		s.List = r.Values[64*w : min(64*w+64, len(r.Values))]
		return
	}
	s.Planes = append(s.Planes[:0], 0)
	if len(r.P) > 0 && r.P[0].Index == w {
		s.Planes[0] = r.P[0].Bits
	}
}

// A Word has bit i set if the first heap 64·Index + i makes a P-position.
type Word struct {
	Index int
	Bits  uint64
}

// A Job says what to evaluate.
type Job struct {
	Game *game.Game // which must suit
	Box  game.Window
	budget.Budget
}

// Support says which games suit the sieve. A sink game must be on one heap.
var Support = rules.Support{Name: "the sieve", Features: rules.Families | rules.Conventions | rules.Endings}

// A Sieve yields the rows of a box.
type Sieve struct {
	Job
	moves
	width   int
	strides game.Weights // of the rows; the first heap has 0
	number  int          // of the row under way
	row     Row
	fill    func(context.Context) error
	until   *ending.Scanner
	// ended has the positions of the row where the game has ended, or is nil if there are none.
	ended, spare []uint64
}

// mostPositions keeps the numbers of rows and lines far from overflow.
const mostPositions = 1 << 60

// New lists the moves and takes the memory. It returns a *memory.Error if they would not fit.
func New(ctx context.Context, job Job) (*Sieve, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	s := &Sieve{Job: job, width: job.Box.Bounds[0], number: -1, strides: game.Weights{0}}
	if job.Box.Size() > mostPositions {
		return nil, &memory.Error{Need: job.Box.Size(), Limit: job.Limit}
	}
	rows := 1
	for _, bound := range job.Box.Bounds[1:] {
		s.strides = append(s.strides, rows)
		rows *= bound
	}
	s.row.At = make(game.Position, job.Box.Heaps)
	start, bytesPerPosition := s.startOutcomes, 1.0/8
	if job.Game.Convention().Grundy {
		start, bytesPerPosition = s.startValues, 4
	}
	// One row must fit, which is known before any time goes into listing moves.
	if err := s.Fits(bytesPerPosition * float64(s.width)); err != nil {
		return nil, err
	}
	if err := s.listMoves(ctx); err != nil {
		return nil, err
	}
	if until := ending.Of(job.Game); until != nil {
		const copies = 3 // with those of the scanner
		if err := s.Hold(copies * float64(s.width) / 8); err != nil {
			return nil, err
		}
		s.until, s.spare = until.AlongHeap(0), make([]uint64, s.width/64+1)
	}
	return s, start()
}

// Next returns the next row, or nil after the last.
func (s *Sieve) Next(ctx context.Context) (*Row, error) {
	s.number++
	if s.number > 0 && !Advance(s.row.At, s.Box) {
		return nil, nil
	}
	if err := s.spend(ctx, 0, len(s.groups)*len(s.strides)+len(s.directions)*s.width/64+64); err != nil {
		return nil, err
	}
	if err := s.findEnded(ctx); err != nil {
		return nil, err
	}
	return &s.row, s.fill(ctx)
}

func (s *Sieve) findEnded(ctx context.Context) error {
	const piece = 1 << 18 // so that none delays a stop
	clear(s.ended)
	s.ended = nil
	for x := 0; s.until != nil && x < s.width; x += piece {
		s.row.At[0] = x
		marks := s.until.Scan(s.row.At, arith.Span{Hi: min(piece, s.width-x) - 1})
		s.row.At[0] = 0
		if !marks.Empty() {
			s.ended = s.spare
			marks.Set(s.ended[x/64:])
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// Advance steps from the first position of a row to that of the next, and reports whether there is one.
func Advance(at game.Position, box game.Window) bool {
	for j := 1; j < len(at); j++ {
		at[j]++
		if at[j] < box.Bounds[j] {
			return true
		}
		at[j] = 0
	}
	return false
}

// spend counts steps at a place in the row, and now and then looks whether to stop.
func (s *Sieve) spend(ctx context.Context, x, steps int) error {
	if !s.Due(steps) {
		return nil
	}
	return s.LookUp(ctx, float64(max(0, s.number)*s.width+x)/s.Box.Size())
}
