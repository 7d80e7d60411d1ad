package plot

import (
	"fmt"
	"image"
	"image/color"
	"math/big"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/search"
)

// A Sector is the positions inside all its sides. Sectors are marked by tinting
// them, as a line between two would hide the cells that matter most. Where
// colours stand for Grundy values, they are outlined along the edges of the cells.
type Sector = []search.Side

var sectorTints = []color.RGBA{blue, vermilion, green, purple, orange, sky}

// sectorMark is in the legend only, since a text picture has no tints.
const sectorMark = '/'

func sectorTint(i int) color.RGBA { return sectorTints[i%len(sectorTints)] }

// A wedge is a sector as seen from the corner of a view, where floats are exact enough.
type wedge []struct{ a, b, c float64 }

func wedgeOf(s Sector, corner game.Position) wedge {
	times := func(a, b int) *big.Int { return new(big.Int).Mul(big.NewInt(int64(a)), big.NewInt(int64(b))) }
	w := make(wedge, len(s))
	for i, side := range s {
		c := big.NewInt(int64(side.C))
		c.Sub(c, times(side.A, corner[0]))
		c.Sub(c, times(side.B, corner[1]))
		w[i].a, w[i].b = float64(side.A), float64(side.B)
		w[i].c, _ = c.Float64()
	}
	return w
}

func (w wedge) holds(x, y float64) bool {
	for _, side := range w {
		if side.a*x+side.b*y < side.c {
			return false
		}
	}
	return true
}

func (f *Figure) hasSectors() bool { return len(f.Sectors) > 1 }

// sectorAt returns the sector that holds the middle of a pixel.
func (f *Figure) sectorAt(column, row int) int {
	if f.wedges == nil {
		for _, s := range f.Sectors {
			f.wedges = append(f.wedges, wedgeOf(s, f.From))
		}
	}
	x, y := float64(column*f.ScaleX+f.ScaleX/2), float64(row*f.ScaleY+f.ScaleY/2)
	return max(0, slices.IndexFunc(f.wedges, func(w wedge) bool { return w.holds(x, y) }))
}

// sectorsInView returns their numbers in order, or none if sectors are not marked.
func (f *Figure) sectorsInView() []int {
	if !f.hasSectors() || f.shown != nil {
		return f.shown
	}
	seen := make([]bool, len(f.Sectors))
	for row := 0; row < f.Rows() && (row == 0 || f.goOn(0)); row++ {
		for column := range f.Columns() {
			seen[f.sectorAt(column, row)] = true
		}
	}
	for i := range seen {
		if seen[i] {
			f.shown = append(f.shown, i)
		}
	}
	return f.shown
}

func (f *Figure) tinted() bool { return f.hasSectors() && !f.valued() }

func sectorInks(i int) inks {
	const pale, dark = 0.14, 0.3
	return inks{blend(paper, sectorTint(i), pale), blend(sectorTint(i), ink, dark)}
}

func (f *Figure) inksAt(column, row int) inks {
	switch {
	case f.tinted():
		return sectorInks(f.sectorAt(column, row))
	case f.pair():
		return inks{paper, grey}
	}
	return inks{paper, ink}
}

// palette has each of the inks that the figure uses once.
func (f *Figure) palette() (all []inks) {
	if !f.tinted() {
		return []inks{f.inksAt(0, 0)}
	}
	for _, i := range f.sectorsInView() {
		if !slices.Contains(all, sectorInks(i)) {
			all = append(all, sectorInks(i))
		}
	}
	return all
}

func (f *Figure) sectorKeys() (keys []key) {
	for _, i := range f.sectorsInView() {
		var sides []string
		for _, side := range f.Sectors[i] {
			sides = append(sides, claim.Inequality(claim.Vector{side.A, side.B, side.C}, "≥", "≤"))
		}
		k := swatch(sectorTint(i), sectorMark, label{fmt.Sprintf("sector %d: ", i+1), strings.Join(sides, ", ")})
		if own := sectorInks(i); f.tinted() {
			k.colours = []color.RGBA{own.mark, own.ground}
		}
		keys = append(keys, k)
	}
	return keys
}

// outlineSectors draws the borders, and a band of each sector's tint where it leaves the view.
func (l layout) outlineSectors(c canvas) {
	const gap, band = 3, 6
	var bands batch
	lastColumn, lastRow := l.Columns()-1, l.Rows()-1
	for column := range l.Columns() {
		box := l.box(column, lastRow, 1)
		bands.add(sectorTint(l.sectorAt(column, lastRow)), image.Rect(box.Min.X, box.Min.Y-gap-band, box.Max.X, box.Min.Y-gap))
	}
	for row := range l.Rows() {
		box := l.box(lastColumn, row, 1)
		bands.add(sectorTint(l.sectorAt(lastColumn, row)), image.Rect(box.Max.X+gap, box.Min.Y, box.Max.X+gap+band, box.Max.Y))
	}
	bands.flush(c)

	// A dark line in a light casing shows against every colour.
	var casing, line []image.Rectangle
	for _, edge := range l.borders() {
		casing = append(casing, edge.Inset(-2).Intersect(l.plot))
		line = append(line, edge.Inset(-1).Intersect(l.plot))
	}
	if line != nil {
		c.fill(paper, casing...)
		c.fill(sectorBorder, line...)
	}
}

var sectorBorder = color.RGBA{200, 20, 40, 255}

// borders returns the edges between pixels of different sectors, as boxes without area.
func (l layout) borders() (edges []image.Rectangle) {
	for row := 0; row < l.Rows() && l.goOn(0); row++ {
		for column := range l.Columns() {
			own, box := l.sectorAt(column, row), l.box(column, row, 1)
			if column > 0 && l.sectorAt(column-1, row) != own {
				edges = append(edges, image.Rect(box.Min.X, box.Min.Y, box.Min.X, box.Max.Y))
			}
			if row > 0 && l.sectorAt(column, row-1) != own {
				edges = append(edges, image.Rect(box.Min.X, box.Max.Y, box.Max.X, box.Max.Y))
			}
		}
	}
	return edges
}
