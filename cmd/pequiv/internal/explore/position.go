package explore

import (
	"context"
	"net/http"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/plot"
	"github.com/pequiv/pequiv/engine/game"
)

// mostListed options are shown, the winning ones first.
const mostListed = 200

type positionRequest struct {
	Question question `json:"question"`
	// At is as the user has typed it.
	At string `json:"at"`
}

type analysis struct {
	Position game.Position  `json:"position"`
	Games    []gameAnalysis `json:"games"`
}

type gameAnalysis struct {
	Value   game.Value `json:"value"`
	Options []option   `json:"options"`
	// Unlisted counts the options beyond mostListed.
	Unlisted int    `json:"unlisted"`
	Command  string `json:"command"`
}

type option struct {
	Move  game.Move     `json:"move"`
	To    game.Position `json:"to"`
	Value game.Value    `json:"value"`
}

func (s *Server) position(ctx context.Context, w http.ResponseWriter, r positionRequest) error {
	scene, err := s.sceneOf(ctx, r.Question)
	if err != nil {
		return err
	}
	at, err := game.ParsePosition(r.At)
	if err != nil {
		return err
	}
	a := analysis{Position: at}
	err = s.withSubject(ctx, scene, func(subject plot.Subject) error {
		for i := range scene.games {
			own, moves, values, err := subject.Easel.Options(ctx, i, at)
			if err != nil {
				return err
			}
			options := listOptions(at, moves, values)
			command := scene.command("eval", scene.entries[i:i+1], "--at", strings.Trim(at.String(), "()"))
			a.Games = append(a.Games, gameAnalysis{own, options, len(moves) - len(options), command})
		}
		return nil
	})
	if err == nil {
		send(w, a)
	}
	return err
}

func listOptions(at game.Position, moves []game.Move, values []game.Value) []option {
	var winning, others []option
	for i, m := range moves {
		to, _ := at.After(m)
		if values[i] == 0 {
			winning = append(winning, option{m, to, 0})
		} else if len(others) < mostListed {
			others = append(others, option{m, to, values[i]})
		}
	}
	return append([]option{}, slices.Concat(winning, others)[:min(mostListed, len(moves))]...)
}
