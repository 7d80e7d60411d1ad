package plot

import (
	"fmt"
	"image/color"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A Side is the positions (x,y) with A·x + B·y ≥ C.
type Side struct{ A, B, C int }

// A Sector is the positions inside all its sides. Sectors are marked by tinting
// them, as a line between two would hide the cells that matter most.
type Sector []Side

// sectorTints are from the palette of Okabe and Ito.
var sectorTints = []color.RGBA{blue, {213, 94, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255}, orange, {86, 180, 233, 255}}

// sectorMark is in the legend only, since a text picture has no tints.
const sectorMark = '/'

func (s Sector) holds(p game.Position) bool {
	return !slices.ContainsFunc(s, func(side Side) bool {
		return float64(side.A)*float64(p[0])+float64(side.B)*float64(p[1]) < float64(side.C)
	})
}

func (s Sector) String() string {
	var sides []string
	for _, side := range s {
		sides = append(sides, claim.Inequality(claim.Vector{side.A, side.B, side.C}, "≥", "≤"))
	}
	return strings.Join(sides, ", ")
}

func sectorTint(i int) color.RGBA { return sectorTints[i%len(sectorTints)] }

// inks returns the colours of N and of P at a pixel.
func (f *Figure) inks(column, row int) (ground, mark color.RGBA) {
	const pale, dark = 0.14, 0.3
	if len(f.Sectors) < 2 {
		return paper, ink
	}
	middle := f.Position(column*f.ScaleX+f.ScaleX/2, row*f.ScaleY+f.ScaleY/2)
	tint := sectorTint(max(0, slices.IndexFunc(f.Sectors, func(s Sector) bool { return s.holds(middle) })))
	return blend(paper, tint, pale), blend(tint, ink, dark)
}

func (f *Figure) sectorKeys() (keys []key) {
	if len(f.Sectors) < 2 {
		return nil
	}
	for i, s := range f.Sectors {
		keys = append(keys, key{sectorTint(i), sectorMark, fmt.Sprintf("sector %d: %v", i+1, s)})
	}
	return keys
}
