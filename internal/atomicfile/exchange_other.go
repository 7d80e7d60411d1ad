//go:build !linux

package atomicfile

// exchange swaps two folders in one step, which only Linux is asked to do.
func exchange(_, _ string) bool { return false }
