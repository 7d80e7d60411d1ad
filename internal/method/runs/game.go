package runs

import (
	"fmt"
	"strings"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/parametric"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// GameOf converts a game, for all values from 0 up at which its amounts are positive,
// or says which feature the method does not take.
func GameOf(g *parametric.Game) (claim.ParametricGame, error) {
	converted := claim.ParametricGame{Misere: g.Convention().Misere, Grundy: g.Convention().Grundy}
	refuse := func(format string, args ...any) (claim.ParametricGame, error) {
		return converted, fmt.Errorf("a proof for all values does not take "+format, args...)
	}
	amounts, linear := g.Linear()
	switch {
	case g.Heaps() != 1:
		return refuse("%d heaps, only one", g.Heaps())
	case len(g.Uses()) != 1:
		return refuse("%d parameters (%s), only one", len(g.Uses()), strings.Join(g.Uses(), ", "))
	case g.Ends():
		return refuse("`until` or `sink`")
	case !linear:
		return refuse("these amounts, only a fixed list of them that are linear, such as {2,4%s,4%[1]s+2}", g.Uses()[0])
	}
	for _, a := range amounts {
		amount := claim.Affine{Slope: a.A, Offset: a.B}
		switch {
		case a.A < 0 || a.A == 0 && a.B < 1:
			return refuse("the amount %s, which is not positive for large values", amount.In(g.Uses()[0]))
		case a.A > claim.MaxSlope || max(a.B, -a.B) > game.MaxEntry:
			return refuse("the amount %s, whose numbers are too large", amount.In(g.Uses()[0]))
		case a.A > 0:
			converted.From = max(converted.From, arith.CeilDiv(1-a.B, a.A))
		}
		converted.Amounts = append(converted.Amounts, amount)
	}
	return converted, nil
}

// Longest is about the largest amount for one n, which may be beyond any integer.
func Longest(g claim.ParametricGame, n int) (longest float64) {
	for _, amount := range g.Amounts {
		longest = max(longest, float64(amount.Slope)*float64(n)+float64(amount.Offset))
	}
	return longest
}
