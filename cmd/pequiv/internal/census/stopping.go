package census

import (
	"context"
	"slices"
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
