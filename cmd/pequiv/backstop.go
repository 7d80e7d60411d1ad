package main

// Work is meant to notice that its context has ended, and to say how far it
// came. The backstop is for a step that does not: it ends the process itself.

import (
	"context"
	"os"
	"sync"
	"time"

	"github.com/pequiv/pequiv/internal/atomicfile"
	"github.com/pequiv/pequiv/internal/unfinished"
	"github.com/pequiv/pequiv/search/solver"
)

// Together, and with the time that it takes to exit, these stay under a second.
const (
	// grace is how long the work has to stop by itself.
	grace = 600 * time.Millisecond
	// patience is how long the last words wait for a pipe that nobody reads.
	patience = 200 * time.Millisecond
)

// A backstop ends a command that is still at work a while after it was stopped.
type backstop struct {
	// ending is taken for good when the backstop strikes, so that the work
	// cannot begin to print a second result.
	ending sync.Mutex
	// watches counts the calls of watch; only the latest is in force.
	watches int
	// solving is held for reading while an outside solver runs.
	solving sync.RWMutex
}

// watch strikes unless watch or release is called again before ctx has ended
// and the grace has passed. It then calls lastWords while the work still runs,
// so they must share nothing with it.
func (b *backstop) watch(ctx context.Context, lastWords func(reason string)) {
	turn := b.release()
	context.AfterFunc(ctx, func() {
		time.Sleep(grace)
		b.ending.Lock()
		if b.watches != turn {
			b.ending.Unlock()
			return
		}
		b.strike(func() { lastWords(unfinished.Reason(ctx.Err())) })
	})
}

// release calls off the watch in force. If that has struck, it never returns.
func (b *backstop) release() (turn int) {
	b.ending.Lock()
	defer b.ending.Unlock()
	b.watches++
	return b.watches
}

func (b *backstop) strike(lastWords func()) {
	atomicfile.Abandon()
	said := make(chan struct{})
	go func() {
		defer close(said)
		lastWords()
	}()
	impatient := time.After(patience)
	// The context's end has killed any outside solver; wait until its files are
	// gone, and start no other. A pool's workers end when this process does.
	b.solving.Lock()
	select {
	case <-said:
	case <-impatient:
	}
	os.Exit(int(exitUnknown))
}

// An awaited solver is one that the backstop does not leave behind.
type awaited struct {
	solver.Solver
	backstop *backstop
}

func (a awaited) Solve(ctx context.Context, q solver.Question) (solver.Answer, error) {
	a.backstop.solving.RLock()
	defer a.backstop.solving.RUnlock()
	return a.Solver.Solve(ctx, q)
}
