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
	Write         func(*Figure, io.Writer) error
	// Exact is set where the counts themselves are written, so that no estimate will do.
	Exact bool
	// held is the memory that writing a view takes; nil if the format is streamed.
	held func(engine.View) float64
}

// Vector formats get fewer pixels, since each costs bytes and TeX's memory.
var formats = map[string]Format{
	".png":  {Columns: 1024, Rows: 1024, Write: (*Figure).png, held: bitmapBytes},
	".svg":  {Columns: 512, Rows: 512, Write: (*Figure).svg},
	".pdf":  {Columns: 512, Rows: 512, Write: (*Figure).pdf, held: printedBytes(len("1000 1000 1 1 re\n"))},
	".tikz": {Columns: 150, Rows: 150, Write: (*Figure).tikz},
	".tex":  {Columns: 150, Rows: 150, Write: (*Figure).tikz},
	".csv":  {Columns: math.MaxInt32, Rows: math.MaxInt32, Write: (*Figure).csv, Exact: true},
	".txt":  {Columns: math.MaxInt32, Rows: math.MaxInt32, Write: (*Figure).text},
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
	v.ScaleX, v.ScaleY = arith.CeilDiv(v.Width, f.Columns), arith.CeilDiv(v.Height, f.Rows)
	if both := max(v.ScaleX, v.ScaleY); min(v.Width, v.Height)/both >= sliver {
		v.ScaleX, v.ScaleY = both, both
	}
	return v
}
