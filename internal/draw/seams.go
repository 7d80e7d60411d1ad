package draw

// A region ends where its proof does, and its pattern often goes on far beyond.
// Samples of the density there would be mottled, as if the values were chaotic.
// But a few samples tell well whether the pattern holds, and then it gives the density.

import (
	"context"
	"image"
	"slices"

	"github.com/pequiv/pequiv/internal/method/decide"
)

// leastProbes seldom all fit a wrong pattern.
const leastProbes = 32

// narrowSeams takes from the loose blocks of a single form all that fits the pattern of a region.
func (s *sketcher) narrowSeams(ctx context.Context, lookUps float64) {
	each := samplesEach(lookUps, area(s.loose))
	if len(s.forms) > 1 || s.forms[0].Regions == nil || s.pixelSize() <= 2*float64(each) {
		return
	}
	loose := s.loose
	s.loose = nil
	for _, b := range loose {
		if ctx.Err() == nil {
			s.narrow(b.Rectangle, each, s.readersOf(b.Rectangle)[0])
		}
	}
}

func (s *sketcher) pixelSize() float64 { return float64(s.view.ScaleX) * float64(s.view.ScaleY) }

// narrow probes each pixel so many times.
func (s *sketcher) narrow(r image.Rectangle, each int, form reader) {
	pixels := r.Dx() * r.Dy()
	each = max(each, leastProbes/pixels)
	if float64(each) >= s.pixelSize() { // to count them is no more work
		s.loose = append(s.loose, block{Rectangle: r})
		return
	}
	region := s.probe(r, each, form)
	switch {
	case region != nil && s.assign(block{r, place{region}}):
		s.picture.Estimated = true
	case pixels == 1:
		s.loose = append(s.loose, block{Rectangle: r})
	default:
		for _, half := range halves(r) {
			s.narrow(half, each, form)
		}
	}
}

// probe returns a region whose pattern fits all samples, or nil if none does, or if two of unlike density do.
func (s *sketcher) probe(r image.Rectangle, each int, form reader) *decide.Region {
	fitting := slices.Clone(s.forms[0].Regions)
	var t patch
	for i := range each * r.Dx() * r.Dy() {
		s.place(&t, r.Min.X+i%r.Dx(), r.Min.Y+i/r.Dx()%r.Dy())
		if t.size() == 0 {
			return nil
		}
		at := s.anyOf(t)
		value := form.value(at)
		fitting = slices.DeleteFunc(fitting, func(region *decide.Region) bool { return region.Values[region.Class(at)] != value })
		if len(fitting) == 0 {
			return nil
		}
	}
	unlike := func(other *decide.Region) bool { return s.average(place{other}) != s.average(place{fitting[0]}) }
	if slices.ContainsFunc(fitting[1:], unlike) {
		return nil
	}
	return fitting[0]
}
