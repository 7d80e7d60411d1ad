package decide

import (
	"context"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/numeration"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A Region is a part of the board on which values repeat by (Width,0) and by
// (Shear,Height). On one heap, Height is 1 and Shear is 0.
type Region struct {
	Width, Shear, Height int
	// Values has one for each class of positions.
	Values []game.Value
	// Holds reports whether a box lies inside.
	Holds func(Box) bool
}

// Class returns the index in Values of a position.
func (r *Region) Class(p game.Position) int {
	if len(p) == 1 {
		return p[0] % r.Width
	}
	rows := p[1] / r.Height % r.Width // so that the product below fits
	return p[1]%r.Height*r.Width + arith.Mod(p[0]-rows*r.Shear, r.Width)
}

// A Periodic form is a [Form] that repeats on most of the board.
type Periodic interface {
	Regions(ctx context.Context) ([]*Region, error)
}

// A Digital form is a [Form] that reads the heaps in a numeration.
type Digital interface {
	// Reader returns nil unless the automaton's last state has the value itself.
	Reader() (*claim.Automaton, *numeration.Grid)
}
