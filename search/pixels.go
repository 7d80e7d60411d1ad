package search

import (
	"context"
	"iter"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/search/internal/decide"
)

// A patch is the positions under a pixel: runs along one heap, each a stride
// further than the last. Only the last run of one heap's picture may be shorter.
type patch struct {
	decide.Box   // holds them all
	runs, length int
	lastLength   int
}

func (p *painter) patch(column, row int) patch {
	v := p.view
	x, y := column*v.ScaleX, row*v.ScaleY
	t := patch{runs: min(v.ScaleY, v.Height-y), length: min(v.ScaleX, v.Width-x)}
	t.From, t.Size, t.lastLength = v.Position(x, y), slices.Repeat([]int{1}, len(v.From)), t.length
	if len(v.From) > 1 {
		t.Size[v.X], t.Size[v.Y] = t.length, t.runs
		return t
	}
	t.Size[0] = (t.runs-1)*v.Width + t.length
	t.lastLength = min(t.length, max(0, v.Length-(y+t.runs-1)*v.Width-x))
	return t
}

// eachRun yields the start of each run, in a slice of its own, and its length.
func (p *painter) eachRun(t patch) iter.Seq2[game.Position, int] {
	local := p.view
	local.From = t.From
	return func(yield func(game.Position, int) bool) {
		for i := range t.runs - 1 {
			if !yield(local.Position(0, i), t.length) {
				return
			}
		}
		if t.lastLength > 0 {
			yield(local.Position(0, t.runs-1), t.lastLength)
		}
	}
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
	for at, length := range p.eachRun(t) {
		if err := ctx.Err(); err != nil {
			return pixel, err
		}
		for range length {
			own := p.first.Value(at)
			other := own
			if p.second != nil {
				other = p.second.Value(at)
			}
			if own != other && (p.difference == nil || at.Compare(p.difference) < 0) {
				p.difference = slices.Clone(at)
			}
			p.add(&pixel, own, other, 1)
			at[p.view.X]++
		}
	}
	return pixel, nil
}

func (p *painter) byFormula(ctx context.Context, t patch) (pixel engine.Pixel, err error) {
	boxes := []decide.Box{t.Box}
	if len(t.From) == 1 {
		boxes = nil
		for at, length := range p.eachRun(t) {
			boxes = append(boxes, decide.Box{From: at, Size: []int{length}})
		}
	}
	for _, box := range boxes {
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

// add counts positions with these values in the two games.
func (p *painter) add(pixel *engine.Pixel, first, second game.Value, positions int) {
	switch {
	case first < second:
		pixel.First += positions
	case first > second:
		pixel.Second += positions
	case first == 0:
		pixel.Both += positions
	}
	if p.grundy {
		pixel.Sum += int(first) * positions
		p.largest = max(p.largest, first)
	}
}
