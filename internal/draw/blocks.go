package draw

// An automaton's state after the high digits fixes all of a block of positions. So a
// sketch by automata descends to the blocks of about a pixel's size, and shares
// out the counts of each among the pixels that it meets. No lone P-position is missed.

import (
	"context"
	"math"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/numeration"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

const (
	// mostStates, of both automata together, keeps the counts of all levels in some megabytes.
	mostStates = 1 << 13
	// mostCounted is the most positions that a pixel stands for. A larger one keeps only the proportions.
	mostCounted = 1 << 48
)

// A rectangle is where a block meets the view's plane. It has a letter for each axis,
// and the states of both automata, which are one and the same for a single form.
type rectangle struct {
	level           int
	letters, states [2]int
}

// amounts are the counts of a pixel, but for its positions.
type amounts struct{ both, first, second, sum float64 }

type descent struct {
	*sketcher
	grid     *numeration.Grid
	automata [2]*claim.Automaton
	level    int   // of the rectangles that are shared out
	fixed    []int // by digit, the column of the heaps that are no axis
	strides  [2]int
	weight   float64 // of a position
	counts   map[rectangle]amounts
}

// newDescent returns nil unless all forms are automata in one numeration, and pixels are about square.
func (s *sketcher) newDescent() *descent {
	v, side := &s.view, min(s.view.ScaleX, s.view.ScaleY)
	if len(v.From) == 1 || max(v.ScaleX, v.ScaleY) > 2*side {
		return nil
	}
	d := &descent{sketcher: s, counts: map[rectangle]amounts{}}
	states := 1
	for i, own := range s.forms {
		digital, is := own.Form.(decide.Digital)
		if !is {
			return nil
		}
		automaton, grid := digital.Reader()
		if automaton == nil || i > 0 && !grid.Is(d.grid.System) {
			return nil
		}
		d.automata[i], d.automata[1], d.grid = automaton, automaton, grid
		states *= len(automaton.Next)
	}
	d.level = d.grid.Level(side+side/3) - 1
	if d.level > 0 && states > mostStates {
		return nil
	}
	d.strides = [2]int{d.grid.Substitution.Columns(v.X), d.grid.Substitution.Columns(v.Y)}
	d.weight = min(1, mostCounted/(float64(v.ScaleX)*float64(v.ScaleY)))
	return d
}

func (d *descent) fill(ctx context.Context) {
	v := &d.view
	d.picture.Estimated = v.ScaleX > 1 || v.ScaleY > 1
	others := slices.Clone(v.From)
	others[v.X], others[v.Y] = 0, 0
	board := rectangle{level: max(d.level, d.grid.Level(slices.Max(v.Position(v.Width-1, v.Height-1))))}
	d.grid.Read(others, board.level, func(column int) { d.fixed = append(d.fixed, column) })
	slices.Reverse(d.fixed)
	for i := range d.picture.pixels {
		x, y := i%d.picture.stride*v.ScaleX, i/d.picture.stride*v.ScaleY
		d.picture.pixels[i].Positions = int(math.Ceil(d.weight * float64(min(v.ScaleX, v.Width-x)) * float64(min(v.ScaleY, v.Height-y))))
	}
	d.descend(ctx, board, -v.From[v.X], -v.From[v.Y])
}

// eachPart visits the parts of a rectangle, with where they start in it.
func (d *descent) eachPart(r rectangle, visit func(part rectangle, x, y int)) {
	for x, across := range d.grid.Substitution[r.letters[0]] {
		for y, up := range d.grid.Substitution[r.letters[1]] {
			column := d.fixed[r.level-1] + x*d.strides[0] + y*d.strides[1]
			states := [2]int{d.automata[0].Next[r.states[0]][column], d.automata[1].Next[r.states[1]][column]}
			visit(rectangle{r.level - 1, [2]int{across, up}, states}, d.grid.Start(r.level, r.letters[0], x), d.grid.Start(r.level, r.letters[1], y))
		}
	}
}

// descend adds a rectangle whose corner lies at (x,y) of the view.
func (d *descent) descend(ctx context.Context, r rectangle, x, y int) {
	const briefLevels = 3 // too few pixels to ask whether to stop, or whether there is anything to add
	v := &d.view
	width, height := d.grid.Length(r.level, r.letters[0]), d.grid.Length(r.level, r.letters[1])
	switch {
	case x >= v.Width || y >= v.Height || x+width <= 0 || y+height <= 0:
	case r.level == 0:
		d.scratch[v.X], d.scratch[v.Y] = v.From[v.X]+x, v.From[v.Y]+y
		pixel := &d.picture.pixels[y/v.ScaleY*d.picture.stride+x/v.ScaleX]
		d.addAt(pixel, d.scratch, d.value(r, 0), d.value(r, 1))
		pixel.Positions--
	case r.level == d.level:
		d.shareOut(d.count(r), x, y, width, height)
	case r.level > d.level+briefLevels && (ctx.Err() != nil || d.level > 0 && !d.sums && d.count(r) == amounts{}):
	default:
		d.eachPart(r, func(part rectangle, dx, dy int) { d.descend(ctx, part, x+dx, y+dy) })
	}
}

func (d *descent) value(r rectangle, which int) game.Value {
	return game.Value(d.automata[which].Values[r.states[which]])
}

func (d *descent) shareOut(a amounts, x, y, width, height int) {
	v := &d.view
	right, top := min(x+width, v.Width), min(y+height, v.Height)
	each := d.weight / float64(width) / float64(height)
	for row := max(y, 0) / v.ScaleY; row*v.ScaleY < top; row++ {
		tall := min(top, (row+1)*v.ScaleY) - max(y, row*v.ScaleY)
		for column := max(x, 0) / v.ScaleX; column*v.ScaleX < right; column++ {
			share := each * float64(tall) * float64(min(right, (column+1)*v.ScaleX)-max(x, column*v.ScaleX))
			pixel := &d.picture.pixels[row*d.picture.stride+column]
			pixel.Both += int(share*a.both + 0.5)
			pixel.Sum += int(share*a.sum + 0.5)
			// Differences round up, so that none is lost.
			pixel.First += int(math.Ceil(share * a.first))
			pixel.Second += int(math.Ceil(share * a.second))
		}
	}
}

func (d *descent) count(r rectangle) amounts {
	if r.level == 0 {
		var p engine.Pixel
		d.add(&p, d.value(r, 0), d.value(r, 1), 1)
		return amounts{float64(p.Both), float64(p.First), float64(p.Second), float64(p.Sum)}
	}
	total, known := d.counts[r]
	if !known {
		d.eachPart(r, func(part rectangle, _, _ int) {
			a := d.count(part)
			total = amounts{total.both + a.both, total.first + a.first, total.second + a.second, total.sum + a.sum}
		})
		d.counts[r] = total
	}
	return total
}
