package plot

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"strings"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/draw"
	"github.com/pequiv/pequiv/internal/memory"
)

// A Format is a way to write a figure.
type Format struct {
	// Columns and Rows bound the pixels; a larger view is drawn as density.
	Columns, Rows int
	// area, if set, bounds their product too.
	area  int
	Write func(*Figure, io.Writer) error
	// Exact is set where the counts themselves are written, so that no estimate will do.
	Exact bool
	// sets reports whether a character can be written; nil if all can.
	sets func(rune) bool
	// held is the memory that writing a view takes; nil if the format is streamed.
	held func(engine.View) float64
}

// Vector formats get fewer pixels, since each costs bytes and TeX's memory.
var formats = map[string]Format{
	".png":  {Columns: 1024, Rows: 1024, Write: (*Figure).png, sets: inFont, held: bitmapBytes},
	".svg":  {Columns: 512, Rows: 512, Write: (*Figure).svg},
	".pdf":  {Columns: 512, Rows: 512, Write: (*Figure).pdf, sets: inFont, held: printedBytes(len("1000 1000 1 1 re\n"))},
	".tikz": tikzFormat,
	".tex":  tikzFormat,
	".csv":  {Columns: math.MaxInt32, Rows: math.MaxInt32, Write: (*Figure).csv, Exact: true},
	".txt":  {Columns: math.MaxInt32, Rows: math.MaxInt32, Write: (*Figure).text},
}

// A box for each pixel takes some three fifths of TeX's usual memory.
var tikzFormat = Format{Columns: 512, Rows: 512, area: 224 * 224, Write: (*Figure).tikz, sets: inTeX}

// WithPixels returns the format with another bound on the pixels each way.
func (f Format) WithPixels(most int) Format {
	f.Columns, f.Rows, f.area = most, most, 0
	return f
}

// bounds returns the most pixels each way for so many positions.
func (f Format) bounds(width, height int) (columns, rows int) {
	columns, rows = min(f.Columns, width), min(f.Rows, height)
	if f.area == 0 || columns*rows <= f.area {
		return columns, rows
	}
	shrink := math.Sqrt(float64(f.area) / float64(columns*rows))
	return int(math.Round(shrink * float64(columns))), int(math.Round(shrink * float64(rows)))
}

// Piped is the format for standard output when that is no terminal.
var Piped = Format{Columns: 1024, Rows: 1024, Write: (*Figure).text, held: printedBytes(4)}

func pixels(v engine.View) float64 { return float64(v.Columns()) * float64(v.Rows()) }

// printedBytes is for a picture that is held until it is printed, in a text that grows by copying.
func printedBytes(perPixel int) func(engine.View) float64 {
	const copies = 3
	return func(v engine.View) float64 { return copies * float64(perPixel) * pixels(v) }
}

// Check refuses a fitted view whose raster and picture would not fit in memory together.
func (f Format) Check(v engine.View, limit memory.Limit) error {
	need := (draw.PixelBytes + shadingBytes) * pixels(v)
	if f.held != nil {
		need += f.held(v)
	}
	if err := limit.Check(need); err != nil {
		return fmt.Errorf("a picture of %d×%d pixels (plot's --pixels draws fewer): %w", v.Columns(), v.Rows(), err)
	}
	return nil
}

// WriteWithin is Write, but stops when ctx ends, and tells report what share is done.
func (f Format) WriteWithin(ctx context.Context, figure *Figure, w io.Writer, report func(done float64)) error {
	watched := *figure
	watched.ctx, watched.report = ctx, report
	return cmp.Or(f.Write(&watched, stoppable{ctx, w}), ctx.Err())
}

// A stoppable writer fails once its context has ended, which stops an encoder that takes none.
type stoppable struct {
	ctx context.Context
	out io.Writer
}

func (s stoppable) Write(data []byte) (int, error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	return s.out.Write(data)
}

// ForFile chooses a format by a file's extension.
func ForFile(name string) (Format, error) {
	format, known := formats[strings.ToLower(filepath.Ext(name))]
	if !known {
		return format, fmt.Errorf("cannot tell a picture format from the name %q; end it in .png, .svg, .pdf, .tikz, .tex, .csv or .txt", name)
	}
	return format, nil
}

// Fit sets the view's scales, keeping its shape unless that leaves a mere sliver.
func (f Format) Fit(v engine.View) engine.View {
	const sliver = 16
	columns, rows := f.bounds(v.Width, v.Height)
	v.ScaleX, v.ScaleY = arith.CeilDiv(v.Width, columns), arith.CeilDiv(v.Height, rows)
	if both := max(v.ScaleX, v.ScaleY); min(v.Width, v.Height)/both >= sliver {
		v.ScaleX, v.ScaleY = both, both
	}
	return v
}
