package main

import (
	"runtime/debug"

	"github.com/pequiv/pequiv/internal/memory"
)

// holdToMemory keeps the process itself near the limit, which the work only estimates.
func (v *invocation) holdToMemory() {
	const programBytes = 32 << 20
	limit := &v.options.Engine.MaxMemory
	// The runtime dies where its address space ends, so half of what is left is for garbage.
	if room := addressSpaceLeft() / 2; *limit == 0 && room < int64(memory.Default) {
		*limit = max(room, programBytes)
	}
	if *limit > 0 {
		debug.SetMemoryLimit(*limit + programBytes)
	}
}
