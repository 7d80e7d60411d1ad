package draw

import (
	"context"
	"image"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/method/decide"
)

// A reader looks up the positions of a box in a form, where they lie nearest the origin.
type reader struct {
	form      valuer
	shift, at game.Position
}

// A valuer gives the values of positions.
type valuer interface {
	Value(p game.Position) game.Value
}

func newReader(form valuer, from, to game.Position) reader {
	r := reader{form: form, shift: slices.Clone(to), at: slices.Clone(to)}
	for j := range from {
		r.shift[j] -= from[j]
	}
	return r
}

func (r reader) value(p game.Position) game.Value {
	for j, n := range p {
		r.at[j] = n + r.shift[j]
	}
	return r.form.Value(r.at)
}

// inPlace returns a reader for each form that serves for any position.
func (s *sketcher) inPlace() (readers []reader) {
	for _, own := range s.forms {
		readers = append(readers, newReader(own.Form, s.view.From, s.view.From))
	}
	return readers
}

// readersOf returns a reader for each form that serves for the positions of some pixels.
func (s *sketcher) readersOf(r image.Rectangle) (readers []reader) {
	box := s.box(r)
	for _, own := range s.forms {
		readers = append(readers, newReader(own.Form, box.From, own.Form.Nearer(box).From))
	}
	return readers
}

func (s *sketcher) fillLoose(ctx context.Context, lookUps float64, report func(done float64)) {
	samples := samplesEach(lookUps/float64(len(s.forms)), area(s.loose))
	blends := s.large() && len(s.even) > 0
	for i, b := range s.loose {
		if ctx.Err() != nil {
			return
		}
		if report != nil {
			report(float64(i) / float64(len(s.loose)))
		}
		readers := s.readersOf(b.Rectangle)
		var t patch
		for y := b.Min.Y; y < b.Max.Y; y++ {
			row := s.row(b, y)
			for x := range row {
				s.place(&t, b.Min.X+x, y)
				if blends && t.size() > float64(samples) {
					row[x] = s.blend(t, samples, readers)
				} else {
					row[x] = s.sample(t, samples, readers)
				}
			}
		}
	}
}

// sample counts all the positions of a patch or, if there are more, so many at random.
func (s *sketcher) sample(t patch, samples int, readers []reader) (pixel engine.Pixel) {
	if t.size() <= float64(samples) {
		for run := range t.runs {
			for i := range t.lengthOf(run) {
				s.look(&pixel, s.within(t, i, run), readers)
			}
		}
		return pixel
	}
	s.picture.Estimated = true
	for range samples {
		s.look(&pixel, s.anyOf(t), readers)
	}
	return pixel
}

// anyOf returns a random position of a patch that has some.
func (s *sketcher) anyOf(t patch) game.Position {
	for {
		i, run := s.random.IntN(t.length), s.random.IntN(t.runs)
		if i < t.lengthOf(run) {
			return s.within(t, i, run)
		}
	}
}

func (s *sketcher) look(pixel *engine.Pixel, at game.Position, readers []reader) {
	own := readers[0].value(at)
	other := own
	if len(readers) == 2 {
		other = readers[1].value(at)
	}
	s.addAt(pixel, at, own, other)
}

// settleDifference drops the smallest difference of a sample, which need not be
// that of the view, for the smallest of all if the view holds it.
func (s *sketcher) settleDifference(compared *decide.Finding) {
	s.picture.Difference = nil
	if at := differenceIn(s.view, compared); at != nil {
		x, y := s.view.Locate(at)
		s.look(&s.picture.pixels[y/s.view.ScaleY*s.picture.stride+x/s.view.ScaleX], at, s.inPlace())
	}
}

// differenceIn returns the smallest difference of all, if it is known and the view holds it.
func differenceIn(v engine.View, compared *decide.Finding) game.Position {
	if compared == nil || compared.Difference == nil {
		return nil
	}
	at := compared.Difference
	x, y := v.Locate(at)
	inside := 0 <= x && x < v.Width && 0 <= y && y < v.Height && slices.Equal(v.Position(x, y), at)
	if !inside || len(at) == 1 && at[0]-v.From[0] >= v.Length {
		return nil
	}
	return at
}
