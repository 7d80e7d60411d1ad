package plot

import (
	"image/color"
	"math"

	"github.com/pequiv/pequiv/engine"
)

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

// The rest of that palette.
var (
	sky       = color.RGBA{86, 180, 233, 255}
	green     = color.RGBA{0, 158, 115, 255}
	yellow    = color.RGBA{240, 228, 66, 255}
	vermilion = color.RGBA{213, 94, 0, 255}
	purple    = color.RGBA{204, 121, 167, 255}
)

// valueColours has one for each small Grundy value. 0 is ink, as a P-position always is.
var valueColours = []color.RGBA{ink, {245, 243, 235, 255}, sky, orange, green, purple, yellow, blue, vermilion, {153, 153, 153, 255}}

// valueRamp darkens steadily, but stops well short of ink.
var valueRamp = []color.RGBA{{255, 250, 200, 255}, {170, 220, 160, 255}, {70, 180, 190, 255}, {60, 125, 200, 255}, {130, 70, 170, 255}}

// shadeSteps is small, so that vector formats can join neighbours.
const shadeSteps = 32

func stepped(share float64) float64 { return math.Round(shadeSteps*share) / shadeSteps }

func blend(from, to color.RGBA, share float64) color.RGBA {
	mix := func(a, b uint8) uint8 { return uint8(float64(a) + share*(float64(b)-float64(a)) + 0.5) }
	return color.RGBA{mix(from.R, to.R), mix(from.G, to.G), mix(from.B, to.B), 255}
}

// inks are the colours of N and of P.
type inks struct{ ground, mark color.RGBA }

// scaleColour is the colour at a share of the way along the figure's scale.
func (f *Figure) scaleColour(in inks, share float64) color.RGBA {
	if !f.valued() {
		return blend(in.ground, in.mark, share)
	}
	along := share * float64(len(valueRamp)-1)
	i := min(int(along), len(valueRamp)-2)
	return blend(valueRamp[i], valueRamp[i+1], along-float64(i))
}

func (f *Figure) colour(column, row int) color.RGBA {
	p := f.At(column, row)
	switch {
	case p.Positions == 0:
		return absent
	case p.First+p.Second > 0:
		return differenceColour(p)
	case f.valued() && !f.graded():
		return valueColours[p.Sum]
	case f.valued() && !f.dense() && p.Sum == 0:
		return ink
	}
	in := f.inksAt(column, row)
	if f.marked(row) {
		in.ground = cream
	}
	switch {
	case f.graded():
		return f.scaleColour(in, stepped(f.shade(column, row)))
	case p.Both > 0:
		return in.mark
	}
	return in.ground
}

// differenceColour shows even one difference among a million positions. A
// mixture of the two colours would be grey, so the commoner kind decides.
func differenceColour(p engine.Pixel) color.RGBA {
	tint := blue
	if p.Second > p.First {
		tint = orange
	}
	return differenceShade(tint, float64(p.First+p.Second)/float64(p.Positions))
}

func differenceShade(tint color.RGBA, share float64) color.RGBA {
	return blend(paper, tint, 0.5+stepped(share)/2)
}

// Pixels returns the colours of the view alone, as RGBA bytes with the top row first.
func (f *Figure) Pixels() []byte {
	columns, rows := f.Columns(), f.Rows()
	data := make([]byte, 0, 4*columns*rows)
	for row := rows - 1; row >= 0; row-- {
		for column := range columns {
			c := f.colour(column, row)
			data = append(data, c.R, c.G, c.B, c.A)
		}
	}
	return data
}
