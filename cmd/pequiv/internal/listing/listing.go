// Package listing writes the P-positions of a window, or its Grundy values, as they come.
package listing

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"strconv"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
)

// A List is of a game's P-positions or, if the game is under Grundy, of its values.
type List struct {
	Game   *game.Game
	Window game.Window
	Format Format
	// Offset is the first index of a b-file. Values are indexed by their heap, so those before it are left out.
	Offset int
}

// UsualOffset is the OEIS's for a list of numbers, or for a function of the heap.
func UsualOffset(g *game.Game) int {
	if g.Convention().Grundy {
		return 0
	}
	return 1
}

func (l List) check() error {
	switch {
	case l.Format != BFile:
	case l.Game.Heaps() != 1:
		return fmt.Errorf("a b-file holds one sequence, and this game has %d heaps; use text, csv or json", l.Game.Heaps())
	case l.Offset < -game.MaxHeapSize || l.Offset > game.MaxHeapSize:
		return fmt.Errorf("the offset %d is beyond 10^15; give the first index of the sequence, which is 0 or 1 as a rule", l.Offset)
	case l.Game.Convention().Grundy && (l.Offset < 0 || l.Offset > l.Window.Largest(0)):
		return fmt.Errorf("the index of a value is its heap, and the window has no heap of %d; give an offset from 0 to %d", l.Offset, l.Window.Largest(0))
	}
	return nil
}

// A Summary counts what a list holds. A list in JSON ends with these keys.
type Summary struct {
	PPositions int          `json:"p_positions"`
	Window     game.Window  `json:"window"`
	Weights    game.Weights `json:"weights"`
	ByValue    []int        `json:"grundy_counts,omitempty"`
	Game       string       `json:"game"`
}

// Begun reports whether anything was listed.
func (s Summary) Begun() bool { return s.PPositions > 0 || len(s.ByValue) > 0 }

// Write streams the list. One that is refused at once writes nothing. One that
// fails later ends with a whole line, and in JSON with its brackets still open.
func (l List) Write(ctx context.Context, out io.Writer, o engine.Options) (Summary, error) {
	if err := l.check(); err != nil {
		return Summary{}, err
	}
	w := &writer{List: l, out: out, summary: Summary{Game: words.InFull(l.Game), Window: l.Window, Weights: l.Game.Weights()}}
	var err error
	if l.Game.Convention().Grundy {
		err = engine.ListValues(ctx, l.Game, l.Window, o, w.value)
	} else {
		err = engine.ListP(ctx, l.Game, l.Window, o, w.position)
	}
	if err != nil {
		if w.midLine {
			_, _ = io.WriteString(out, "\n") // the first error is the one to report
		}
		return w.summary, err
	}
	return w.summary, w.end()
}

type writer struct {
	List
	out     io.Writer
	summary Summary
	entries int
	entry   []byte
	midLine bool
}

// begin returns the buffer for an entry, with the list's heading before the first.
func (w *writer) begin() []byte {
	text := w.entry[:0]
	if w.entries > 0 {
		return text
	}
	grundy := w.Game.Convention().Grundy
	switch {
	case w.Format == JSON && grundy:
		return append(text, `{"values":`...)
	case w.Format == JSON:
		return append(text, `{"positions":[`...)
	case w.Format != CSV:
		return text
	}
	text = append(text, "heap1"...)
	for j := 2; j <= w.Game.Heaps(); j++ {
		text = fmt.Appendf(text, ",heap%d", j)
	}
	if grundy {
		text = append(text, ",grundy"...)
	}
	return append(text, '\n')
}

func (w *writer) emit(text []byte) error {
	w.entry = text
	w.entries++
	w.midLine = len(text) > 0 && text[len(text)-1] != '\n'
	_, err := w.out.Write(text)
	return err
}

// numbers appends a list with commas, between two strings.
func numbers(text []byte, before, after string, list ...int) []byte {
	text = append(text, before...)
	for j, n := range list {
		if j > 0 {
			text = append(text, ',')
		}
		text = strconv.AppendInt(text, int64(n), 10)
	}
	return append(text, after...)
}

func (w *writer) position(p game.Position) error {
	w.summary.PPositions++
	text := w.begin()
	switch {
	case w.Format == JSON && w.entries == 0:
		text = numbers(text, "[", "]", p...)
	case w.Format == JSON:
		text = numbers(text, ",[", "]", p...)
	case w.Format == BFile:
		text = numbers(text, "", " ", w.Offset+w.entries)
		text = numbers(text, "", "\n", p...)
	case w.Format == CSV || len(p) == 1:
		text = numbers(text, "", "\n", p...)
	default:
		text = numbers(text, "(", ")\n", p...)
	}
	return w.emit(text)
}

func (w *writer) value(p game.Position, v game.Value) error {
	for int(v) >= len(w.summary.ByValue) {
		w.summary.ByValue = append(w.summary.ByValue, 0)
	}
	w.summary.ByValue[v]++
	w.summary.PPositions = w.summary.ByValue[0]
	text := w.begin()
	switch {
	case w.Format == JSON:
		return w.emit(w.nested(text, p, v))
	case w.Format == CSV:
		text = numbers(text, "", ",", p...)
	case w.Format == BFile && p[0] < w.Offset:
		return nil
	case w.Format == BFile:
		text = numbers(text, "", " ", p...)
	case len(p) == 1:
		text = numbers(text, "", ": ", p...)
	default:
		return w.emit(w.inRow(text, p, v))
	}
	return w.emit(numbers(text, "", "\n", int(v)))
}

// nested opens a list for each of the last heaps that is at its start, and
// closes one for each that is at its end.
func (w *writer) nested(text []byte, p game.Position, v game.Value) []byte {
	if w.entries > 0 {
		text = append(text, ',')
	}
	for j := len(p) - 1; j >= 0 && p[j] == 0; j-- {
		text = append(text, '[')
	}
	text = strconv.AppendInt(text, int64(v), 10)
	for j := len(p) - 1; j >= 0 && p[j] == w.Window.Largest(j); j-- {
		text = append(text, ']')
	}
	return text
}

// inRow gives a line to each run of the last heap, as in "(3,*): 0 1 2".
func (w *writer) inRow(text []byte, p game.Position, v game.Value) []byte {
	last := len(p) - 1
	if p[last] == 0 {
		text = numbers(text, "(", ",*):", p[:last]...)
	}
	text = numbers(text, " ", "", int(v))
	if p[last] == w.Window.Largest(last) {
		text = append(text, '\n')
	}
	return text
}

func (w *writer) end() error {
	text := w.begin()
	if w.Format != JSON {
		return w.emit(text)
	}
	summary, err := json.Marshal(w.summary)
	if err != nil {
		return err
	}
	if !w.Game.Convention().Grundy {
		text = append(text, ']')
	}
	return w.emit(fmt.Appendf(text, ",%s\n", summary[len("{"):]))
}
