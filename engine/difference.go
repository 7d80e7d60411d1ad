package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/sweep"
	"github.com/pequiv/pequiv/internal/rules"
	"github.com/pequiv/pequiv/internal/smallest"
)

// FirstDifference returns the smallest position of w that is P in just one of
// the games, or under Grundy has two values, or nil if they agree on w. Both
// games or neither must be under Grundy. If ctx ends first, the error is an
// [*Interrupted].
func FirstDifference(ctx context.Context, a, b *game.Game, w game.Window, o Options) (game.Position, error) {
	if err := cmp.Or(game.Comparable(a, b), w.Check(a.Heaps())); err != nil {
		return nil, err
	}
	c := &comparison{Options: o, games: []*game.Game{a, b}, window: w}
	err := c.run(ctx)
	if err != nil && errors.Is(err, ctx.Err()) {
		return nil, &Interrupted{Agreed: c.agreed, Cause: err}
	}
	return c.first, err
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

type comparison struct {
	Options
	games  []*game.Game
	window game.Window
	first  game.Position
	agreed int // on all positions with fewer matches
}

func (c *comparison) run(ctx context.Context) error {
	inParts := func() error { return c.inParts(ctx) }
	if rules.Of(c.games...).Has(rules.Family) { // few of whose moves fit a small part
		return inParts()
	}
	return c.ask(ctx, c.window, inParts, func(s *strip) error {
		c.agreed = s.at.Total()
		if c.note(s); c.first != nil {
			return errEnough
		}
		return nil
	})
}

// inParts compares in growing parts of the window, so that strips may come in any order.
func (c *comparison) inParts(ctx context.Context) (err error) {
	c.first, err = smallest.InWindow(c.window, func(part game.Window, total int) (game.Position, error) {
		own := comparison{Options: c.Options, games: c.games}
		err := own.ask(ctx, part, nil, func(s *strip) error {
			own.note(s)
			return nil
		})
		if own.first == nil && err == nil {
			c.agreed = min(total, part.MaxTotal()) + 1
		}
		return own.first, err
	})
	return err
}

func (c *comparison) ask(ctx context.Context, w game.Window, unordered func() error, take func(*strip) error) error {
	return c.answer(ctx, &question{
		Job:   sweep.Job{Games: c.games, Window: w, OnlyDifferences: true},
		swept: func(p *sweep.Plan) error { return c.sweep(ctx, p) },
		take:  take, unordered: unordered,
	})
}

// note keeps the first difference in a strip, if it is the smallest so far.
func (c *comparison) note(s *strip) {
	inA, inB := s.values[0].Smaller(&s.values[1])
	if inA|inB == 0 || c.first != nil && s.at.Total() > c.first.Total() {
		return
	}
	at := slices.Clone(s.at)
	at[0] += bits.TrailingZeros64(inA | inB)
	c.first = smaller(c.first, at)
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
		c.proceed(progress)
		for _, at := range found {
			c.first = smaller(c.first, at)
		}
		if c.agreed = progress.Settled; c.first != nil {
			c.agreed = min(c.agreed, c.first.Total())
		}
		return c.agreed == progress.Settled
	})
}

func smaller(p, q game.Position) game.Position {
	if p == nil || q != nil && q.Compare(p) < 0 {
		return q
	}
	return p
}
