// Package budget counts the work and the memory of a computation, so that it
// stops when told to, and is refused before it takes more than it may.
package budget

import (
	"context"
	"errors"
	"math"

	"github.com/pequiv/pequiv/internal/memory"
)

// A Budget is passed by value, so what a step holds is free again when it returns.
type Budget struct {
	Limit memory.Limit
	// Held is the bytes of Limit that are taken.
	Held float64
	// Report, if set, is told what share of the work is done.
	Report func(done float64)
	Meter
}

// Fits refuses so many more bytes if they would pass the limit.
func (b Budget) Fits(bytes float64) error { return b.Limit.Check(b.Held + bytes) }

// Hold takes so many more bytes, or refuses.
func (b *Budget) Hold(bytes float64) error {
	b.Held += bytes
	return b.Fits(0)
}

// Room is the memory that is left, as a limit for work that knows no Budget.
func (b Budget) Room() int64 { return int64(max(1, min(b.Limit.Bytes()-b.Held, math.MaxInt64/2))) }

// Whole turns a refusal of the Room into one of the whole limit.
func (b Budget) Whole(err error) error {
	if refusal, is := errors.AsType[*memory.Error](err); is {
		return &memory.Error{Need: refusal.Need + b.Held, Limit: b.Limit}
	}
	return err
}

// LookUp reports progress, and returns an error if it is time to stop.
func (b *Budget) LookUp(ctx context.Context, done float64) error {
	if b.Report != nil {
		b.Report(done)
	}
	return ctx.Err()
}

// Spend counts steps of work, and now and then looks up.
func (b *Budget) Spend(ctx context.Context, steps int, done float64) error {
	if !b.Due(steps) {
		return nil
	}
	return b.LookUp(ctx, done)
}
