package census

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// stride is how many small steps of a loop pass between looks at the context.
const stride = 1024

// stopped is ctx.Err, but looks only at every stride-th step.
func stopped(ctx context.Context, step int) error {
	if step%stride != 0 {
		return nil
	}
	return ctx.Err()
}

// inParallel starts so many tasks in order, until one fails or ctx ends.
func inParallel(ctx context.Context, threads, tasks int, do func(ctx context.Context, task int) error) error {
	var started atomic.Int64
	group, working := errgroup.WithContext(ctx)
	for range min(cmp.Or(max(threads, 0), runtime.GOMAXPROCS(0)), tasks) {
		group.Go(func() error {
			for working.Err() == nil {
				task := int(started.Add(1)) - 1
				if task >= tasks {
					break
				}
				if err := do(working, task); err != nil {
					return err
				}
			}
			return nil
		})
	}
	return cmp.Or(group.Wait(), ctx.Err())
}

// sortUnlessStopped sorts, but once ctx has ended it calls all items equal,
// which ends the sort in linear time.
func sortUnlessStopped[T any](ctx context.Context, items []T, compare func(a, b T) int) error {
	var err error
	steps := 0
	slices.SortFunc(items, func(a, b T) int {
		if err != nil {
			return 0
		}
		err = stopped(ctx, steps)
		steps++
		return compare(a, b)
	})
	return err
}
