package search

import (
	"context"
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/board"
)

// mostChoices of an infinite game take some tens of megabytes.
const mostChoices = 1 << 18

// A Choice is a legal move, with the position that it leads to and the value there.
type Choice struct {
	Move  game.Move     `json:"move"`
	To    game.Position `json:"to"`
	Value game.Value    `json:"value"`
}

// Choices returns the value of p in the easel's game 0 or 1, and all its moves
// there. Its care is [Quick].
func (e *Easel) Choices(ctx context.Context, which int, p game.Position) (game.Value, []Choice, error) {
	s := e.sitters[which]
	if err := board.Check(s.game, p); err != nil {
		return 0, nil, err
	}
	work := workAt(p)
	solved, err := e.solved(ctx, s, work, Quick)
	if err != nil {
		return 0, nil, err
	}
	if !solved && work > longSweep {
		return 0, nil, ErrTooFar
	}
	choices, err := e.movesAt(ctx, s.game, p)
	if err != nil {
		return 0, nil, err
	}
	positions := []game.Position{p}
	for _, c := range choices {
		positions = append(positions, c.To)
	}
	values, err := e.values(ctx, s, positions)
	if err != nil {
		return 0, nil, err
	}
	for i := range choices {
		choices[i].Value = values[1+i]
	}
	return values[0], choices, nil
}

// movesAt leaves the values to be filled in.
func (e *Easel) movesAt(ctx context.Context, g *game.Game, p game.Position) (choices []Choice, err error) {
	listed := map[string]bool{} // a family may give a move twice
	err = g.EachMove(ctx, p, e.options.Engine.MaxMemory, func(m game.Move) error {
		if len(choices) == mostChoices {
			return fmt.Errorf("%v has too many options to list; `pequiv eval --at` says who wins it", p)
		}
		if key := arith.Key(m); !listed[key] {
			listed[key] = true
			to, _ := p.After(m)
			choices = append(choices, Choice{Move: slices.Clone(m), To: to})
		}
		return nil
	})
	return choices, err
}

func (e *Easel) values(ctx context.Context, s *sitter, positions []game.Position) ([]game.Value, error) {
	if !s.confirmed {
		return engine.Values(ctx, s.game, positions, e.options.Engine)
	}
	var values []game.Value
	for _, at := range positions {
		values = append(values, s.form.Value(at))
	}
	return values, nil
}
