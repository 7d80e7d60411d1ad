package engine

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/sweep"
	"github.com/pequiv/pequiv/internal/memory"
)

// Options bound and observe a computation. The zero value is ready to use.
type Options struct {
	// MaxMemory is a limit in bytes; 0 means 1 GiB. Work that is estimated to
	// need more is refused with an error.
	MaxMemory int64
	// Threads is the most that work at once; 0 means one for each core.
	Threads int
	// Progress, if set, is often told what share of the work is done.
	Progress func(done float64)

	method method
	held   float64 // bytes of MaxMemory that the caller has taken
}

// A method lets tests force a way of working that the input would not choose.
type method int

const (
	automatic method = iota
	plainOnly
	smallTiles
)

func (o Options) limit() memory.Limit { return memory.Limit(o.MaxMemory) }

func (o Options) report(done float64) {
	if o.Progress != nil {
		o.Progress(done)
	}
}

// fits refuses to allocate what would pass the memory limit.
func (o Options) fits(bytes float64) error { return o.limit().Check(o.held + bytes) }

// holding returns the options for work that goes on beside so many bytes.
func (o Options) holding(bytes float64) Options {
	o.held += bytes
	return o
}

// halved returns the options for each of two pieces of work that grow side by side.
func (o Options) halved() Options { return o.holding((o.limit().Bytes() - o.held) / 2) }

// lookUp reports progress, and returns an error if it is time to stop.
func (o Options) lookUp(ctx context.Context, done float64) error {
	o.report(done)
	return ctx.Err()
}

// Interrupted is the error of a comparison whose context ended first.
type Interrupted struct {
	// Agreed says how far it came: the games agree on every position of the
	// window with fewer matches than this.
	Agreed int
	Cause  error
}

func (e *Interrupted) Error() string {
	return fmt.Sprintf("%v; the games agree on the window's positions with fewer than %d matches", e.Cause, e.Agreed)
}

func (e *Interrupted) Unwrap() error { return e.Cause }

// plan prepares a sweep of two or more heaps. A family is cut to the window: the
// sweep may go beyond it for the other game, but play in the family does not.
func (o Options) plan(ctx context.Context, job sweep.Job) (*sweep.Plan, error) {
	job.Games = slices.Clone(job.Games)
	for i, g := range job.Games {
		var err error
		if job.Games[i], o, err = o.cut(ctx, g, job.Window); err != nil {
			return nil, err
		}
	}
	job.MaxMemory, job.Small = o.limit(), o.method == smallTiles
	job.Held, job.Report = o.held, o.Progress
	if job.Threads == 0 {
		job.Threads = runtime.GOMAXPROCS(0)
		if o.Threads > 0 {
			const mostThreads = 1024
			job.Threads = min(o.Threads, mostThreads)
		}
	}
	return sweep.New(ctx, job)
}

// dispatch answers a question about a window by a sweep or, where that is
// wasteful or will not fit, position by position.
func (o Options) dispatch(ctx context.Context, job sweep.Job, swept func(*sweep.Plan) error, plain func() error) error {
	// A sweep pays for every cell on every level, however few positions matter.
	const cheapCells, cheapWork, rowsPerPosition = 1 << 15, 1 << 26, 1 << 10
	size := job.Window.Size()
	plainFits := o.fits(size*float64(len(job.Games))*bytesPerOutcome(job.Window.Heaps)) == nil
	if o.method == plainOnly {
		return plain()
	}
	if plainFits {
		job.MaxCells = max(cheapCells, int(size))
	}
	p, err := o.plan(ctx, job)
	if err == nil && (!plainFits || p.Work() < max(cheapWork, rowsPerPosition*size)) {
		return swept(p)
	}
	if err != nil && !errors.Is(err, sweep.ErrApart) && !errors.Is(err, sweep.ErrSparse) && (!memory.Exceeded(err) || !plainFits) {
		return err
	}
	plainErr := plain()
	if !memory.Exceeded(plainErr) {
		return plainErr
	}
	if errors.Is(err, sweep.ErrSparse) {
		job.MaxCells = 0
		p, err = o.plan(ctx, job)
	}
	if err != nil {
		return plainErr
	}
	return swept(p)
}

// proceed is a sweep's callback for when it never stops early.
func (o Options) proceed(p sweep.Progress) bool {
	o.report(p.Done)
	return true
}

func checkPair(a, b *game.Game, w game.Window) error {
	if err := game.Comparable(a, b); err != nil {
		return err
	}
	return w.Check(a.Heaps())
}
