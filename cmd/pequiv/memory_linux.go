package main

import (
	"fmt"
	"math"
	"os"
	"syscall"
)

// addressSpaceLeft is what ulimit -v allows beyond what the runtime has reserved.
func addressSpaceLeft() int64 {
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil || limit.Cur > math.MaxInt64 {
		return math.MaxInt64
	}
	var pages int64
	sizes, _ := os.ReadFile("/proc/self/statm") // without it, nothing counts as reserved
	_, _ = fmt.Sscan(string(sizes), &pages)
	return int64(limit.Cur) - pages*int64(os.Getpagesize())
}
