package automata

import (
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/numeration"
)

// points lists the positions of a cube whose value is not 1. They serve every
// numeration, and those of a family are few.
type points struct {
	side, heaps int
	// entries has the heaps of each point, and then its value.
	entries []int32
}

// listPoints evaluates a cube. With a Nim heap, a position and its value make one point of value 0.
func (m attempt) listPoints(g *game.Game, side int, nimHeap bool, means decide.Means) *points {
	p := &points{side: side, heaps: g.Heaps()}
	if nimHeap {
		p.heaps++
	}
	add := func(at game.Position, v game.Value) error {
		if nimHeap && int(v) >= side || !nimHeap && v == 1 {
			return nil
		}
		for _, n := range at {
			p.entries = append(p.entries, int32(n))
		}
		if p.entries = append(p.entries, int32(v)); nimHeap {
			p.entries = append(p.entries, 0)
		}
		const copies = 4 // as the list grows, and as it is sorted into parts
		m.Take(copies * 4 * float64(p.heaps+1))
		return m.Err
	}
	options := means.Engine
	options.MaxMemory = max(1, m.Room()/2)
	cube := game.Cube(g.Heaps(), side)
	if g.Convention().Grundy {
		m.Fail(engine.ListValues(m.Context, g, cube, options, add))
	} else {
		m.Fail(engine.ListP(m.Context, g, cube, options, func(at game.Position) error { return add(at, 0) }))
	}
	return p
}

// slope returns the usual ratio of the largest heap to the next at the outer points, and
// whether most have nearly that, so that they lie along lines.
func (p *points) slope() (slope float64, even bool) {
	const mostSpread = 0.1
	var ratios []float64
	for point := range slices.Chunk(p.entries, p.heaps+1) {
		heaps := slices.Sorted(slices.Values(point[:p.heaps]))
		if top := len(heaps) - 1; top > 0 && int(heaps[top]) > p.side/2 && heaps[top-1] > 0 {
			ratios = append(ratios, float64(heaps[top])/float64(heaps[top-1]))
		}
	}
	if len(ratios) == 0 {
		return 0, false
	}
	slices.Sort(ratios)
	slope = ratios[len(ratios)/2]
	return slope, ratios[len(ratios)*3/4]-ratios[len(ratios)/4] < mostSpread*slope
}

// plant returns the largest first block that lies within the points' cube, and its level.
func (f *forest) plant(p *points) (block, int) {
	level := f.Level(p.side) - 1
	var inside []int32
	for point := range slices.Chunk(p.entries, p.heaps+1) {
		if int(slices.Max(point[:p.heaps])) < f.Side(level) {
			inside = append(inside, point...)
		}
	}
	return f.gather(inside, make([]int32, len(inside)), level, f.Root), level
}

// gather makes a block of some points, whose heaps count from its corner. It sorts them by
// their parts into a spare list, and spoils both.
func (f *forest) gather(entries, spare []int32, level int, shape *numeration.Shape) block {
	width := f.Heaps + 1
	if len(entries) == 0 || !f.Work(0) { // the size of the table bounds this work
		return blank
	}
	if level == 0 {
		return leaf(game.Value(entries[f.Heaps]))
	}
	var digits [numeration.MostHeaps]int
	columns, ends := make([]int16, 0, len(entries)/width), make([]int, f.Columns+1)
	for point := range slices.Chunk(entries, width) {
		for j, letter := range shape.Letters {
			digit, rest := f.Split(level, letter, int(point[j]))
			digits[j], point[j] = digit, int32(rest)
		}
		column := f.Column(digits[:f.Heaps])
		columns = append(columns, int16(column))
		ends[column+1] += width
	}
	for column := range f.Columns {
		ends[column+1] += ends[column]
	}
	starts := slices.Clone(ends)
	for i, column := range columns {
		ends[column] += copy(spare[ends[column]:], entries[i*width:][:width])
	}
	parts := f.blankParts()
	for _, part := range shape.Parts {
		from, to := starts[part.Column], ends[part.Column]
		parts[part.Column] = f.gather(spare[from:to], entries[from:to], level-1, part.Shape)
	}
	return f.join(parts)
}
