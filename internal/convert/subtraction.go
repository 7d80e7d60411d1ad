package convert

import (
	"context"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/amounts"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// Subtraction converts a game on one heap, unless it is a family whose amounts are not known.
func Subtraction(ctx context.Context, g *game.Game) (s claim.Subtraction, known bool) {
	if g.Infinite() {
		s, known = amounts.Of(ctx, g)
	} else {
		known = true
		for _, m := range g.Moves() {
			s.Listed = append(s.Listed, -m[0])
		}
	}
	s.Misere, s.Grundy = g.Convention().Misere, g.Convention().Grundy
	return s, known
}
