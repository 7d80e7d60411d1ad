package engine

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/board"
)

// An Analysis says who wins a position, and how.
type Analysis struct {
	Outcome game.Outcome `json:"outcome"`
	// Winning is the game's first move that leads to a P-position. It is nil
	// for P, and in misère play for a position that is N as it has no move.
	Winning game.Move `json:"winning_move"`
	// Grundy is the position's value, if the game is under Grundy.
	Grundy *game.Value `json:"grundy,omitempty"`
}

// Analyse returns the outcome of g at p, with a winning move if there is one.
func Analyse(ctx context.Context, g *game.Game, p game.Position, o Options) (Analysis, error) {
	if err := board.Check(g, p); err != nil {
		return Analysis{}, err
	}
	if g.Infinite() {
		return o.analyseFamily(ctx, g, p)
	}
	moves := g.MovesAt(p)
	bytes := float64(len(moves)) * float64(64+8*len(p))
	if err := o.fits(bytes); err != nil {
		return Analysis{}, err
	}
	var legal []game.Move
	var options []game.Position
	for _, m := range moves {
		if option, ok := p.After(m); ok {
			legal = append(legal, m)
			options = append(options, option)
		}
	}
	values, err := o.holding(bytes).probe(ctx, g, options)
	if err != nil {
		return Analysis{}, err
	}
	var a Analysis
	if i := slices.Index(values, 0); i >= 0 {
		a.Winning = slices.Clone(legal[i])
	}
	v := valueFrom(g.Convention(), values)
	a.Outcome = v.Outcome()
	if g.Convention().Grundy {
		a.Grundy = &v
	}
	return a, nil
}
