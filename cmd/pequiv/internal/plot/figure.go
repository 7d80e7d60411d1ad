// Package plot draws rasters of games and automata, with the origin at the
// bottom left as in the paper.
package plot

import (
	"context"
	"fmt"
	"image/color"
	"math"
	"strings"
	"unicode"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
)

// A Figure is a raster with what is needed to label it.
type Figure struct {
	*engine.Raster
	// Names has one name, or two for a comparison. They may be any text.
	Names []string
	// Automaton says that the axes are cell and time, and P stands for 1.
	Automaton bool
	// Modulus, if above 1, marks the rows that are 0 modulo it.
	Modulus int
	// Ring, if set, is the position to draw a ring around.
	Ring game.Position
	// Sectors, if set, are those of the closed form of a single game.
	Sectors []Sector

	densities *[2]float64
	// These are set by [Format.WriteWithin].
	ctx    context.Context
	report func(done float64)
}

// goOn is asked at each pixel of a pass over the figure, with the number behind it.
func (f *Figure) goOn(passed int) bool {
	const between = 1 << 10 // pixels from one report to the next
	if f.ctx == nil {
		return true
	}
	if passed%between == 0 {
		f.report(float64(passed) / pixels(f.View))
	}
	return f.ctx.Err() == nil
}

// Blue and orange are from the palette of Okabe and Ito, and differ in
// lightness too, so they stay apart for the colour-blind and in grey print.
var (
	paper  = color.RGBA{255, 255, 255, 255}
	ink    = color.RGBA{32, 32, 32, 255}
	grey   = color.RGBA{200, 200, 200, 255}
	blue   = color.RGBA{0, 114, 178, 255}
	orange = color.RGBA{230, 159, 0, 255}
	cream  = color.RGBA{250, 240, 170, 255}
	absent = color.RGBA{236, 236, 244, 255}
)

func (f *Figure) pair() bool  { return len(f.Names) == 2 }
func (f *Figure) wraps() bool { return len(f.From) == 1 }
func (f *Figure) dense() bool { return f.ScaleX*f.ScaleY > 1 }

// timeRows reports whether the figure marks rows 0 mod k at all.
func (f *Figure) timeRows() bool { return f.Modulus > 1 && f.ScaleY == 1 }

func (f *Figure) marked(row int) bool { return f.timeRows() && (f.From[1]+row)%f.Modulus == 0 }

// ringAt returns the ringed pixel, or (-1,-1).
func (f *Figure) ringAt() (column, row int) {
	if f.Ring == nil {
		return -1, -1
	}
	x, y := f.Locate(f.Ring)
	return x / f.ScaleX, y / f.ScaleY
}

func blend(from, to color.RGBA, share float64) color.RGBA {
	mix := func(a, b uint8) uint8 { return uint8(math.Round(float64(a) + share*(float64(b)-float64(a)))) }
	return color.RGBA{mix(from.R, to.R), mix(from.G, to.G), mix(from.B, to.B), 255}
}

// densityRange is the least and the greatest share of P-positions in a pixel.
func (f *Figure) densityRange() (least, most float64) {
	if f.densities == nil {
		f.densities = &[2]float64{1, 0}
		columns := f.Columns()
		for i := range f.Rows() * columns {
			if !f.goOn(i) {
				break
			}
			if p := f.At(i%columns, i/columns); p.Positions > 0 {
				density := float64(p.Both) / float64(p.Positions)
				*f.densities = [2]float64{min(f.densities[0], density), max(f.densities[1], density)}
			}
		}
	}
	return f.densities[0], f.densities[1]
}

// shade stretches densities over the whole scale, as sectors often differ by
// only a few percent.
func (f *Figure) shade(p engine.Pixel) float64 {
	density := float64(p.Both) / float64(p.Positions)
	if least, most := f.densityRange(); most > least {
		return (density - least) / (most - least)
	}
	return density
}

// colour uses few shades, so that vector formats can join neighbours.
func (f *Figure) colour(column, row int) color.RGBA {
	const shades = 32
	p := f.At(column, row)
	ground, mark := f.inks(column, row)
	round := func(share float64) float64 { return math.Round(shades*share) / shades }
	if f.marked(row) {
		ground = cream
	}
	switch differ := p.First + p.Second; {
	case p.Positions == 0:
		return absent
	case !f.pair():
		return blend(ground, mark, round(f.shade(p)))
	case differ == 0:
		return blend(ground, grey, round(f.shade(p)))
	default:
		// Even one difference among a million positions must show. A mixture of
		// the two colours would be grey, so the commoner kind decides.
		tint := blue
		if p.Second > p.First {
			tint = orange
		}
		return blend(paper, tint, 0.5+round(float64(differ)/float64(p.Positions))/2)
	}
}

// A key is a line of the legend.
type key struct {
	colour color.RGBA
	mark   byte // in a text picture; 0 for a note with no colour
	text   string
}

const (
	ringMark = '@'
	rowMark  = '<'
)

func (f *Figure) legend() []key {
	keys := []key{{ink, '#', "P-position"}}
	ring := "smallest difference, at "
	if f.Automaton {
		keys[0].text, ring = "1", "the first 101 ends at (cell,time) = "
	}
	if f.pair() {
		keys = []key{{grey, '#', "P in both"}, {blue, 'A', "P only in " + short(f.Names[0])}, {orange, 'B', "P only in " + short(f.Names[1])}}
	}
	keys = append(keys, f.sectorKeys()...)
	if f.Ring != nil {
		keys = append(keys, key{paper, ringMark, ring + f.Ring.String()})
	}
	if f.timeRows() {
		keys = append(keys, key{cream, rowMark, fmt.Sprint("rows 0 mod ", f.Modulus)})
	}
	if f.dense() {
		least, most := f.densityRange()
		keys = append(keys, key{text: fmt.Sprintf("density: a pixel is %d×%d positions, shaded from %.1f%% to %.1f%%", f.ScaleX, f.ScaleY, 100*least, 100*most)})
	}
	if len(f.From) > 2 {
		plane := strings.Split(strings.Trim(f.From.String(), "()"), ",")
		plane[f.X], plane[f.Y] = "x", "y"
		keys = append(keys, key{text: short("the plane (" + strings.Join(plane, ",") + ")")})
	}
	return keys
}

func (f *Figure) title() string {
	if f.pair() {
		return "P-positions of two games"
	}
	return short(f.Names[0])
}

// LongestName is the most characters of a name that a figure shows.
const LongestName = 68

// short makes a name one printable line of bounded length.
func short(name string) string {
	runes := []rune(strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return '?'
		}
		return r
	}, strings.Join(strings.Fields(name), " ")))
	if len(runes) > LongestName {
		return string(runes[:LongestName-1]) + "…"
	}
	return string(runes)
}
