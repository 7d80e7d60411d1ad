package engine

import (
	"context"
	"errors"
	"runtime"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/planes"
	"github.com/pequiv/pequiv/engine/internal/sieve"
	"github.com/pequiv/pequiv/engine/internal/sweep"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/rules"
	"github.com/pequiv/pequiv/internal/smallest"
)

// A question is about the values in a window of one game, or of two side by
// side. The sweep answers it in rows of its own, and every other evaluator in strips.
type question struct {
	sweep.Job
	swept func(*sweep.Plan) error
	// take is given the strips, smallest first unless unordered is called for.
	// On several heaps, those that are all N may be left out.
	take func(*strip) error
	// only, if set, lists the positions that matter.
	only []game.Position
	// unordered, if set, answers in place of an evaluator that goes row by row.
	unordered func() error
	// restart, if set, forgets the strips so far, as the sweep is to start afresh.
	restart func()
	// table, if set, is where the strips go. An evaluator may fill it instead.
	table *Table
}

// A strip has the values of so many positions, from at on along the first heap.
// It is lent, and never crosses a multiple of 64.
type strip struct {
	at     game.Position
	length int
	values [2]planes.Strip // by game
}

// errEnough ends the strips early.
var errEnough = errors.New("the question is answered")

type evaluator struct {
	rules.Support
	answer func(Options, context.Context, *question) error
}

var (
	registers = rules.Support{Features: rules.Conventions | rules.Endings, MostHeaps: 1}
	sweeps    = rules.Support{Features: rules.Lists | rules.Conventions | rules.Until, LeastHeaps: 2}
)

// evaluators is the one list of them, fastest first.
func evaluators() []evaluator {
	return []evaluator{
		{registers, Options.byRegister},
		{sweeps, Options.bySweep},
		{rules.Support{Features: rules.Family | rules.Lists | rules.Conventions | rules.Until, LeastHeaps: 2}, Options.byFlags},
		{rules.Support{Features: rules.Families | rules.Lists | rules.Conventions | rules.Endings, Needs: rules.Sink, LeastHeaps: 2}, Options.bySinking},
		{rules.Support{Features: rules.Families | rules.Lists | rules.Conventions | rules.Endings}, Options.bySieve},
	}
}

// answer gives a question to the first evaluator that takes its rules.
func (o Options) answer(ctx context.Context, q *question) error {
	able, err := rules.Pick(rules.Of(q.Games...), "the engine", evaluators())
	switch {
	case err != nil:
	case o.method == plainOnly:
		err = o.plainly(ctx, q)
	default:
		err = able[0].answer(o, ctx, q)
	}
	if errors.Is(err, errEnough) {
		return nil
	}
	return err
}

func isBox(w game.Window) bool { return len(w.Bounds) == w.Heaps }

// bySieve serves a box. For any other window, or if it adds matches, a family is cut to the moves that matter.
func (o Options) bySieve(ctx context.Context, q *question) (err error) {
	if isBox(q.Window) && (len(q.Games) == 2 || sieve.Support.Takes(rules.Of(q.Games...))) {
		return o.byRows(ctx, q, Options.sievedRows)
	}
	finite := *q
	if finite.Games, o, err = o.cutAll(ctx, q.Games, q.Window); err != nil {
		return err
	}
	return o.answer(ctx, &finite)
}

// bySweep goes another way where a sweep is wasteful, or will not fit.
func (o Options) bySweep(ctx context.Context, q *question) error {
	// A sweep pays for every cell on every level, however few positions matter.
	const cheapCells, cheapWork, rowsPerPosition = 1 << 15, 1 << 26, 1 << 10
	job, size := q.Job, q.Window.Size()
	plainFits := o.fits(size*float64(len(job.Games))*bytesPerOutcome(job.Window.Heaps)) == nil
	if plainFits {
		job.MaxCells = max(cheapCells, int(size))
	}
	p, err := o.plan(ctx, job)
	if err == nil && (!plainFits || p.Work() < max(cheapWork, rowsPerPosition*size)) {
		return q.swept(p)
	}
	// On many heaps, play from a far corner may reach little of its box.
	mayBePlain := plainFits || job.From != nil && job.Window.Heaps > smallest.FewHeaps
	if err != nil && !errors.Is(err, sweep.ErrApart) && !errors.Is(err, sweep.ErrSparse) && (!memory.Exceeded(err) || !mayBePlain) {
		return err
	}
	unswept := o.unswept(ctx, q)
	if !memory.Exceeded(unswept) {
		return unswept
	}
	if errors.Is(err, sweep.ErrSparse) {
		job.MaxCells = 0
		p, err = o.plan(ctx, job)
	}
	if err != nil {
		return unswept
	}
	if q.restart != nil {
		q.restart()
	}
	return q.swept(p)
}

// unswept tabulates each of two games that cannot be swept together, and else goes position by position.
func (o Options) unswept(ctx context.Context, q *question) error {
	if len(q.Games) == 2 && q.Window.Heaps <= smallest.FewHeaps && isBox(q.Window) {
		return o.byRows(ctx, q, Options.tabledRows)
	}
	return o.plainly(ctx, q)
}

// plan prepares a sweep of finite games on two or more heaps.
func (o Options) plan(ctx context.Context, job sweep.Job) (*sweep.Plan, error) {
	job.Budget, job.Small = o.budget(), o.method == smallTiles
	if job.Threads == 0 {
		job.Threads = runtime.GOMAXPROCS(0)
		if o.Threads > 0 {
			const mostThreads = 1024
			job.Threads = min(o.Threads, mostThreads)
		}
	}
	return sweep.New(ctx, job)
}
