package search

// What holds of a family in a window
// is certified as a claim about the moves that fit it.

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/internal/convert"
	"github.com/pequiv/pequiv/internal/linear"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// mostCertified is the positions times the moves of a family beyond which a
// certificate would take hundreds of gigabytes, so that its moves are not listed.
const mostCertified = 1 << 35

// certifyWindow certifies a claim that is built on agreement in a window.
func (o Options) certifyWindow(ctx context.Context, a, b *game.Game, w game.Window, build func(*claim.Agree) claim.Claim) *Certificate {
	for _, g := range []*game.Game{a, b} {
		if g.Infinite() && o.movesIn(ctx, g, w, mostCertified)*w.Size() > mostCertified {
			return &Certificate{refusal: fmt.Errorf("a family has too many moves in window %v for a certificate; ask about a smaller window", w)}
		}
	}
	agree, err := convert.AgreeAsCut(ctx, a, b, w, o.limit())
	if err != nil {
		return &Certificate{refusal: err}
	}
	return o.forced(build(agree))
}

// movesIn is how many moves a position of w has on offer, or for a family
// infinity once their number times the positions passes enough.
func (o Options) movesIn(ctx context.Context, g *game.Game, w game.Window, enough float64) float64 {
	if !g.Infinite() {
		return float64(len(g.Moves()) / g.Modulus())
	}
	errEnough := errors.New("enough")
	count, most := 0.0, enough/w.Size()
	err := board.Unended(g).EachMove(ctx, linear.Reach(g, g.Weights(), w.Corner()), o.Engine.MaxMemory, func(game.Move) error {
		count++
		if count > most {
			return errEnough
		}
		return nil
	})
	if err != nil {
		return math.Inf(1)
	}
	return count
}
