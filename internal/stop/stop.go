// Package stop tells errors that only mean "not now" from failures.
package stop

import (
	"context"
	"errors"

	"github.com/pequiv/pequiv/search/solver"
)

// Reason says why work stopped without an answer, or is empty if err is nil
// or a failure.
func Reason(err error) string {
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return "the time ran out"
	case errors.Is(err, context.Canceled):
		return "the run was interrupted"
	case errors.Is(err, solver.ErrGaveUp):
		return solver.ErrGaveUp.Error()
	}
	return ""
}
