package draw

// A sketch is a picture by closed forms, in a bounded number of look-ups. The
// view is halved until each block lies in a region where values repeat, and
// there pixels repeat too. What is left, along the seams, is probed for the
// patterns of the regions, and only what fits none of them is sampled.

import (
	"context"
	"image"
	"math/rand/v2"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/values"
)

const (
	// mostSamples of one pixel give its density within about a percent.
	mostSamples = 1 << 11
	// Beside a pixel of side fairPixel most seams are thin, and beside one of largePixel most cores are small.
	fairPixel, largePixel = 12, 256
	// farCost is how many look-ups near the origin take as long as one far from it.
	farCost = 12
)

// A block is a rectangle of pixels, and the place that holds it if there is one.
type block struct {
	image.Rectangle
	place place
}

type sketcher struct {
	*painter
	forms    []*values.Source
	random   *rand.Rand
	averages map[place]engine.Pixel
	unit     []int // the size of one position

	// The blocks by how they are filled: with one average, by the class of each pixel, or by samples.
	even, repeating, loose []block
}

func (r *Renderer) sketch(ctx context.Context, forms []*values.Source, v engine.View, lookUps float64) (*Picture, error) {
	p, err := r.newPainter(forms, v)
	if err != nil {
		return nil, err
	}
	for _, s := range forms {
		if err := s.Survey(ctx); err != nil {
			return nil, err
		}
	}
	// A fixed seed gives the same picture each time.
	s := &sketcher{painter: p, forms: forms, random: rand.New(rand.NewPCG(1, 1))}
	s.averages, s.unit = map[place]engine.Pixel{}, slices.Repeat([]int{1}, len(v.From))
	if d := s.newDescent(); d != nil {
		d.fill(ctx)
	} else {
		s.fill(ctx, lookUps, r.options.Engine.Progress)
	}
	if p.picture.Estimated {
		s.settleDifference(r.compared)
	}
	return p.picture, ctx.Err()
}

func (s *sketcher) fill(ctx context.Context, lookUps float64, report func(done float64)) {
	if _, byDigits := s.first.(decide.Digital); s.large() || byDigits {
		lookUps /= farCost
	}
	// The last column and row may have smaller pixels than the rest.
	columns, rows := s.view.Columns(), s.view.Rows()
	s.divide(image.Rect(0, 0, columns-1, rows-1))
	s.divide(image.Rect(columns-1, 0, columns, rows-1))
	s.divide(image.Rect(0, rows-1, columns, rows))
	s.narrowSeams(ctx, lookUps/2)
	s.fillEven()
	s.fillRepeating(ctx, lookUps/4)
	s.fillLoose(ctx, lookUps, report)
}

// box returns the smallest box that holds the positions of some pixels.
func (s *sketcher) box(r image.Rectangle) decide.Box {
	first, last := s.patch(r.Min.X, r.Min.Y), s.patch(r.Max.X-1, r.Max.Y-1)
	for j := range first.Size {
		first.Size[j] = last.From[j] + last.Size[j] - first.From[j]
	}
	return first.Box
}

func (s *sketcher) divide(r image.Rectangle) {
	if r.Empty() {
		return
	}
	at, held := s.placeOf(s.box(r))
	switch {
	case held && s.assign(block{r, at}):
	case max(r.Dx(), r.Dy()) <= s.smallestBlock(held):
		s.loose = append(s.loose, block{r, at})
	default:
		for _, half := range halves(r) {
			s.divide(half)
		}
	}
}

// assign has a block filled by the pattern of its place, and reports whether that can be done.
func (s *sketcher) assign(b block) bool {
	switch {
	case s.spansPeriods(b.place) && (len(s.view.From) > 1 || s.full(b.Rectangle)):
		s.even = append(s.even, b)
	case len(s.forms) == 1 && s.full(b.Rectangle):
		s.repeating = append(s.repeating, b)
	default:
		return false
	}
	return true
}

// halves cuts the longer side.
func halves(r image.Rectangle) [2]image.Rectangle {
	first, second := r, r
	if r.Dx() > r.Dy() {
		first.Max.X = r.Min.X + r.Dx()/2
		second.Min.X = first.Max.X
	} else {
		first.Max.Y = r.Min.Y + r.Dy()/2
		second.Min.Y = first.Max.Y
	}
	return [2]image.Rectangle{first, second}
}

// smallestBlock is the side below which halving does not pay.
func (s *sketcher) smallestBlock(held bool) int {
	const thin, wide = 2, 16
	if s.thinSeams() && !held {
		return thin
	}
	return wide
}

// large reports whether pixels are so large that a block of them is seldom near the origin.
func (s *sketcher) large() bool { return max(s.view.ScaleX, s.view.ScaleY) >= largePixel }

// thinSeams reports whether nearly all pixels lie in regions.
func (s *sketcher) thinSeams() bool {
	return max(s.view.ScaleX, s.view.ScaleY) >= fairPixel && !slices.ContainsFunc(s.forms, func(own *values.Source) bool { return own.Regions == nil })
}

// full reports whether all the pixels of r have the full size.
func (s *sketcher) full(r image.Rectangle) bool {
	t := s.patch(r.Max.X-1, r.Max.Y-1)
	return t.runs == s.view.ScaleY && t.lastLength == s.view.ScaleX
}

func (s *sketcher) row(b block, y int) []engine.Pixel {
	return s.picture.pixels[y*s.picture.stride:][b.Min.X:b.Max.X]
}

func area(blocks []block) (pixels int) {
	for _, b := range blocks {
		pixels += b.Dx() * b.Dy()
	}
	return pixels
}

func samplesEach(lookUps float64, pixels int) int {
	return int(max(1, min(mostSamples, lookUps/float64(max(1, pixels)))))
}
