package engine

import (
	"context"
	"errors"
	"math/bits"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/planes"
	"github.com/pequiv/pequiv/engine/internal/sweep"
	"github.com/pequiv/pequiv/internal/smallest"
)

// FirstDifference returns the smallest position of w that is P in just one of
// the games, or under Grundy has two values, or nil if they agree on w. Both
// games or neither must be under Grundy. If ctx ends first, the error is an
// [*Interrupted].
func FirstDifference(ctx context.Context, a, b *game.Game, w game.Window, o Options) (game.Position, error) {
	if err := checkPair(a, b, w); err != nil {
		return nil, err
	}
	c := &comparison{Options: o, games: []*game.Game{a, b}, window: w}
	err := c.run(ctx)
	if err != nil && errors.Is(err, ctx.Err()) {
		return nil, &Interrupted{Agreed: c.agreed, Cause: err}
	}
	return c.first, err
}

type comparison struct {
	Options
	games  []*game.Game
	window game.Window
	first  game.Position
	agreed int // on all positions with fewer matches
}

func (c *comparison) run(ctx context.Context) error {
	if c.games[0].Infinite() || c.games[1].Infinite() {
		return c.inParts(ctx)
	}
	if c.window.Heaps == 1 && c.method != plainOnly {
		return c.scan(ctx, c.games, c.window.Bounds[0], func(first int, a, b planes.Word) bool {
			c.agreed = first
			diff := planes.Differences(a, b)
			if diff != 0 {
				c.first = game.Position{first + bits.TrailingZeros64(diff)}
			}
			return diff == 0
		})
	}
	job := sweep.Job{Games: c.games, Window: c.window, OnlyDifferences: true}
	return c.dispatch(ctx, job, func(p *sweep.Plan) error { return c.sweep(ctx, p) }, func() error {
		if c.method != plainOnly && c.window.Heaps <= 3 && len(c.window.Bounds) == c.window.Heaps {
			return c.byTables(ctx)
		}
		return c.plain(ctx)
	})
}

// sweep goes on past a difference until no smaller one can come, as levels
// need not be in order of total.
func (c *comparison) sweep(ctx context.Context, p *sweep.Plan) error {
	found := make([]game.Position, p.Threads)
	return p.Run(ctx, func(thread int) func(*sweep.Row) {
		return func(r *sweep.Row) {
			if at := r.SmallestDifference(); at != nil {
				found[thread] = smaller(found[thread], at)
			}
		}
	}, func(progress sweep.Progress) bool {
		c.report(progress.Done)
		for _, at := range found {
			c.first = smaller(c.first, at)
		}
		if c.agreed = progress.Settled; c.first != nil {
			c.agreed = min(c.agreed, c.first.Total())
		}
		return c.agreed == progress.Settled
	})
}

// byTables serves games that cannot be swept together.
func (c *comparison) byTables(ctx context.Context) error {
	if err := c.fits(tableBytes(c.window, digitsOf(c.games[0], c.window)) + tableBytes(c.window, digitsOf(c.games[1], c.window))); err != nil {
		return err
	}
	var err error
	c.first, err = smallest.InWindow(c.window, func(part game.Window, total int) (game.Position, error) {
		a, err := Tabulate(ctx, c.games[0], part, c.Options)
		if err != nil {
			return nil, err
		}
		b, err := Tabulate(ctx, c.games[1], part, c.holding(a.bytes()))
		if err != nil {
			return nil, err
		}
		first, err := c.smallestBit(ctx, part, 2*len(a.digits)+2, func(p game.Position) uint64 {
			inA, inB := a.smaller(b, p)
			return inA | inB
		})
		if first == nil && err == nil {
			c.agreed = total + 1
		}
		return first, err
	})
	return err
}

func (c *comparison) plain(ctx context.Context) error {
	half := c.halved()
	a, b := NewEvaluator(c.games[0], half), NewEvaluator(c.games[1], half)
	if err := c.fits(2 * c.window.Size() * bytesPerOutcome(c.window.Heaps)); err != nil {
		return err
	}
	for p := range c.window.Positions() {
		c.agreed = p.Total()
		a.within(c.window, p)
		b.within(c.window, p)
		inA, errA := a.evaluate(ctx, p)
		inB, errB := b.evaluate(ctx, p)
		if errA != nil {
			return errA
		}
		if errB != nil {
			return errB
		}
		if inA != inB {
			c.first = slices.Clone(p)
			break
		}
	}
	return nil
}
