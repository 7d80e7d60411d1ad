package plot

import (
	"fmt"
	"image/color"
	"math"
	"strconv"
	"strings"
)

// A key is a line of the legend.
type key struct {
	// colours are those that are drawn for it, side by side.
	colours []color.RGBA
	mark    byte // in a text picture; 0 for a note
	label   label
}

func swatch(c color.RGBA, mark byte, l label) key { return key{[]color.RGBA{c}, mark, l} }

func note(words string) key { return key{label: plain(words)} }

const (
	ringMark = '@'
	rowMark  = '<'
)

// legend has all but the colour bar.
func (f *Figure) legend() []key {
	keys := append(f.colourKeys(), f.sectorKeys()...)
	switch {
	case f.Difference == nil:
	case f.Cellular:
		keys = append(keys, key{nil, ringMark, label{"the first 101 ends at (cell,time) = ", f.Difference.String()}})
	default:
		keys = append(keys, key{nil, ringMark, label{"smallest difference, at ", f.Difference.String()}})
	}
	if f.timeRows() {
		rows := swatch(cream, rowMark, plain(fmt.Sprint("rows 0 mod ", f.Modulus)))
		if f.valued() { // they have only their ticks
			rows.colours = nil
		}
		keys = append(keys, rows)
	}
	if f.hasGaps() {
		keys = append(keys, swatch(absent, '?', plain("no game, or no answer")))
	}
	return append(keys, f.notes()...)
}

func (f *Figure) notes() (keys []key) {
	switch {
	case f.dense() && f.periods():
		keys = append(keys, note(fmt.Sprintf("a pixel is up to %d×%d games", f.ScaleX, f.ScaleY)))
	case f.dense():
		keys = append(keys, note(fmt.Sprintf("a pixel is %d×%d positions; shades are smoothed", f.ScaleX, f.ScaleY)))
	}
	switch {
	case f.Estimated && f.pair():
		keys = append(keys, note("estimated from samples, which may miss rare differences"))
	case f.Estimated:
		keys = append(keys, note("densities are estimated from the closed form"))
	}
	if len(f.From) > 2 {
		names := f.heapNames()
		plane := strings.Split(strings.Trim(f.From.String(), "()"), ",")
		plane[f.X], plane[f.Y] = names[f.X], names[f.Y]
		keys = append(keys, key{label: named("the plane ", "("+strings.Join(plane, ",")+")")})
	}
	return keys
}

func (f *Figure) colourKeys() []key {
	var keys []key
	switch {
	case f.dense(), f.periods():
	case f.valued() && f.graded():
		keys = []key{swatch(ink, '0', plain("Grundy value 0"))}
	case f.valued():
	case f.pair():
		keys = []key{swatch(grey, '#', plain("P in both"))}
	case f.Cellular:
		keys = []key{swatch(ink, '#', plain("1"))}
	default:
		keys = []key{{mark: '#', label: plain("P-position")}}
		for _, inks := range f.palette() {
			keys[0].colours = append(keys[0].colours, inks.mark)
		}
	}
	if !f.pair() {
		return keys
	}
	lead := "P only in "
	if f.Grundy {
		lead = "smaller Grundy value in "
	}
	for i, tint := range []color.RGBA{blue, orange} {
		k := swatch(tint, "AB"[i], named(lead, f.Names[i]))
		if f.dense() { // from a single difference in a pixel, to nothing else
			k.colours = []color.RGBA{differenceShade(tint, 0), differenceShade(tint, 0.5), tint}
		}
		keys = append(keys, k)
	}
	return keys
}

// A Bar is a row of colours, or one for each tinted sector, with numbers along it.
type Bar struct {
	Label string
	Rows  [][]color.RGBA
	Ticks []BarTick
}

// A BarTick is a number at a share of the way along a bar.
type BarTick struct {
	Share float64
	Text  string
}

