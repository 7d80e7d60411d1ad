package table

import (
	"bufio"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/listing"
	"github.com/pequiv/pequiv/internal/expr"
)

// A Column shows one key of a row's JSON, such as period or proof.method.
type Column struct {
	Key string
	// Heading is the key unless it is set.
	Heading string
	// Width is the room that its cells usually need in text. A negative one aligns them left.
	Width int
}

func (c Column) heading() string { return cmp.Or(c.Heading, c.Key) }

// A Row is the answer for one choice.
type Row struct {
	// Object is the command's own JSON.
	Object []byte
	// Note, for a row with no result, says why.
	Note string
}

// A Writer writes a table as its rows come.
type Writer struct {
	out     *bufio.Writer
	csv     *csv.Writer
	format  listing.Format
	names   []string
	columns []Column // of the parameters, and then of the results
	rows    int
}

// NewWriter writes nothing before the first row.
func NewWriter(out io.Writer, format listing.Format, choices expr.Choices, results []Column) *Writer {
	w := &Writer{out: bufio.NewWriter(out), format: format, names: choices.Names}
	w.csv = csv.NewWriter(w.out)
	for j, name := range choices.Names {
		column := Column{Key: name}
		for _, values := range choices.Rows {
			column.Width = max(column.Width, len(strconv.Itoa(values[j])))
		}
		w.columns = append(w.columns, column)
	}
	w.columns = append(w.columns, results...)
	return w
}

// Write adds a row. [Writer.Flush] reports any error.
func (w *Writer) Write(values []int, r Row) {
	if w.rows == 0 {
		w.begin()
	}
	w.rows++
	if w.format == listing.JSON {
		w.object(values, r.Object)
		return
	}
	var cells []string
	for _, n := range values {
		cells = append(cells, strconv.Itoa(n))
	}
	if r.Note == "" || w.format == listing.CSV {
		cells = append(cells, cellsOf(r.Object, w.columns[len(values):])...)
	}
	w.line(cells, r.Note)
}

func (w *Writer) begin() {
	var headings []string
	for _, c := range w.columns {
		headings = append(headings, c.heading())
	}
	switch w.format {
	case listing.JSON:
		w.print(`{"rows":[`)
	case listing.CSV:
		w.line(headings, "note")
	default:
		w.line(headings, "")
	}
}

func (w *Writer) print(text string) { _, _ = w.out.WriteString(text) } // Flush reports any error

func (w *Writer) object(values []int, own []byte) {
	if w.rows > 1 {
		w.print(",")
	}
	var pairs []string
	for j, name := range w.names {
		pairs = append(pairs, fmt.Sprintf("%q:%d", name, values[j]))
	}
	w.print("\n" + `{"parameters":{` + strings.Join(pairs, ",") + "}," + string(own[1:]))
}

func (w *Writer) line(cells []string, note string) {
	if w.format == listing.CSV {
		_ = w.csv.Write(append(cells, note)) // Flush reports any error
		return
	}
	for j, cell := range cells {
		c := w.columns[j]
		if c.Width < 0 {
			cells[j] = fmt.Sprintf("%-*s", max(-c.Width, len(c.heading())), cell)
		} else {
			cells[j] = fmt.Sprintf("%*s", max(c.Width, len(c.heading())), cell)
		}
	}
	w.print(strings.TrimRight(strings.Join(append(cells, note), "  "), " ") + "\n")
}

func cellsOf(object []byte, columns []Column) (cells []string) {
	top := keysOf(object)
	for _, c := range columns {
		outer, inner, nested := strings.Cut(c.Key, ".")
		value := top[outer]
		if nested {
			value = keysOf(value)[inner]
		}
		cells = append(cells, cellOf(value))
	}
	return cells
}

func keysOf(object []byte) (keys map[string]json.RawMessage) {
	_ = json.Unmarshal(object, &keys) // what is no object has no keys
	return keys
}

var asVector = strings.NewReplacer("[", "(", "]", ")")

func cellOf(value json.RawMessage) (text string) {
	if json.Unmarshal(value, &text) == nil { // null too
		return text
	}
	return asVector.Replace(string(value))
}

// Flush passes on the rows so far.
func (w *Writer) Flush() error {
	w.csv.Flush()
	return w.out.Flush()
}

// Close ends the table: in JSON with the keys of an object, and in text with some lines. CSV gets neither.
func (w *Writer) Close(object []byte, lines string) error {
	if w.rows == 0 {
		w.begin()
	}
	switch w.format {
	case listing.JSON:
		w.print(string(slices.Concat([]byte("\n],"), object[1:], []byte("\n"))))
	case listing.Text:
		w.print(lines)
	default:
	}
	return w.Flush()
}
