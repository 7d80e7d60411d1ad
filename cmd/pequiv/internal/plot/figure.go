// Package plot draws pictures of games and automata, with the origin at the
// bottom left as in the paper.
package plot

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/internal/draw"
	"github.com/pequiv/pequiv/internal/expr"
)

// A Figure is a picture, with what is needed to label it. Its Difference gets a ring.
type Figure struct {
	*draw.Picture
	// Names has one name, or two for a comparison. They may be any text.
	Names []string
	// Title, if set, takes the place of the usual one. It may be empty.
	Title *string
	// Grundy says that the figure shows values.
	Grundy bool
	// Formula says that the second name is that of a formula.
	Formula bool
	// Heaps, if set, names the heaps as that formula does.
	Heaps []string
	// Apart has each of two games alone, for a format that lists their Grundy values.
	Apart []*draw.Picture
	// Cellular says that the axes are cell and time, and P stands for 1.
	Cellular bool
	// Modulus, if above 1, marks the rows that are 0 modulo it.
	Modulus int
	// Sectors, if set, are those of the closed form of a single game.
	Sectors []Sector

	// grid is set in a figure of many games.
	grid *Grid
	// These are worked out when they are first needed.
	shaded *shading
	wedges []wedge
	shown  []int // the sectors in view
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

func (f *Figure) pair() bool  { return len(f.Names) == 2 }
func (f *Figure) wraps() bool { return len(f.From) == 1 }
func (f *Figure) dense() bool { return f.ScaleX > 1 || f.ScaleY > 1 }

// valued reports whether colours stand for the Grundy values of one game, or for periods.
func (f *Figure) valued() bool { return f.Grundy && !f.pair() || f.periods() }

// graded reports whether colours run along a scale, and are not one for each value.
func (f *Figure) graded() bool {
	return f.dense() || f.periods() || f.valued() && int(f.Largest) >= len(valueColours)
}

// timeRows reports whether the figure marks rows 0 mod k at all.
func (f *Figure) timeRows() bool { return f.Modulus > 1 && f.ScaleY == 1 }

func (f *Figure) marked(row int) bool { return f.timeRows() && (f.From[1]+row)%f.Modulus == 0 }

// ringAt returns the ringed pixel, or (-1,-1).
func (f *Figure) ringAt() (column, row int) {
	if f.Difference == nil {
		return -1, -1
	}
	x, y := f.Locate(f.Difference)
	return x / f.ScaleX, y / f.ScaleY
}

func (f *Figure) title() label {
	switch {
	case f.Title != nil:
		return plain(printable(*f.Title, longestTitle))
	case f.Formula && f.Grundy:
		return plain("Grundy values of a game, and by a formula")
	case f.Formula:
		return plain("P-positions of a game, and by a formula")
	case f.pair() && f.Grundy:
		return plain("Grundy values of two games")
	case f.pair():
		return plain("P-positions of two games")
	}
	return named("", f.Names[0])
}

// heapNames are those of the formula, if there is one, and else those of every statement.
func (f *Figure) heapNames() []string {
	if f.Heaps != nil {
		return slices.Clone(f.Heaps)
	}
	return expr.HeapNames(len(f.From))
}
