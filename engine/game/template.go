package game

import (
	"context"

	"github.com/pequiv/pequiv/internal/ending"
	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/notation"
)

// A Template is a game with parameters, such as subtract {2,4n,4n+2}.
type Template struct {
	// Text spells it on one line.
	Text string
	// Uses lists the parameters that it has, which may be none.
	Uses   []string
	Heaps  int
	Misere bool
	// Ends says that its games have an [Ending].
	Ends bool
	// At returns the game for a value of each declared parameter, or says why
	// there is none. The game may be [Game.Infinite]. Calls may run at the same time.
	At func(ctx context.Context, values ...int) (*Game, error)

	taken
}

// taken lists what may be taken, if a template uses parameters, is on one heap, and has as many for all values.
type taken = expr.Wrapped[[]expr.Term]

// ReadTemplate is [ReadContext] for a text in which parameters with these names
// may stand in formulas. Its brackets and signs mean the same for all their values.
func ReadTemplate(ctx context.Context, data []byte, names []string, o ReadOptions) (t *Template, notes []string, err error) {
	limit := memory.Limit(o.MaxMemory)
	text, err := decodeWithin(data, limit)
	if err != nil {
		return nil, nil, err
	}
	written, err := notation.ReadTemplate(ctx, text, names, notation.Options{Typed: o.Typed, Stored: isOlder(text), Limit: limit, BytesPerMove: bytesPerMove})
	if err != nil {
		return nil, nil, err
	}
	t = &Template{Uses: written.Uses, taken: expr.Wrap(written.Amounts()), Heaps: written.Heaps, Misere: written.Misere, Ends: hasEnding(written.Game)}
	if t.Ends && !o.Endings {
		return nil, written.Notes, ErrEnding
	}
	if len(t.Uses) == 0 {
		g, err := playable(ctx, written.Game, limit)
		if err != nil {
			return nil, written.Notes, err
		}
		t.Text = g.String()
		t.At = func(context.Context, ...int) (*Game, error) { return g, nil }
		return t, written.Notes, nil
	}
	moves, open := written.Moves()
	if !open {
		g, err := fromNotation(ctx, written.Game, limit)
		if err != nil {
			return nil, written.Notes, err
		}
		moves = g.spellMoves()
	}
	t.Text = ending.Spell(moves, t.Misere, written.Sink, written.Until)
	t.At = func(ctx context.Context, values ...int) (*Game, error) {
		one, err := written.At(ctx, values)
		if err != nil {
			return nil, err
		}
		return playable(ctx, one, limit)
	}
	return t, written.Notes, nil
}