// Bar returns the colour bar, or nil if the figure needs none.
func (f *Figure) Bar() *Bar {
	switch {
	case f.graded():
		return f.gradedBar()
	case !f.valued():
		return nil
	}
	b := &Bar{Label: "Grundy value", Rows: [][]color.RGBA{valueColours[:f.Largest+1]}}
	for v := range b.Rows[0] {
		b.Ticks = append(b.Ticks, BarTick{(float64(v) + 0.5) / float64(len(b.Rows[0])), strconv.Itoa(v)})
	}
	return b
}

func (f *Figure) gradedBar() *Bar {
	const mostTicks, mostDecimals = 5, 4
	b := &Bar{Label: f.scaleName()}
	for _, inks := range f.palette() {
		var row []color.RGBA
		for i := range shadeSteps + 1 {
			row = append(row, f.scaleColour(inks, float64(i)/shadeSteps))
		}
		b.Rows = append(b.Rows, row)
	}
	if f.periods() {
		b.Ticks = f.periodTicks()
		return b
	}
	least, most, unit := f.scaleEnds()
	step, decimals := roundStep((most - least) / mostTicks)
	for k := math.Ceil(least / step); k*step <= most; k++ {
		text := fmt.Sprintf("%.*f%s", decimals, k*step, unit)
		if decimals > mostDecimals {
			text = fmt.Sprintf("%.3g%s", k*step, unit)
		}
		b.addIfRoom(BarTick{(k*step - least) / (most - least), text})
	}
	return b
}

func (b *Bar) addIfRoom(t BarTick) {
	const characters = 36 // that fit along a bar
	if n := len(b.Ticks); n == 0 || characters*(t.Share-b.Ticks[n-1].Share) >= float64(len(t.Text)+1) {
		b.Ticks = append(b.Ticks, t)
	}
}

func (f *Figure) scaleName() string {
	switch {
	case f.periods():
		return f.periodName() + " (log scale)"
	case !f.dense():
		return "Grundy value"
	case f.valued():
		return "mean Grundy value"
	case f.pair():
		return "density of P in both"
	case f.Cellular:
		return "density of 1s"
	}
	return "density of P-positions"
}

func (f *Figure) scaleEnds() (least, most float64, unit string) {
	s := f.shading()
	if f.periods() {
		return math.Round(math.Pow(10, s.least)), math.Round(math.Pow(10, s.most)), ""
	}
	if f.valued() {
		return float64(s.base) + s.least, float64(s.base) + s.most, ""
	}
	return 100 * s.least, 100 * s.most, "%"
}

// scaleInWords is the colour bar of a picture that has the characters of shades for colours.
func (f *Figure) scaleInWords() string {
	least, most, unit := f.scaleEnds()
	return fmt.Sprintf("%q is %s, from %.4g%s to %.4g%[4]s", shades, f.scaleName(), least, unit, most)
}

// roundStep returns the least of 1, 2 or 5 times a power of ten that is at least
// rough, and the decimals that its multiples need.
func roundStep(rough float64) (step float64, decimals int) {
	if !(rough > 0) {
		return 1, 0
	}
	power := math.Floor(math.Log10(rough))
	for _, digit := range []float64{1, 2, 5} {
		step = digit * math.Pow(10, power)
		if step >= rough {
			return step, max(0, -int(power))
		}
	}
	return math.Pow(10, power+1), max(0, -int(power)-1)
}

// A Key is a line of a legend that is laid out elsewhere.
type Key struct {
	// Colours is nil for a note.
	Colours []color.RGBA
	Text    string
}

// Keys returns the legend of [Figure.Pixels], less the colour bar.
func (f *Figure) Keys() []Key {
	var keys []Key
	for _, k := range f.legend() {
		switch {
		case k.mark == rowMark && f.valued():
			continue // its ticks are on the frame
		case k.mark == sectorMark && f.valued():
			k.colours = nil // and so are the bands
		}
		keys = append(keys, Key{k.colours, k.label.String()})
	}
	return keys
}
