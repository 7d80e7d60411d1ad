//go:build !race

package solver

// abandon stops gophersat, which has no way to be cancelled: it panics when it
// sends its next learned clause, and runGophersat recovers.
func abandon(learned chan string, _ <-chan struct{}) { close(learned) }
