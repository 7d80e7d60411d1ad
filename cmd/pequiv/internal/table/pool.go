// Package table asks one question for each choice of some parameters: it works
// out the rows side by side, writes them in order, and fits formulas to periods.
package table

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"sync"
	"time"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/internal/budget"
	"github.com/pequiv/pequiv/internal/memory"
)

const (
	// lead is how many rows may be done and wait for an earlier one.
	lead = 1 << 10
	// bytesPerChoice is for its values, and for what the caller keeps of its row.
	bytesPerChoice = 96
	// lull is how long written rows may wait in a buffer.
	lull = 100 * time.Millisecond
)

// A Pool works out rows within one limit on threads and on memory.
type Pool[Result any] struct {
	Options engine.Options
	// Limit is the time for each row; 0 for none.
	Limit time.Duration
	// Work gives the result for one choice. It says if it was short of memory, and may then be called again with more.
	Work func(ctx context.Context, values []int, o engine.Options) (r Result, cramped bool)
	// Idle, if set, is called now and then while a row is awaited.
	Idle func() error

	busy sync.WaitGroup
	// room is held for reading by a row that has a share of the memory, and for writing by one that has all.
	room sync.RWMutex
}

// Each gives take the result for each choice, in order. When ctx ends it returns at once, ahead of the work.
func (p *Pool[Result]) Each(ctx context.Context, choices [][]int, take func(values []int, r Result) error) error {
	o := p.Options
	held := budget.Budget{Limit: memory.Limit(o.MaxMemory)}
	if err := held.Hold(bytesPerChoice * float64(len(choices))); err != nil {
		return fmt.Errorf("for %d rows, %w", len(choices), err)
	}
	o.MaxMemory, o.Progress = held.Room(), nil
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	results := p.start(ctx, choices, o)
	ticker := time.NewTicker(lull)
	defer ticker.Stop()
	for i, values := range choices {
		result, err := await(ctx, results, ticker.C, p.Idle)
		if err != nil {
			return err
		}
		r, err := await(ctx, result, ticker.C, p.Idle)
		if err != nil {
			return err
		}
		if err := take(values, r); err != nil {
			return err
		}
		if p.Options.Progress != nil {
			p.Options.Progress(float64(i+1) / float64(len(choices)))
		}
	}
	return nil
}

// Wait returns when no row is at work, so that none leaves a file or a process behind.
func (p *Pool[Result]) Wait() { p.busy.Wait() }

// await drops what comes after ctx has ended, as that may have been cut short.
func await[T any](ctx context.Context, from <-chan T, tick <-chan time.Time, idle func() error) (got T, err error) {
	for err == nil {
		select {
		case got = <-from:
			return got, ctx.Err()
		case <-ctx.Done():
			err = ctx.Err()
		case <-tick:
			if idle != nil {
				err = idle()
			}
		}
	}
	return got, err
}

// start returns a channel for the result of each choice, in order.
func (p *Pool[Result]) start(ctx context.Context, choices [][]int, o engine.Options) <-chan chan Result {
	o.Threads = cmp.Or(max(o.Threads, 0), runtime.GOMAXPROCS(0))
	workers := max(1, min(o.Threads, len(choices), lead))
	results := make(chan chan Result, lead)
	var turn sync.Mutex
	next := func() (values []int, result chan Result) {
		turn.Lock()
		defer turn.Unlock()
		if len(choices) == 0 || ctx.Err() != nil {
			return nil, nil
		}
		values, choices, result = choices[0], choices[1:], make(chan Result, 1)
		select {
		case results <- result:
			return values, result
		case <-ctx.Done():
			return nil, nil
		}
	}
	for range workers {
		p.busy.Go(func() {
			for values, result := next(); result != nil; values, result = next() {
				result <- p.row(ctx, values, o, workers)
			}
		})
	}
	return results
}

// row tries a share of the memory, and then all of it, so that no row is refused for the number of threads.
func (p *Pool[Result]) row(ctx context.Context, values []int, o engine.Options, workers int) Result {
	share := o
	share.Threads /= workers
	share.MaxMemory = max(1, o.MaxMemory/int64(workers))
	r, cramped := p.try(ctx, values, share, p.room.RLocker())
	if cramped && workers > 1 && ctx.Err() == nil {
		r, _ = p.try(ctx, values, o, &p.room)
	}
	return r
}

func (p *Pool[Result]) try(ctx context.Context, values []int, o engine.Options, room sync.Locker) (Result, bool) {
	room.Lock()
	defer room.Unlock()
	if p.Limit > 0 {
		var cancel func()
		ctx, cancel = context.WithTimeout(ctx, p.Limit)
		defer cancel()
	}
	return p.Work(ctx, values, o)
}
