package game

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/internal/amounts"
	"github.com/pequiv/pequiv/internal/ending"
	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/fault"
	"github.com/pequiv/pequiv/internal/linear"
)

// An Ending says where play stops. In the zero Ending that is where no move fits.
// It is part of a game, and of its text.
type Ending struct {
	// Until is a condition, or nil. There is no move from a position where it holds.
	Until *Formula
	// Sink lets a move take more than a heap has, and so empty it. The move must change the position.
	Sink bool
}

// ErrEnding refuses a game with an [Ending] to a program that has not asked for such games.
var ErrEnding = fmt.Errorf("%w: the game has `until` or `sink`, and only one that ends where no move fits will do here", errors.ErrUnsupported)

// ParseAny is [ParseFamily] for a program that can also deal with games that have an [Ending].
func ParseAny(text string) (*Game, error) {
	return parse(text, ReadOptions{Families: true, Endings: true})
}

// until lets package ending ask a game for its condition.
type until = ending.Held

// Ending returns that of g.
func (g *Game) Ending() Ending {
	e := Ending{Sink: g.sink}
	if c := ending.Of(g); c != nil {
		e.Until = &Formula{expr.Wrap(c.Formula)}
	}
	return e
}

// Ended reports whether the condition of g's [Ending] holds at p.
func (g *Game) Ended(p Position) bool { return ending.Of(g).Holds(p) }

// WithEnding returns the game with the moves and the convention of g, and another ending.
// It never fails for the zero Ending.
func (g *Game) WithEnding(e Ending) (*Game, error) {
	var condition *expr.Formula
	if e.Until != nil {
		condition = new(expr.Unwrap(e.Until))
	}
	return g.ended(context.Background(), condition, e.Sink)
}

func (g *Game) ended(ctx context.Context, f *expr.Formula, sink bool) (*Game, error) {
	other := *g
	other.until, other.sink = until{}, sink
	if f != nil {
		if f.Grundy || len(f.Heaps) != g.Heaps() {
			return nil, fault.At(0, "read it for this game, with no Grundy values", "the formula %v is no condition on %d heaps", f, g.Heaps())
		}
		c, err := ending.New(*f)
		if err != nil {
			return nil, fault.At(0, "build it from the heaps with + - *, xor, min, max, abs, floor, and div or mod by a number", "in `until %v`, %v", f, err)
		}
		other.until = ending.Hold(c)
	}
	if err := other.checkSink(ctx); err != nil {
		return nil, err
	}
	return &other, nil
}

func (g *Game) checkSink(ctx context.Context) error {
	if !g.sink {
		return nil
	}
	const addsFix = "leave out `sink`, or write `subtract` if these are amounts"
	if !g.Infinite() {
		moves := g.Moves()
		if i := slices.IndexFunc(moves, func(m Move) bool { return slices.Max(m) > 0 }); i >= 0 {
			return fault.At(0, addsFix, "move %v adds to a heap, so with `sink` play might never end", moves[i])
		}
		return nil
	}
	if g.familyAdds() {
		return fault.At(0, addsFix, "the family adds to a heap, so with `sink` play might never end")
	}
	if _, ok := linear.Of(g); ok {
		return nil
	}
	if taken, known := amounts.Of(ctx, g); known && g.Heaps() == 1 && taken.Endless() {
		return nil
	}
	return fault.At(0, "bound its variables, as in {k^2+2^k : 1<=k<=20}",
		"with `sink` even the largest moves count, and of this family they are not known; it must be linear, or on one heap such as powers or primes")
}
