// Package unfinished tells errors that only mean "not now" from failures.
package unfinished

import (
	"context"
	"errors"
)

// ErrGaveUp is a solver's answer that it has none.
var ErrGaveUp = errors.New("the solver gave up without an answer")

// Reason says why work stopped without an answer, or is empty if err is nil
// or a failure.
func Reason(err error) string {
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return "the time ran out"
	case errors.Is(err, context.Canceled):
		return "the run was interrupted"
	case errors.Is(err, ErrGaveUp):
		return ErrGaveUp.Error()
	}
	return ""
}

// A Cause is the error that left a result unknown. The result embeds it, and so exports nothing.
type Cause struct{ err error }

// Because makes a cause of an error.
func Because(err error) Cause { return Cause{err} }

func (c Cause) why() error { return c.err }

// CauseOf returns the error in a result that embeds a [Cause], or nil.
func CauseOf(result interface{ why() error }) error { return result.why() }
