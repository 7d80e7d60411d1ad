package plot

import (
	"cmp"
	"fmt"
	"image/color"
	"io"
	"strings"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/internal/draw"
)

// Terminal is the format for a view on a terminal of that many columns.
func Terminal(v engine.View, columns int, coloured bool) Format {
	const tallest = 400
	const bytesPerPixel = 12 // half a character, and its colours
	_, y := (&Figure{Picture: &draw.Picture{View: v}}).axes()
	gutter := y.digits() + 2
	write := func(f *Figure, w io.Writer) error {
		t := terminal{Figure: f, document: newDocument(w), coloured: coloured, gutter: gutter, perLine: 2}
		if !coloured && (f.pair() || f.dense() || f.valued() || f.hasGaps() || f.Difference != nil) {
			t.perLine = 1 // half blocks can show only two values without colour
		}
		return t.write()
	}
	return Format{Columns: max(8, columns-gutter-2), Rows: tallest, Write: write, held: printedBytes(bytesPerPixel)}
}

type terminal struct {
	*Figure
	document
	coloured bool
	gutter   int
	perLine  int // rows of pixels
}

func (t *terminal) write() error {
	x, y := t.axes()
	labels := map[int]string{}
	for _, tick := range y.ticks(float64(4 * t.perLine)) {
		labels[int(tick.at)/t.perLine] = tick.text + " ┤"
	}
	for _, words := range []string{t.title().String(), y.label.String()} {
		if words != "" {
			t.add("%s\n", words)
		}
	}
	t.sectorsAbove()
	for line := (t.Rows() - 1) / t.perLine; line >= 0; line-- {
		t.add("%*s", t.gutter, cmp.Or(labels[line], "│"))
		row := line * t.perLine
		for column := range t.Columns() {
			if !t.goOn(0) {
				return t.ctx.Err()
			}
			t.cell(column, row)
		}
		if t.coloured {
			t.add("\x1b[0m")
		}
		switch {
		case t.marked(row) || t.marked(row+t.perLine-1) && row+t.perLine <= t.Rows():
			t.add(" %c", rowMark)
		case t.numbersSectors():
			t.add(" %d", t.sectorAt(t.Columns()-1, row)+1)
		}
		t.add("\n")
	}
	rule := []rune(strings.Repeat("─", t.Columns()))
	var numbers []byte
	for _, tick := range x.ticks(float64(x.digits() + 3)) {
		if at := int(tick.at); at+len(tick.text) <= t.Columns()+2 {
			rule[at] = '┬'
			numbers = fmt.Appendf(numbers, "%*s%s", max(0, at-len(numbers)), "", tick.text)
		}
	}
	t.add("%*s%s\n%*s%s\n%*s\n", t.gutter, "└", string(rule), t.gutter, "", numbers, t.gutter+t.Columns(), x.label)
	t.colourBar()
	for _, k := range t.legend() {
		t.add("%s%s\n", t.swatch(k), k.label)
	}
	return t.Flush()
}

// numbersSectors reports whether sectors are numbered along the edge, for want of tints.
func (t *terminal) numbersSectors() bool { return t.hasSectors() && (t.Grundy || !t.coloured) }

func (t *terminal) sectorsAbove() {
	if !t.numbersSectors() {
		return
	}
	t.add("%*s", t.gutter, "")
	for column := range t.Columns() {
		t.add("%d", (t.sectorAt(column, t.Rows()-1)+1)%10)
	}
	t.add("\n")
}

func (t *terminal) colourBar() {
	b := t.Bar()
	switch {
	case b == nil:
	case !t.coloured:
		t.add("%s\n", t.marksInWords())
	case t.graded():
		least, most, unit := t.scaleEnds()
		for _, colours := range b.Rows {
			t.add("%s %.4g%s %s %.4g%[3]s\n", b.Label, least, unit, blocks(colours...), most)
		}
	default:
		t.add("%s", b.Label)
		for value, c := range b.Rows[0] {
			t.add("  %s%d", t.swatch(swatch(c, '#', label{})), value)
		}
		t.add("\n")
	}
}

func blocks(colours ...color.RGBA) string {
	var text []byte
	for _, c := range colours {
		text = fmt.Appendf(text, "\x1b[38;5;%dm█", paletteIndex(c))
	}
	return string(text) + "\x1b[0m"
}

// paletteIndex is the nearest of the 256 colours that all terminals have.
func paletteIndex(c color.RGBA) int {
	if c.R == c.G && c.G == c.B && c != paper {
		return 232 + min(23, max(0, int(c.R)-3)/10)
	}
	level := func(v uint8) int { return max(0, int(v)-35) / 40 }
	return 16 + 36*level(c.R) + 6*level(c.G) + level(c.B)
}

func (t *terminal) cell(column, row int) {
	ringColumn, ringRow := t.ringAt()
	ringed := column == ringColumn && row == ringRow/t.perLine*t.perLine
	hasUpper := row+1 < t.Rows()
	switch {
	case ringed && t.coloured:
		t.add("\x1b[38;5;%d;48;5;%dm%c", paletteIndex(t.ringInk(column, ringRow)), paletteIndex(t.colour(column, ringRow)), ringMark)
	case ringed:
		t.add("%c", ringMark)
	case t.coloured && hasUpper:
		t.add("\x1b[38;5;%d;48;5;%dm▄", paletteIndex(t.colour(column, row)), paletteIndex(t.colour(column, row+1)))
	case t.coloured:
		t.add("\x1b[38;5;%d;49m▄", paletteIndex(t.colour(column, row)))
	case t.perLine == 1:
		t.add("%c", t.mark(column, row))
	case hasUpper:
		t.add("%c", []rune(" ▄▀█")[t.At(column, row).Both+2*t.At(column, row+1).Both])
	default:
		t.add("%c", []rune(" ▄")[t.At(column, row).Both])
	}
}

func (t *terminal) ringInk(column, row int) color.RGBA {
	if t.colour(column, row).R < 128 {
		return paper
	}
	return ink
}

func (t *terminal) swatch(k key) string {
	switch {
	case k.mark == 0 || k.mark == sectorMark && t.numbersSectors():
		return ""
	case k.mark == ringMark || k.mark == rowMark:
		return string(k.mark) + " "
	case t.coloured && len(k.colours) > 1:
		return blocks(k.colours...) + " "
	case t.coloured:
		return fmt.Sprintf("\x1b[38;5;%d;48;5;%dm■\x1b[0m ", paletteIndex(k.colours[0]), paletteIndex(paper))
	case t.perLine == 2:
		return "█ "
	}
	return string(k.mark) + " "
}
