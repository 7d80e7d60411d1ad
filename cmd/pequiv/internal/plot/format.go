package plot

import (
	"fmt"
	"io"
	"math"
	"path/filepath"
	"strings"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/internal/arith"
)

// A Format is a way to write a figure.
type Format struct {
	// Columns and Rows bound the pixels; a larger view is drawn as density.
	Columns, Rows int
	Write         func(*Figure, io.Writer) error
}

// Vector formats get fewer pixels, since each costs bytes and TeX's memory.
var formats = map[string]Format{
	".png":  {1024, 1024, (*Figure).png},
	".svg":  {512, 512, (*Figure).svg},
	".tikz": {150, 150, (*Figure).tikz},
	".tex":  {150, 150, (*Figure).tikz},
	".csv":  {math.MaxInt32, math.MaxInt32, (*Figure).csv},
	".txt":  {math.MaxInt32, math.MaxInt32, (*Figure).text},
}

// Piped is the format for standard output when that is no terminal.
var Piped = Format{1024, 1024, (*Figure).text}

// ForFile chooses a format by a file's extension.
func ForFile(name string) (Format, error) {
	format, known := formats[strings.ToLower(filepath.Ext(name))]
	if !known {
		return format, fmt.Errorf("cannot tell a picture format from the name %q; end it in .png, .svg, .tikz, .tex, .csv or .txt", name)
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
