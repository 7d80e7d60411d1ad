package draw

// Where a pixel spans many periods, it has the average of its region.

import (
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/method/decide"
)

const (
	// averageWeight is the number of positions that an average is given for.
	averageWeight = 1 << 24
	// pairSamples are taken of two patterns, whose common period may be too long to count.
	pairSamples = 1 << 16
	// mostBlended points of a pixel tell well enough how much of it lies in each region.
	mostBlended = 64
)

// A place has a region of each form. The second is nil for a single form.
type place [2]*decide.Region

// placeOf returns the regions that hold a box, if each form has one.
func (s *sketcher) placeOf(box decide.Box) (at place, held bool) {
	for i, own := range s.forms {
		for _, r := range own.Regions {
			if r.Holds(box) {
				at[i] = r
				break
			}
		}
		if at[i] == nil {
			return at, false
		}
	}
	return at, true
}

// spansPeriods reports whether a pixel is so large that it has nearly the average of a place.
func (s *sketcher) spansPeriods(at place) bool {
	const periods = 4
	side := float64(min(s.view.ScaleX, s.view.ScaleY))
	area := side * side
	if len(s.view.From) == 1 {
		area = float64(s.view.ScaleX) // rows may fall in step with the period
	}
	for _, r := range at[:len(s.forms)] {
		if area < periods*float64(len(r.Values)) {
			return false
		}
	}
	return true
}

func (s *sketcher) fillEven() {
	for _, b := range s.even {
		average := s.average(b.place)
		for y := b.Min.Y; y < b.Max.Y; y++ {
			row := s.row(b, y)
			for x := range row {
				row[x] = average
			}
		}
		s.picture.Estimated = true
	}
}

func (s *sketcher) average(at place) engine.Pixel {
	if known, is := s.averages[at]; is {
		return known
	}
	var counted engine.Pixel
	first, second := at[0], at[1]
	if second == nil {
		for _, v := range first.Values {
			s.add(&counted, v, v, 1)
		}
	} else {
		p := make(game.Position, len(s.view.From))
		for range pairSamples {
			for j := range p {
				p[j] = s.random.IntN(game.MaxHeapSize)
			}
			s.add(&counted, first.Values[first.Class(p)], second.Values[second.Class(p)], 1)
		}
	}
	weighed := func(n int) int { return int(float64(n) * averageWeight / float64(counted.Positions)) }
	s.averages[at] = engine.Pixel{
		Positions: averageWeight, Both: weighed(counted.Both), Sum: weighed(counted.Sum),
		First: weighed(counted.First), Second: weighed(counted.Second),
	}
	return s.averages[at]
}

// blend is sample for a large pixel on a seam. A point that lies in a region
// stands for the average there, which has far less noise than its own value.
func (s *sketcher) blend(t patch, samples int, readers []reader) (pixel engine.Pixel) {
	s.picture.Estimated = true
	for range min(samples, mostBlended) {
		p := s.anyOf(t)
		if at, held := s.placeOf(decide.Box{From: p, Size: s.unit}); held && s.spansPeriods(at) {
			addTimes(&pixel, s.average(at), 1)
			continue
		}
		var own engine.Pixel
		s.look(&own, p, readers)
		addTimes(&pixel, own, averageWeight)
	}
	return pixel
}

func addTimes(sum *engine.Pixel, p engine.Pixel, times int) {
	sum.Positions += times * p.Positions
	sum.Both += times * p.Both
	sum.First += times * p.First
	sum.Second += times * p.Second
	sum.Sum += times * p.Sum
}
