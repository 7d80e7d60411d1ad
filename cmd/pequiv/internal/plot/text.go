package plot

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/pequiv/pequiv/engine/game"
)

// shades run from the least of a scale to the most. They differ from the marks
// of a text picture, so that a density is not read back as one.
const shades = " :-=+%&M"

// inDigits reports whether a text shows Grundy values as numbers. With only 0
// and 1 it would be read back as a picture in which 1 is P, so those are # and .
func (f *Figure) inDigits() bool { return f.valued() && !f.dense() && (f.Largest > 1 || f.periods()) }

// mark is a pixel as one character.
func (f *Figure) mark(column, row int) byte {
	switch p := f.At(column, row); {
	case p.Positions == 0:
		return '?'
	case p.Second > p.First:
		return 'B'
	case p.First > 0:
		return 'A'
	case f.inDigits() && (p.Sum == 0 || !f.graded()):
		return '0' + byte(p.Sum)
	case f.graded():
		return shades[int(math.Round(float64(len(shades)-1)*f.shade(column, row)))]
	case p.Both > 0:
		return '#'
	}
	return '.'
}

// marksInWords takes the place of the colour bar where pixels are marks.
func (f *Figure) marksInWords() string {
	switch {
	case f.graded():
		return f.scaleInWords()
	case f.inDigits():
		return "a digit is a Grundy value"
	}
	return "# is Grundy value 0, and . is 1"
}

// inColumns reports whether a text has values too large for one character each.
func (f *Figure) inColumns() bool { return f.inDigits() && f.graded() }

// directions names the axes of a text. Heaps go by number, and by name too if a note may use that.
func (f *Figure) directions() (rightwards, upwards string) {
	x, y := f.axes()
	switch {
	case f.grid != nil || f.Cellular:
		return x.label.String(), y.label.String()
	case f.hasSectors() || f.Formula || len(f.From) > 2:
		return fmt.Sprintf("heap %d (%s)", f.X+1, x.label), fmt.Sprintf("heap %d (%s)", f.Y+1, y.label)
	}
	return "heap 1", "heap 2"
}

func (f *Figure) textNotes() []string {
	var notes []string
	if title := f.title().String(); title != "" {
		notes = append(notes, title)
	}
	if f.wraps() {
		notes = append(notes, fmt.Sprintf("Bottom left is %v; each row of %d continues the one below.", f.From, f.Width))
	} else {
		x, y := f.directions()
		notes = append(notes, fmt.Sprintf("Bottom left is %v; rightwards: %s, upwards: %s.", f.From, x, y))
	}
	if f.grid != nil {
		notes = append(notes, f.grid.steps()...)
	}
	switch {
	case f.inColumns() && f.periods():
		notes = append(notes, "a number is a "+f.periodName())
	case f.inColumns():
		notes = append(notes, "a number is a Grundy value")
	case f.Bar() != nil:
		notes = append(notes, f.marksInWords())
	}
	for _, k := range f.legend() {
		switch k.mark {
		case 0, ringMark, sectorMark:
			notes = append(notes, k.label.String())
		case rowMark:
			notes = append(notes, "the automaton is on "+k.label.String())
		case '0': // says itself
		default:
			notes = append(notes, fmt.Sprintf("%c is %s", k.mark, k.label))
		}
	}
	return notes
}

// text writes the picture that find-pattern and synth read, for the outcomes of one game drawn in full.
func (f *Figure) text(w io.Writer) error {
	out := bufio.NewWriter(w)
	_, _ = out.Write(game.PictureHeader(strings.Join(f.textNotes(), "\n"))) // Flush reports any error
	cell := func(column, row int) { _ = out.WriteByte(f.mark(column, row)) }
	if f.inColumns() {
		digits := len(strconv.Itoa(int(f.Largest)))
		cell = func(column, row int) {
			value := "?"
			if p := f.At(column, row); p.Positions > 0 {
				value = strconv.Itoa(p.Sum)
			}
			_, _ = fmt.Fprintf(out, "%*s", digits+min(column, 1), value)
		}
	}
	for row := f.Rows() - 1; row >= 0; row-- {
		passed := (f.Rows() - 1 - row) * f.Columns()
		for column := range f.Columns() {
			if !f.goOn(passed + column) {
				return f.ctx.Err()
			}
			cell(column, row)
		}
		_ = out.WriteByte('\n')
	}
	return out.Flush()
}
