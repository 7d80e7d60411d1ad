// Package progress shows that a long run is alive, and only on a terminal.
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

	// A line that wrapped could not be drawn over, so the bar takes only the
	// room that the words, the percentage and its frame leave.
	widestBar, narrowestBar, frame = 30, 5, 12
)

// A Bar shows the time so far, and the share done and the time left while they are known.
type Bar struct {
	done  atomic.Uint64
	phase atomic.Pointer[string]
	// Stop clears the bar. It may be called again.
	Stop func()
}

// Hidden returns a bar that shows nothing.
func Hidden() *Bar {
	b := &Bar{Stop: func() {}}
	b.Phase("")
	return b
}

// Start begins to watch a run.
func Start(out *os.File, label string) *Bar {
	b := Hidden()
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
		b.draw(&line{out: out}, label, stop)
	}()
	return b
}

// Report says what share of the present step is done; 0 and 1 say that none is
// known. It is cheap enough for an inner loop, and safe for concurrent use.
func (b *Bar) Report(done float64) { b.done.Store(math.Float64bits(done)) }

// Phase names the step that begins, whose share is not yet known.
func (b *Bar) Phase(name string) {
	b.Report(0)
	b.phase.Store(&name)
}

func (b *Bar) draw(l *line, label string, stop <-chan struct{}) {
	defer l.clear()
	start := time.Now()
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	var pace pace
	for {
		select {
		case <-stop:
			return
		case <-ticker.C:
		}
		elapsed := time.Since(start)
		now := pace.read(elapsed, math.Float64frombits(b.done.Load()))
		if elapsed >= delay {
			l.show(now.words(label, *b.phase.Load()), now.share)
		}
	}
}

// A line is a bar or a spinner. It ignores write errors, which are not worth failing for.
type line struct {
	out   *os.File
	bar   *progressbar.ProgressBar
	width int // of the bar; 0 for a spinner
}

func (l *line) show(words string, share float64) {
	const usualColumns = 80
	columns, _, err := term.GetSize(int(l.out.Fd()))
	if err != nil || columns == 0 {
		columns = usualColumns
	}
	room := max(0, columns-frame)
	words = words[:min(len(words), room)]
	width := min(widestBar, room-len(words)) / narrowestBar * narrowestBar
	if share == 0 {
		width = 0
	}
	if l.bar == nil || width != l.width {
		l.clear()
		l.bar, l.width = newBar(l.out, width), width
	}
	l.bar.Describe(words)
	if width > 0 {
		_ = l.bar.Set(min(int(share*steps), steps-1))
	} else {
		_ = l.bar.Add(1)
	}
}

func newBar(out *os.File, width int) *progressbar.ProgressBar {
	size := steps
	if width == 0 {
		size = -1
	}
	return progressbar.NewOptions(size, progressbar.OptionSetWriter(out), progressbar.OptionSetWidth(width),
		progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false), progressbar.OptionSetSpinnerChangeInterval(0))
}

func (l *line) clear() {
	if l.bar != nil {
		_, _ = l.out.WriteString("\r\x1b[K")
	}
}
