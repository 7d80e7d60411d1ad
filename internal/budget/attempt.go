package budget

import (
	"context"
	"errors"

	"github.com/pequiv/pequiv/internal/memory"
)

// ErrSpent ends an attempt that has used up its steps. A larger one may succeed.
var ErrSpent = errors.New("the steps allowed were spent")

// An Attempt is a budget with only so many steps, for work that recurses too
// finely to return errors. Once Err is set, such work returns at once, with
// results that mean nothing.
type Attempt struct {
	Budget
	Context context.Context
	// Steps is how many are left. One is about a look-up in a hash table.
	Steps float64
	Err   error
}

// NewAttempt returns an attempt that holds nothing yet.
func NewAttempt(ctx context.Context, steps float64, limit memory.Limit) *Attempt {
	return &Attempt{Budget: Budget{Limit: limit}, Context: ctx, Steps: steps}
}

// Work counts steps, and reports whether work may go on.
func (a *Attempt) Work(steps float64) bool {
	const simpleSteps = 4
	a.Steps -= steps
	if a.Steps < 0 {
		a.Fail(ErrSpent)
	} else if a.Due(1 + int(simpleSteps*min(steps, interval))) {
		a.Fail(a.Context.Err())
	}
	return a.Err == nil
}

// Take holds more memory, and reports whether work may go on.
func (a *Attempt) Take(bytes float64) bool {
	a.Fail(a.Hold(bytes))
	return a.Err == nil
}

// Release gives back all that was taken since so many bytes were held.
func (a *Attempt) Release(held float64) { a.Held = held }

// Fail ends the attempt, unless err is nil or it has ended already.
func (a *Attempt) Fail(err error) {
	if a.Err == nil {
		a.Err = err
	}
}
