package draw

// A sketch is a picture by closed forms, in a bounded number of look-ups. The
// view is halved until each block lies in a region where values repeat, and
// there pixels repeat too. What is left, along the seams, is sampled.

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
	b := block{r, at}
	switch {
	case held && s.spansPeriods(at) && (len(s.view.From) > 1 || s.full(r)):
		s.even = append(s.even, b)
	case held && len(s.forms) == 1 && s.full(r):
		s.repeating = append(s.repeating, b)
	case max(r.Dx(), r.Dy()) <= s.smallestBlock(held):
		s.loose = append(s.loose, b)
	case r.Dx() > r.Dy():
		middle := r.Min.X + r.Dx()/2
		s.divide(image.Rect(r.Min.X, r.Min.Y, middle, r.Max.Y))
		s.divide(image.Rect(middle, r.Min.Y, r.Max.X, r.Max.Y))
	default:
		middle := r.Min.Y + r.Dy()/2
		s.divide(image.Rect(r.Min.X, r.Min.Y, r.Max.X, middle))
		s.divide(image.Rect(r.Min.X, middle, r.Max.X, r.Max.Y))
	}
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

// fillRepeating looks at one pixel of each class.
func (s *sketcher) fillRepeating(ctx context.Context, lookUps float64) {
	classes := 0
	for _, r := range s.forms[0].Regions {
		classes += len(r.Values)
	}
	samples := samplesEach(lookUps, min(classes, area(s.repeating)))
	readers := s.inPlace()
	firstOfClass := map[*decide.Region][]*engine.Pixel{}
	for _, b := range s.repeating {
		r := b.place[0]
		if firstOfClass[r] == nil {
			firstOfClass[r] = make([]*engine.Pixel, len(r.Values))
		}
		firsts, step := firstOfClass[r], s.view.ScaleX%r.Width
		for y := b.Min.Y; y < b.Max.Y && ctx.Err() == nil; y++ {
			class := r.Class(s.view.Position(b.Min.X*s.view.ScaleX, y*s.view.ScaleY))
			end := class - class%r.Width + r.Width
			row := s.row(b, y)
			for x := range row {
				if firsts[class] == nil {
					row[x] = s.sample(s.onePeriod(s.patch(b.Min.X+x, y), r), samples, readers)
					firsts[class] = &row[x]
				}
				row[x] = *firsts[class]
				class += step
				if class >= end {
					class -= r.Width
				}
			}
		}
	}
}

// onePeriod shortens a tall patch of one heap to the runs after which it repeats.
func (s *sketcher) onePeriod(t patch, r *decide.Region) patch {
	if len(t.From) == 1 && t.size() > mostSamples && t.runs > r.Width {
		t.runs = r.Width
		s.picture.Estimated = true
	}
	return t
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
