package plot

import (
	"encoding/csv"
	"fmt"
	"io"
	"strconv"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/internal/draw"
)

// A field is a column of a CSV file.
type field struct {
	name string
	at   func(column, row int) string
}

// csv writes a line for each pixel: its first position, then values or counts.
func (f *Figure) csv(w io.Writer) error {
	header := f.headings()
	fields := f.valueFields()
	if f.dense() {
		fields = f.countFields()
	}
	for _, field := range fields {
		header = append(header, field.name)
	}
	out := csv.NewWriter(w)
	_ = out.Write(header) // Error reports any error
	columns := f.Columns()
	for i := range f.Rows() * columns {
		if !f.goOn(i) {
			return f.ctx.Err()
		}
		column, row := i%columns, i/columns
		if f.At(column, row).Positions == 0 {
			continue
		}
		line := f.coordinates(column, row)
		for _, field := range fields {
			line = append(line, field.at(column, row))
		}
		if err := out.Write(line); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

func (f *Figure) headings() (header []string) {
	switch {
	case f.grid != nil:
		return f.grid.headings()
	case f.Cellular:
		return []string{"cell", "time"}
	}
	for j := range f.From {
		header = append(header, fmt.Sprint("heap", j+1))
	}
	return header
}

func (f *Figure) coordinates(column, row int) (line []string) {
	if f.grid != nil {
		return f.grid.coordinates(column, row)
	}
	for _, n := range f.Position(column*f.ScaleX, row*f.ScaleY) {
		line = append(line, strconv.Itoa(n))
	}
	return line
}

// valueFields are for pixels of one position.
func (f *Figure) valueFields() []field {
	grundy := func(name string, counts *draw.Picture) field {
		return field{name, func(column, row int) string { return strconv.Itoa(counts.At(column, row).Sum) }}
	}
	words := [2]string{"N", "P"}
	first := func(column, row int) string {
		p := f.At(column, row)
		return words[p.Both+p.First]
	}
	second := func(column, row int) string {
		p := f.At(column, row)
		return words[p.Both+p.Second]
	}
	switch {
	case f.periods():
		return []field{grundy("period", f.Picture)}
	case f.valued():
		return []field{grundy("grundy", f.Picture)}
	case f.Grundy:
		return []field{grundy("first", f.Apart[0]), grundy("second", f.Apart[1])}
	case f.pair():
		return []field{{"first", first}, {"second", second}}
	case f.Cellular:
		words = [2]string{"0", "1"}
		return []field{{"value", first}}
	}
	return []field{{"outcome", first}}
}

// countFields are for pixels of many positions.
func (f *Figure) countFields() []field {
	count := func(name string, of func(engine.Pixel) int) field {
		return field{name, func(column, row int) string { return strconv.Itoa(of(f.At(column, row))) }}
	}
	positions := count("positions", func(p engine.Pixel) int { return p.Positions })
	both := func(p engine.Pixel) int { return p.Both }
	first := func(p engine.Pixel) int { return p.First }
	second := func(p engine.Pixel) int { return p.Second }
	switch {
	case f.periods():
		return []field{{"games", positions.at}, count("period_sum", func(p engine.Pixel) int { return p.Sum })}
	case f.valued():
		return []field{positions, count("p_positions", both), count("grundy_sum", func(p engine.Pixel) int { return p.Sum })}
	case f.Grundy:
		return []field{positions, count("p_in_both", both), count("smaller_in_first", first), count("smaller_in_second", second)}
	case f.pair():
		return []field{positions, count("p_in_both", both), count("p_in_first_only", first), count("p_in_second_only", second)}
	}
	return []field{positions, count("p_positions", both)}
}
