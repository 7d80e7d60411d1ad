package engine

import (
	"github.com/pequiv/pequiv/engine/internal/sweep"
	"github.com/pequiv/pequiv/internal/budget"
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

func (o Options) budget() budget.Budget {
	return budget.Budget{Limit: memory.Limit(o.MaxMemory), Held: o.held, Report: o.Progress}
}

// fits refuses to allocate what would pass the memory limit.
func (o Options) fits(bytes float64) error { return o.budget().Fits(bytes) }

// room is the memory that is left, as a limit.
func (o Options) room() int64 { return o.budget().Room() }

// holding returns the options for work that goes on beside so many bytes.
func (o Options) holding(bytes float64) Options {
	o.held += bytes
	return o
}

// halved returns the options for each of two pieces of work that grow side by side.
func (o Options) halved() Options { return o.holding(float64(o.room()) / 2) }

// proceed is a sweep's callback for when it never stops early.
func (o Options) proceed(p sweep.Progress) bool {
	if o.Progress != nil {
		o.Progress(p.Done)
	}
	return true
}
