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
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/pace"
	"github.com/pequiv/pequiv/internal/memory"
)

// A Row is lent until the next is asked for. It has P or Values, by the convention.
type Row struct {
	At     game.Position // its first position
	P      []Word        // those with a P-position, in order
	Values []uint32
}

// A Word has bit i set if the first heap 64·Index + i makes a P-position.
type Word struct {
	Index int
	Bits  uint64
}

// A Job says what to evaluate.
type Job struct {
	Game      *game.Game // which must suit
	Box       game.Window
	MaxMemory memory.Limit
	Held      float64            // bytes of MaxMemory that are taken already
	Report    func(done float64) // or nil
}

// Suits reports whether a game is invariant, and only subtracts.
func Suits(g *game.Game) bool {
	adds := func(m game.Move) bool { return slices.Max(m) > 0 }
	return g.Infinite() || !g.Modular() && !slices.ContainsFunc(g.Set(0), adds)
}

// A Sieve yields the rows of a box.
type Sieve struct {
	Job
	moves
	width   int
	strides game.Weights // of the rows; the first heap has 0
	number  int          // of the row under way
	row     Row
	fill    func(context.Context) error
	meter   pace.Meter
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
		return nil, &memory.Error{Need: job.Box.Size(), Limit: job.MaxMemory}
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
	if err := s.MaxMemory.Check(s.Held + bytesPerPosition*float64(s.width)); err != nil {
		return nil, err
	}
	if err := s.listMoves(ctx); err != nil {
		return nil, err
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
	return &s.row, s.fill(ctx)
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

// hold takes more of the memory limit, or refuses.
func (s *Sieve) hold(bytes float64) error {
	s.Held += bytes
	return s.MaxMemory.Check(s.Held)
}

// spend counts steps at a place in the row, and now and then looks whether to stop.
func (s *Sieve) spend(ctx context.Context, x, steps int) error {
	if !s.meter.Due(steps) {
		return nil
	}
	return s.lookUp(ctx, x)
}

func (s *Sieve) lookUp(ctx context.Context, x int) error {
	if s.Report != nil {
		s.Report(float64(max(0, s.number)*s.width+x) / s.Box.Size())
	}
	return ctx.Err()
}
