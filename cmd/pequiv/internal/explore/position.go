package explore

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/plot"
	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/values"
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
	// Formula is the value that the question's formula gives.
	Formula string `json:"formula,omitempty"`
}

type gameAnalysis struct {
	Value   game.Value      `json:"value"`
	Options []values.Choice `json:"options"`
	// Unlisted counts the options beyond mostListed.
	Unlisted int `json:"unlisted"`
	// Many says that there are too many to count, so that only a winning one is listed.
	Many bool `json:"many"`
	// Ended says that the game's `until` holds here.
	Ended   bool   `json:"ended"`
	Command string `json:"command"`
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
			own, choices, err := subject.Sources[i].Choices(ctx, at)
			many := errors.Is(err, values.ErrManyChoices)
			if err != nil && !many {
				return err
			}
			options := listOptions(choices)
			command := scene.command("eval", scene.entries[i:i+1], "--at", strings.Trim(at.String(), "()"))
			a.Games = append(a.Games, gameAnalysis{own, options, len(choices) - len(options), many, scene.games[i].Ended(at), command})
		}
		return nil
	})
	if err == nil && scene.formula != nil {
		a.Formula, err = words.FormulaAt(scene.formula, at)
	}
	if err == nil {
		send(w, a)
	}
	return err
}

func listOptions(choices []values.Choice) []values.Choice {
	listed := append([]values.Choice{}, choices...) // so that none is [] in JSON
	slices.SortStableFunc(listed, func(a, b values.Choice) int { return cmp.Compare(min(a.Value, 1), min(b.Value, 1)) })
	return listed[:min(mostListed, len(listed))]
}
