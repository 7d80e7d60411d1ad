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
	rules := rulesOf(g)
	s.Misere, s.Grundy, s.Ending = rules.Misere, rules.Grundy, rules.Ending
	return s, known && (!s.Sink || len(s.Parts) == 0 || s.Endless())
}

// Periodic claims a cycle of one game or two, if their amounts are known and their endings repeat. It lacks its reach.
func Periodic(ctx context.Context, cycle claim.Cycle, games ...*game.Game) (c claim.PeriodicFamily, known bool) {
	c.Cycle = cycle
	for _, g := range games {
		s, known := Subtraction(ctx, g)
		if !known {
			return c, false
		}
		c.Games = append(c.Games, s)
	}
	c.EndingCycle, known = EndingCycle(games...)
	return c, known
}
