package draw

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/values"
)

// A painter counts the positions under each pixel by closed forms.
type painter struct {
	view   engine.View
	first  decide.Form
	second decide.Form // nil unless there is a second game, and it may differ
	known  map[string]engine.Pixel
	sums   bool // Grundy values are added up, as they are for a single game

	picture *Picture
	scratch game.Position
}

// blankPainter has no forms yet.
func (r *Renderer) blankPainter(v engine.View) (*painter, error) {
	if err := memory.Limit(r.options.Engine.MaxMemory).Check(PixelBytes * pixelsOf(v)); err != nil {
		return nil, err
	}
	picture := &Picture{View: v, Method: r.Sources[0].Method(), stride: v.Columns(), pixels: make([]engine.Pixel, int(pixelsOf(v)))}
	return &painter{view: v, picture: picture, known: map[string]engine.Pixel{}, scratch: slices.Clone(v.From)}, nil
}

func (r *Renderer) newPainter(forms []*values.Source, v engine.View) (*painter, error) {
	p, err := r.blankPainter(v)
	if err != nil {
		return nil, err
	}
	p.first = forms[0].Form
	p.sums = len(r.Sources) == 1 && forms[0].Game.Convention().Grundy
	if len(forms) == 2 {
		p.second = forms[1].Form
	}
	return p, nil
}

// A patch is the positions under a pixel: runs along one heap, each a stride
// further than the last. Only the last run of one heap's picture may be shorter.
type patch struct {
	decide.Box   // holds them all
	runs, length int
	lastLength   int
}

func (t patch) size() float64 { return float64(t.runs-1)*float64(t.length) + float64(t.lastLength) }

func (t patch) lengthOf(run int) int {
	if run == t.runs-1 {
		return t.lastLength
	}
	return t.length
}

func (p *painter) patch(column, row int) (t patch) {
	p.place(&t, column, row)
	return t
}

// place makes t the patch of a pixel, and reuses its slices.
func (p *painter) place(t *patch, column, row int) {
	v := &p.view
	if t.From == nil {
		t.From, t.Size = slices.Clone(v.From), slices.Repeat([]int{1}, len(v.From))
	}
	x, y := column*v.ScaleX, row*v.ScaleY
	t.runs, t.length = min(v.ScaleY, v.Height-y), min(v.ScaleX, v.Width-x)
	if len(v.From) > 1 {
		t.From[v.X], t.From[v.Y] = v.From[v.X]+x, v.From[v.Y]+y
		t.Size[v.X], t.Size[v.Y], t.lastLength = t.length, t.runs, t.length
		return
	}
	t.From[0] = v.From[0] + y*v.Width + x
	t.Size[0] = (t.runs-1)*v.Width + t.length
	t.lastLength = min(t.length, max(0, v.Length-(y+t.runs-1)*v.Width-x))
}

// within returns position i of a run, in a slice that the next call reuses.
func (p *painter) within(t patch, i, run int) game.Position {
	at := p.scratch
	copy(at, t.From)
	if len(at) == 1 {
		at[0] += run*p.view.Width + i
		return at
	}
	at[p.view.X] += i
	at[p.view.Y] += run
	return at
}

func (p *painter) pixel(ctx context.Context, column, row int) (engine.Pixel, error) {
	t := p.patch(column, row)
	size := float64(t.runs) * float64(t.length)
	if p.second != nil || size == 1 {
		return p.oneByOne(ctx, t)
	}
	t.Box = p.first.Nearer(t.Box)
	key := arith.Key(append(slices.Clip(t.From), t.runs, t.length, t.lastLength))
	pixel, known := p.known[key]
	if known {
		return pixel, nil
	}
	count := p.byFormula
	if size <= p.first.CountCost() {
		count = p.oneByOne
	}
	pixel, err := count(ctx, t)
	const mostKnown = 1 << 18 // some 30 MB
	if len(p.known) < mostKnown {
		p.known[key] = pixel
	}
	return pixel, err
}

func (p *painter) oneByOne(ctx context.Context, t patch) (pixel engine.Pixel, err error) {
	for run := range t.runs {
		for i := range t.lengthOf(run) {
			if i%(1<<16) == 0 && ctx.Err() != nil {
				return pixel, ctx.Err()
			}
			at := p.within(t, i, run)
			own := p.first.Value(at)
			other := own
			if p.second != nil {
				other = p.second.Value(at)
			}
			p.addAt(&pixel, at, own, other)
		}
	}
	return pixel, nil
}

func (p *painter) byFormula(ctx context.Context, t patch) (pixel engine.Pixel, err error) {
	boxes := 1
	if len(t.From) == 1 {
		boxes = t.runs
	}
	for run := range boxes {
		box := t.Box
		if len(t.From) == 1 {
			box = decide.Box{From: p.within(t, 0, run), Size: []int{t.lengthOf(run)}}
		}
		if box.Size[0] == 0 {
			continue
		}
		counts, err := p.first.Counts(ctx, box)
		if err != nil {
			return pixel, err
		}
		for v, n := range counts {
			if n.Sign() > 0 {
				p.add(&pixel, game.Value(v), game.Value(v), int(n.Int64()))
			}
		}
	}
	return pixel, nil
}

// addAt counts one position, which may be the smallest difference so far.
func (p *painter) addAt(pixel *engine.Pixel, at game.Position, first, second game.Value) {
	if first != second && (p.picture.Difference == nil || at.Compare(p.picture.Difference) < 0) {
		p.picture.Difference = slices.Clone(at)
	}
	p.add(pixel, first, second, 1)
}

// add counts positions with these values in the two games.
func (p *painter) add(pixel *engine.Pixel, first, second game.Value, positions int) {
	pixel.Positions += positions
	switch {
	case first < second:
		pixel.First += positions
	case first > second:
		pixel.Second += positions
	case first == 0:
		pixel.Both += positions
	}
	if p.sums {
		pixel.Sum += int(first) * positions
		p.picture.Largest = max(p.picture.Largest, first)
	}
}
