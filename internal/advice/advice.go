// Package advice marks an error with the setting that would help. The library
// words the fix plainly, and a program that has a flag for the setting can add it.
package advice

import (
	"errors"

	"github.com/pequiv/pequiv/internal/memory"
)

// A Setting is something that the caller chooses.
type Setting int

// The settings.
const (
	None Setting = iota
	Memory
	Rest // the bound on the last heaps of a window together
	Solver
)

type advised struct {
	error
	setting Setting
}

func (a advised) Unwrap() error { return a.error }

// On marks an error with a setting.
func On(s Setting, err error) error { return advised{err, s} }

// Of returns the setting that bears on an error.
func Of(err error) Setting {
	if marked, is := errors.AsType[advised](err); is {
		return marked.setting
	}
	if memory.Exceeded(err) {
		return Memory
	}
	return None
}
