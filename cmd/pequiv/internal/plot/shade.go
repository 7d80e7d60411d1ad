package plot

// A pixel seldom spans a whole number of a game's periods, so the counts of
// neighbouring pixels beat against each other, which shows as moiré. The beat
// is the difference of a bounded sum, so it cancels over a few pixels: shades
// are smoothed, and their scale is not stretched so far that the rest would show.

import "math"

const (
	// smoothings is how often each pixel is averaged with its neighbours, along each
	// axis. Three make nearly a bell curve, with a deviation of 1.4 pixels.
	smoothings = 3
	// rippleSpan, over the side of a pixel, is the least span of a scale, as a share of its top, on which
	// what is left of the beat stays within one shade.
	rippleSpan = 8
	// leastSpan is the same for very large pixels.
	leastSpan = 0.1
	// shadingBytes is the memory for each pixel.
	shadingBytes = 4
)

// A shading has each pixel's level: its share of P-positions, or its mean
// Grundy value. The scale runs from least to most.
type shading struct {
	columns     int
	levels      []float32 // NaN where a pixel has no position
	least, most float64
	// base has been taken off all of these, as far values may differ only in their last digits.
	base int
}

// shade is how far along the scale a pixel lies, from 0 to 1.
func (f *Figure) shade(column, row int) float64 {
	s := f.shading()
	share := (float64(s.levels[row*s.columns+column]) - s.least) / (s.most - s.least)
	if !(share > 0) {
		return 0
	}
	return min(share, 1)
}

func (f *Figure) shading() *shading {
	if f.shaded != nil {
		return f.shaded
	}
	s := &shading{columns: f.Columns(), levels: make([]float32, int(pixels(f.View)))}
	f.shaded = s
	if f.periods() {
		f.readPeriods(s)
		return s
	}
	if !f.dense() {
		s.base = f.farBase()
	}
	ripple := f.readLevels(s)
	if !f.dense() {
		s.least, s.most = 1, max(2, float64(int(f.Largest)-s.base)) // 0 has a colour of its own
		return s
	}
	f.smooth(s)
	s.chooseScale(ripple)
	if !f.valued() {
		s.most = min(s.most, 1)
	}
	return s
}

// farBase lies just below the values of a picture, if all but 0 are nearer to the largest than to 0.
func (f *Figure) farBase() int {
	least := int(f.Largest)
	for row := 0; row < f.Rows() && f.goOn(0); row++ {
		for column := range f.Columns() {
			if value := f.At(column, row).Sum; value > 0 {
				least = min(least, value)
			}
		}
	}
	if 2*least <= int(f.Largest) || least == 0 {
		return 0
	}
	return least - 1
}

// readLevels returns the mean, over the pixels, of one over their side.
func (f *Figure) readLevels(s *shading) (ripple float64) {
	for row := range f.Rows() {
		for column := range s.columns {
			i := row*s.columns + column
			if !f.goOn(i) {
				return 0
			}
			p := f.At(column, row)
			amount := p.Both
			if f.valued() {
				amount = p.Sum - s.base
			}
			s.levels[i] = float32(amount) / float32(p.Positions)
			ripple += 1 / math.Sqrt(float64(max(p.Positions, 1)))
		}
	}
	return ripple / float64(len(s.levels))
}

// smooth leaves alone an axis along which a pixel is one position, as that has no beat.
func (f *Figure) smooth(s *shading) {
	for range smoothings {
		for row := 0; f.ScaleX > 1 && row < f.Rows() && f.goOn(0); row++ {
			average(s.levels[row*s.columns:][:s.columns], 1)
		}
		for column := 0; f.ScaleY > 1 && column < s.columns && f.goOn(0); column++ {
			average(s.levels[column:], s.columns)
		}
	}
}

// average replaces each level of a line by the mean of it and its two neighbours.
func average(line []float32, stride int) {
	before := line[0]
	for i := 0; i < len(line); i += stride {
		own, after := line[i], line[i]
		if next := i + stride; next < len(line) && !math.IsNaN(float64(line[next])) {
			after = line[next]
		}
		if math.IsNaN(float64(before)) {
			before = own
		}
		line[i] = (before + own + after) / 3
		before = own
	}
}

// chooseScale stretches the levels over all shades, as sectors often differ by
// only a few percent. It passes over the odd pixel, such as one at a corner.
func (s *shading) chooseScale(ripple float64) {
	s.least, s.most = s.usualRange()
	if s.most == 0 {
		s.most = 1
		return
	}
	span := s.most * min(1, max(leastSpan, rippleSpan*ripple))
	if spare := span - (s.most - s.least); spare > 0 {
		s.least = max(0, s.least-spare/2)
		s.most = s.least + span
	}
}

// usualRange holds all levels but a few at each end.
func (s *shading) usualRange() (least, most float64) {
	const bins, oddShare = 1 << 12, 2e-4
	var top float32
	for _, level := range s.levels {
		if level > top {
			top = level
		}
	}
	if top == 0 {
		return 0, 0
	}
	var counts [bins + 1]int
	for _, level := range s.levels {
		if level >= 0 {
			counts[int(level/top*bins)]++
		}
	}
	odd := int(oddShare * float64(len(s.levels)))
	low, high := 0, bins
	for passed := counts[low]; passed <= odd && low < bins; passed += counts[low] {
		low++
	}
	for passed := counts[high]; passed <= odd && high > low; passed += counts[high] {
		high--
	}
	if high == 0 { // the odd pixels are all that there is to see
		high = bins
	}
	return float64(top) * float64(low) / bins, float64(top) * float64(high) / bins
}
