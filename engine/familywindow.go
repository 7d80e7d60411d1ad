package engine

import (
	"context"
	"errors"
	"math/bits"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/sieve"
	"github.com/pequiv/pequiv/internal/smallest"
)

// inParts compares a family with another game in growing parts of the window,
// since rows do not come in order of total.
func (c *comparison) inParts(ctx context.Context) (err error) {
	c.first, err = smallest.InWindow(c.window, func(part game.Window, total int) (game.Position, error) {
		first, err := c.inPart(ctx, part)
		if first == nil && err == nil {
			c.agreed = min(total, part.MaxTotal()) + 1
		}
		return first, err
	})
	return err
}

func (c *comparison) inPart(ctx context.Context, part game.Window) (first game.Position, err error) {
	if len(part.Bounds) < part.Heaps || c.method == plainOnly {
		cut := comparison{Options: c.Options, games: make([]*game.Game, 2), window: part}
		for i, g := range c.games {
			if cut.games[i], cut.Options, err = cut.cut(ctx, g, part); err != nil {
				return nil, err
			}
		}
		err = cut.run(ctx)
		return cut.first, err
	}
	err = c.eachPair(ctx, c.games, part, func(a, b *sieve.Row) error {
		if x := firstDifferenceIn(a, b); x >= 0 && (first == nil || a.At.Total()+x <= first.Total()) {
			at := slices.Clone(a.At)
			at[0] = x
			first = smaller(first, at)
		}
		return nil
	})
	return first, err
}

// firstDifferenceIn returns where two rows first differ, or -1.
func firstDifferenceIn(a, b *sieve.Row) int {
	for x, v := range a.Values {
		if v != b.Values[x] {
			return x
		}
	}
	x := -1
	eachWord(a, b, func(first int, inA, inB uint64) {
		if x < 0 && inA != inB {
			x = first + bits.TrailingZeros64(inA^inB)
		}
	})
	return x
}

// sieve gathers the P-positions to sort them, unless a table would be the smaller.
func (l *listing) sieve(ctx context.Context) error {
	const fewBytes = 1 << 20
	var found []game.Position
	errMany := errors.New("the P-positions are many")
	each := float64(2*24 + 8*l.window.Heaps)
	room := min(max(fewBytes, tableBytes(l.window, 0)), float64(l.room())/2)
	p := make(game.Position, l.window.Heaps)
	take := func() error {
		if len(p) == 1 { // they come in order
			return l.pass(ctx, p, true)
		}
		found = append(found, slices.Clone(p))
		if each*float64(len(found)) > room {
			return errMany
		}
		return nil
	}
	if len(p) == 1 {
		room = 0
	}
	err := l.holding(room).eachRow(ctx, l.game, l.window, func(row *sieve.Row) (err error) {
		copy(p, row.At)
		for _, w := range row.P {
			for isP := w.Bits; isP != 0 && err == nil; isP &= isP - 1 {
				p[0] = 64*w.Index + bits.TrailingZeros64(isP)
				err = take()
			}
		}
		return err
	})
	if errors.Is(err, errMany) {
		found = nil
		return l.byTable(ctx)
	}
	slices.SortFunc(found, game.Position.Compare)
	for i := 0; i < len(found) && err == nil; i++ {
		err = l.pass(ctx, found[i], true)
	}
	return err
}
