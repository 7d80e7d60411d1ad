package plot

import (
	"bufio"
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/pequiv/pequiv/engine/game"
)

// shades run from the fewest P-positions to the most. They differ from the marks of a text
// picture, so that a density is not read back as one.
const shades = " :-=+%&M"

// mark is a pixel as one character.
func (f *Figure) mark(column, row int) byte {
	switch p := f.At(column, row); {
	case p.Positions == 0:
		return '?'
	case p.Second > p.First:
		return 'B'
	case p.First > 0:
		return 'A'
	case f.dense():
		return shades[int(math.Round(float64(len(shades)-1)*f.shade(p)))]
	case p.Both > 0:
		return '#'
	}
	return '.'
}

// text writes the picture that find-pattern and synth read, for one game drawn in full.
func (f *Figure) text(w io.Writer) error {
	x, y := f.axes()
	notes := []string{f.title(), fmt.Sprintf("Bottom left is %v; rightwards: %s, upwards: %s.", f.From, x.label, y.label)}
	if f.wraps() {
		notes[1] = fmt.Sprintf("Bottom left is %v; each row of %d continues the one below.", f.From, f.Width)
	}
	for _, k := range f.legend() {
		switch {
		case k.mark == '#' && f.dense():
			k.text = fmt.Sprintf("%q from fewest to most: %s", shades, k.text)
		case k.mark == rowMark:
			k.text = "the automaton is on " + k.text
		case k.mark != 0 && k.mark != ringMark && k.mark != sectorMark:
			k.text = fmt.Sprintf("%c is %s", k.mark, k.text)
		}
		notes = append(notes, k.text)
	}
	out := bufio.NewWriter(w)
	_, _ = out.Write(game.PictureHeader(strings.Join(notes, "\n"))) // Flush reports any error
	for row := f.Rows() - 1; row >= 0; row-- {
		passed := (f.Rows() - 1 - row) * f.Columns()
		for column := range f.Columns() {
			if !f.goOn(passed + column) {
				return f.ctx.Err()
			}
			_ = out.WriteByte(f.mark(column, row))
		}
		_ = out.WriteByte('\n')
	}
	return out.Flush()
}

// csv writes a line for each pixel: its first position, then outcomes or counts.
func (f *Figure) csv(w io.Writer) error {
	var header []string
	for j := range f.From {
		header = append(header, fmt.Sprint("heap", j+1))
	}
	values, words := []string{"outcome"}, [2]string{"N", "P"}
	switch {
	case f.dense() && f.pair():
		values = []string{"positions", "p_in_both", "p_in_first_only", "p_in_second_only"}
	case f.dense():
		values = []string{"positions", "p_positions"}
	case f.pair():
		values = []string{"first", "second"}
	case f.Automaton:
		values, words = []string{"value"}, [2]string{"0", "1"}
	}
	if f.Automaton {
		header = []string{"cell", "time"}
	}
	out := csv.NewWriter(w)
	_ = out.Write(append(header, values...)) // Error reports any error
	for i := range f.Rows() * f.Columns() {
		if !f.goOn(i) {
			return f.ctx.Err()
		}
		column, row := i%f.Columns(), i/f.Columns()
		p := f.At(column, row)
		if p.Positions == 0 {
			continue
		}
		numbers, fields := f.Position(column*f.ScaleX, row*f.ScaleY), []string(nil)
		if f.dense() {
			numbers = append(numbers, p.Positions, p.Both, p.First, p.Second)
		}
		for _, n := range numbers {
			fields = append(fields, strconv.Itoa(n))
		}
		if !f.dense() {
			fields = append(fields, words[p.Both+p.First], words[p.Both+p.Second])
		}
		if err := out.Write(fields[:len(header)+len(values)]); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}
