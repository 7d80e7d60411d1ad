package sweep

import (
	"runtime"
	"sync/atomic"
	"time"
)

// A pool shares out batches of tasks that last only microseconds. Waking a
// parked thread takes as long as a batch, so its helpers poll instead.
type pool struct {
	threads int
	batch   atomic.Pointer[batch]
	closed  atomic.Bool
}

type batch struct {
	task        func(thread, i int)
	size        int64
	taken, done atomic.Int64
}

func newPool(threads int) *pool {
	p := &pool{threads: threads}
	p.batch.Store(&batch{})
	for thread := 1; thread < threads; thread++ {
		go func() {
			for idle := 0; !p.closed.Load(); idle++ {
				if p.batch.Load().help(thread) {
					idle = 0
				}
				pause(idle)
			}
		}()
	}
	return p
}

// do runs task for 0 to n-1, with the caller as thread 0.
func (p *pool) do(n int, task func(thread, i int)) {
	if n <= 1 || p.threads == 1 {
		for i := range n {
			task(0, i)
		}
		return
	}
	b := &batch{task: task, size: int64(n)}
	p.batch.Store(b)
	b.help(0)
	for idle := 0; b.done.Load() < b.size; idle++ {
		pause(idle)
	}
}

func (p *pool) close() { p.closed.Store(true) }

func (b *batch) help(thread int) (helped bool) {
	for b.taken.Load() < b.size {
		if i := b.taken.Add(1); i <= b.size {
			b.task(thread, int(i-1))
			b.done.Add(1)
			helped = true
		}
	}
	return helped
}

// pause yields more the longer a thread has been idle, so that a long wait
// does not hold a core.
func pause(idle int) {
	const spins, yields = 1 << 10, 1 << 12
	if idle > yields {
		time.Sleep(50 * time.Microsecond)
	} else if idle > spins {
		runtime.Gosched()
	}
}
