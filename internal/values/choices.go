package values

import (
	"cmp"
	"context"
	"errors"
	"fmt"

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

// Choices returns the value of p and all its moves, for a screen. If they are too
// many and there is a form, it returns a winning one alone, and [ErrManyChoices].
func (s *Source) Choices(ctx context.Context, p game.Position) (game.Value, []Choice, error) {
	if err := board.Check(s.Game, p); err != nil {
		return 0, nil, err
	}
	if _, err := s.SolveQuickly(ctx, s.workAt(ctx, p)); err != nil {
		return 0, nil, err
	}
	positions := []game.Position{p}
	errMany := fmt.Errorf("%v has too many options to list; evaluate it alone to see who wins", p)
	listed := map[string]bool{} // a family may give a move twice
	err := s.Game.EachMove(ctx, p, s.budget().Room(), func(m game.Move) error {
		if len(listed) == mostChoices {
			return errMany
		}
		if key := arith.Key(m); !listed[key] {
			listed[key] = true
			to, _ := p.After(m)
			positions = append(positions, to)
		}
		return nil
	})
	if errors.Is(err, errMany) && s.Form != nil {
		return s.winningChoice(ctx, p)
	}
	if err != nil {
		return 0, nil, err
	}
	values, err := s.lookUp(ctx, positions)
	if err != nil {
		return 0, nil, err
	}
	var choices []Choice
	for i, to := range positions[1:] {
		choices = append(choices, Choice{board.Between(p, to), to, values[1+i]})
	}
	return values[0], choices, nil
}

// ErrManyChoices comes with a value, and with a winning move if there is one.
var ErrManyChoices = errors.New("the options are too many to list")

func (s *Source) winningChoice(ctx context.Context, p game.Position) (game.Value, []Choice, error) {
	m, err := s.MoveTo(ctx, p, 0)
	if m == nil {
		return s.Form.Value(p), nil, cmp.Or(err, ErrManyChoices)
	}
	to, _ := p.After(m)
	return s.Form.Value(p), []Choice{{m, to, 0}}, ErrManyChoices
}
