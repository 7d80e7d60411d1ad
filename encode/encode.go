// Package encode writes questions about games as SAT formulas. They are the
// formulas of certificates, and share no evaluation code with the engine.
package encode

import (
	"context"
	"errors"
	"io"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/convert"
	"github.com/pequiv/pequiv/internal/formula"
	"github.com/pequiv/pequiv/internal/memory"
)

// Options bound an encoding. The zero value is ready to use.
type Options struct {
	// MaxMemory is a limit in bytes; 0 means 1 GiB.
	MaxMemory int64
}

// WriteDifference writes, in DIMACS, a formula that is satisfiable exactly when
// the games differ somewhere in the window. Of an infinite game it takes the moves
// that play from the window may meet.
func WriteDifference(ctx context.Context, out io.Writer, a, b *game.Game, w game.Window, o Options) error {
	if err := errors.Join(game.Comparable(a, b), w.Check(a.Heaps())); err != nil {
		return err
	}
	limit := memory.Limit(o.MaxMemory)
	if err := formula.CheckWindow(w, limit); err != nil {
		return err
	}
	agree, err := convert.AgreeAsCut(ctx, a, b, w, limit)
	if err != nil {
		return err
	}
	return formula.Of(agree).WriteDIMACS(ctx, limit, out)
}
