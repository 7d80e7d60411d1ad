package plot

// A figure of many games has a parameter upwards. Rightwards it has the size of
// the one heap, or a second parameter, and then its colours stand for periods.

import (
	"fmt"
	"math"
	"strconv"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/draw"
	"github.com/pequiv/pequiv/internal/memory"
)

// A Scale is the values along an axis, in equal steps.
type Scale struct {
	Label              string
	First, Step, Count int
}

// HeapScale has so many sizes of a heap.
func HeapScale(first, count int) Scale { return Scale{heapSize, first, 1, count} }

// ScaleOf is the shortest scale that has the value in place j of every choice.
func ScaleOf(name string, choices [][]int, j int) Scale {
	least, most, step := choices[0][j], choices[0][j], 0
	for _, values := range choices {
		least, most = min(least, values[j]), max(most, values[j])
	}
	for _, values := range choices {
		step = arith.GCD(step, values[j]-least)
	}
	step = max(step, 1)
	return Scale{name, least, step, (most-least)/step + 1}
}

func (s Scale) place(value int) int { return (value - s.First) / s.Step }
func (s Scale) value(place int) int { return s.First + place*s.Step }

func (s Scale) axis(scale int) axis {
	name := label{math: s.Label}
	if s.Label == heapSize {
		name = plain(s.Label)
	}
	if s.Step == 1 {
		return axis{label: name, first: s.First, size: s.Count, scale: scale, perUnit: 1}
	}
	return axis{label: name, size: s.Count, scale: scale, perUnit: s.Step, base: s.First}
}

// A Grid gathers the pixels of many games.
type Grid struct {
	X, Y Scale
	// Periods says that X is a parameter too.
	Periods bool

	view    engine.View
	pixels  []engine.Pixel
	largest game.Value
	gaps    bool
}

// Extent is a view whose axes have numbers as long as those of g.
func (g *Grid) Extent() engine.View {
	return engine.View{From: game.Position{0, 0}, Y: 1, Width: g.X.Count, Height: max(g.Y.value(g.Y.Count), -10*g.Y.First)}
}

// Fit makes room for the pixels of a format, and returns the bytes that they take.
func (g *Grid) Fit(f Format, limit memory.Limit) (bytes float64, err error) {
	columns, rows := f.bounds(g.X.Count, g.Y.Count)
	g.view = engine.View{
		From: game.Position{g.X.First, g.Y.First}, Y: 1, Width: g.X.Count, Height: g.Y.Count,
		ScaleX: arith.CeilDiv(g.X.Count, columns), ScaleY: arith.CeilDiv(g.Y.Count, rows),
	}
	if err := f.Check(g.view, limit); err != nil {
		return 0, err
	}
	g.pixels = make([]engine.Pixel, int(pixels(g.view)))
	return draw.PixelBytes * pixels(g.view), nil
}

// Line is the view of one game that [Grid.AddLine] takes.
func (g *Grid) Line() engine.View {
	return engine.View{From: game.Position{g.X.First}, Y: 1, Width: g.X.Count, Height: 1, Length: g.X.Count, ScaleX: g.view.ScaleX, ScaleY: 1}
}

func (g *Grid) rowOf(y int) []engine.Pixel {
	columns := g.view.Columns()
	return g.pixels[g.Y.place(y)/g.view.ScaleY*columns:][:columns]
}

// AddLine adds the game for one value of the parameter.
func (g *Grid) AddLine(y int, line *engine.Raster) {
	row := g.rowOf(y)
	for column := range row {
		p := line.At(column, 0)
		row[column].Positions += p.Positions
		row[column].Both += p.Both
		row[column].Sum += p.Sum
	}
	g.largest = max(g.largest, line.Largest)
}

// AddPeriod adds the game for one value of each parameter.
func (g *Grid) AddPeriod(x, y, period int) {
	p := &g.rowOf(y)[g.X.place(x)/g.view.ScaleX]
	p.Positions++
	p.Sum += period
	g.largest = max(g.largest, game.Value(period))
}

// Figure labels what has been added.
func (g *Grid) Figure(name string, grundy bool) *Figure {
	for _, p := range g.pixels {
		g.gaps = g.gaps || p.Positions == 0
	}
	return &Figure{Picture: draw.OfPixels(g.view, g.pixels, g.largest), Names: []string{name}, Grundy: grundy, grid: g}
}

func (f *Figure) periods() bool { return f.grid != nil && f.grid.Periods }
func (f *Figure) hasGaps() bool { return f.grid != nil && f.grid.gaps }

// periodName is what the colours of a figure of periods stand for.
func (f *Figure) periodName() string {
	name := "period"
	if f.Grundy {
		name = "period of the Grundy values"
	}
	if f.dense() {
		return "mean " + name
	}
	return name
}

// readPeriods takes logarithms for levels, as linear and quadratic periods often lie side by side.
func (f *Figure) readPeriods(s *shading) {
	s.least, s.most = math.Inf(1), 0
	for i, p := range f.grid.pixels {
		if p.Positions > 0 {
			level := math.Log10(float64(p.Sum) / float64(p.Positions))
			s.levels[i] = float32(level)
			s.least, s.most = min(s.least, level), max(s.most, level)
		}
	}
	s.least = min(s.least, s.most)
	s.most = max(s.most, s.least+math.Log10(2))
}

// periodTicks are at 1, 2 and 5 times the powers of ten, as far as they have room.
func (f *Figure) periodTicks() (ticks []BarTick) {
	s := f.shading()
	digits := []float64{1, 2, 5}
	if s.most-s.least > 2.5 {
		digits = digits[:1]
	}
	gap := (s.most + 2) * charWidth / barWidth
	for power := math.Floor(s.least); power <= s.most; power++ {
		for _, digit := range digits {
			const slack = 1e-9 // for rounding
			share := (power + math.Log10(digit) - s.least) / (s.most - s.least)
			if share > -slack && share < 1+slack && (ticks == nil || share-ticks[len(ticks)-1].Share > gap) {
				ticks = append(ticks, BarTick{share, fmt.Sprintf("%.0f", digit*math.Pow(10, power))})
			}
		}
	}
	return ticks
}

// coordinates spells the place of a pixel, for CSV.
func (g *Grid) coordinates(column, row int) []string {
	return []string{strconv.Itoa(g.X.value(column * g.view.ScaleX)), strconv.Itoa(g.Y.value(row * g.view.ScaleY))}
}

func (g *Grid) headings() []string {
	if g.Periods {
		return []string{g.X.Label, g.Y.Label}
	}
	return []string{"heap1", g.Y.Label}
}

// steps is for a text, whose axes have no numbers.
func (g *Grid) steps() (notes []string) {
	for _, s := range []Scale{g.X, g.Y} {
		if s.Step > 1 {
			notes = append(notes, fmt.Sprintf("%s goes in steps of %d", s.Label, s.Step))
		}
	}
	return notes
}
