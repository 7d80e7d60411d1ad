// Package progress shows a bar on long runs, and only on a terminal.
package progress

import (
	"math"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const (
	delay = 500 * time.Millisecond // quick runs show nothing
	tick  = 100 * time.Millisecond
	steps = 1000
)

// A Bar is a spinner until it is first told how much is done.
type Bar struct {
	done atomic.Uint64
	// Stop clears the bar. It may be called again.
	Stop func()
}

// Start begins to watch a run.
func Start(out *os.File, label string) *Bar {
	b := &Bar{Stop: func() {}}
	if !term.IsTerminal(int(out.Fd())) {
		return b
	}
	stop, stopped := make(chan struct{}), make(chan struct{})
	b.Stop = sync.OnceFunc(func() {
		close(stop)
		<-stopped
	})
	go func() {
		defer close(stopped)
		b.draw(out, label, stop)
	}()
	return b
}

// Report is cheap enough for an inner loop, and safe for concurrent use.
func (b *Bar) Report(done float64) { b.done.Store(math.Float64bits(done)) }

// draw ignores write errors, as a bar is not worth failing for.
func (b *Bar) draw(out *os.File, label string, stop <-chan struct{}) {
	var bar *progressbar.ProgressBar
	measured := false
	for wait := delay; ; wait = tick {
		select {
		case <-stop:
			if bar != nil {
				_, _ = out.WriteString("\r\x1b[K")
			}
			return
		case <-time.After(wait):
		}
		done := math.Float64frombits(b.done.Load())
		if bar == nil || done > 0 && !measured {
			size := -1
			if measured = done > 0; measured {
				size = steps
			}
			bar = progressbar.NewOptions(size, progressbar.OptionSetWriter(out), progressbar.OptionSetDescription(label),
				progressbar.OptionSetWidth(30), progressbar.OptionSetPredictTime(measured), progressbar.OptionSetSpinnerChangeInterval(0))
		}
		if measured {
			_ = bar.Set(min(int(done*steps), steps-1))
		} else {
			_ = bar.Add(1)
		}
	}
}
