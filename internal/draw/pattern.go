package draw

// Where a pixel lies in a region but spans few periods, it is counted from the region's pattern.

import (
	"context"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/method/decide"
)

// A pattern gives the values that a region would have at any position.
type pattern struct {
	*decide.Region
	// before has the tally of the values before each one, and then of them all.
	before []tally
	// pixels has the first pixel that was counted of each class.
	pixels []*engine.Pixel
}

// A tally is the number of P-positions among some values, and their sum.
type tally struct{ zeros, sum int }

func (t tally) plus(times int, other tally) tally {
	return tally{t.zeros + times*other.zeros, t.sum + times*other.sum}
}

func newPattern(r *decide.Region) *pattern {
	p := &pattern{Region: r, before: make([]tally, len(r.Values)+1), pixels: make([]*engine.Pixel, len(r.Values))}
	for i, v := range r.Values {
		p.before[i+1] = p.before[i].plus(1, tally{zeros: 1 - min(int(v), 1), sum: int(v)})
	}
	return p
}

func (p *pattern) Value(at game.Position) game.Value { return p.Values[p.Class(at)] }

// run tallies so many positions from one on, along the first heap.
func (p *pattern) run(from game.Position, length int) tally {
	class := p.Class(from)
	row, end := class-class%p.Width, class%p.Width+length
	whole := p.before[row+p.Width].plus(-1, p.before[row])
	return p.before[row+end%p.Width].plus(-1, p.before[class]).plus(end/p.Width, whole)
}

// fillRepeating counts one pixel of each class.
func (s *sketcher) fillRepeating(ctx context.Context, lookUps float64) {
	classes := 0
	for _, r := range s.forms[0].Regions {
		classes += len(r.Values)
	}
	samples := samplesEach(lookUps, min(classes, area(s.repeating)))
	patterns := map[*decide.Region]*pattern{}
	for _, b := range s.repeating {
		r := b.place[0]
		if patterns[r] == nil {
			patterns[r] = newPattern(r)
		}
		p, step := patterns[r], s.view.ScaleX%r.Width
		for y := b.Min.Y; y < b.Max.Y && ctx.Err() == nil; y++ {
			class := r.Class(s.view.Position(b.Min.X*s.view.ScaleX, y*s.view.ScaleY))
			end := class - class%r.Width + r.Width
			row := s.row(b, y)
			for x := range row {
				if p.pixels[class] == nil {
					row[x] = s.countBy(p, s.patch(b.Min.X+x, y), samples)
					p.pixels[class] = &row[x]
				}
				row[x] = *p.pixels[class]
				class += step
				if class >= end {
					class -= r.Width
				}
			}
		}
	}
}

// countBy counts a full patch in about the time of so many look-ups: by positions
// if they are few, else by runs, and of a very tall patch by some of its runs.
func (s *sketcher) countBy(p *pattern, t patch, samples int) engine.Pixel {
	const leastRuns = 64
	if t.size() <= float64(samples) {
		return s.sample(t, samples, []reader{newReader(p, t.From, t.From)})
	}
	s.picture.Estimated = true // at least in its largest value, which runs do not tell
	if len(t.From) == 1 {
		t.runs = min(t.runs, p.Width) // after which they repeat
	}
	runs := min(t.runs, max(samples, leastRuns))
	length := min(t.length, mostCounted/mostSamples)
	var total tally
	for run := range runs {
		if runs < t.runs {
			run = s.random.IntN(t.runs)
		}
		total = total.plus(1, p.run(s.within(t, 0, run), length))
	}
	pixel := engine.Pixel{Positions: runs * length, Both: total.zeros}
	if s.sums {
		pixel.Sum = total.sum
	}
	return pixel
}
