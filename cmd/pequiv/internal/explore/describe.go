package explore

import (
	"context"
	"net/http"
	"regexp"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/ending"
	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/rules"
)

// mostToggled moves are sent to the page, for its grid.
const mostToggled = 1 << 10

// A description is what the page needs to know of a question that could be read.
type description struct {
	// Heaps has their names.
	Heaps []string        `json:"heaps"`
	Games []describedGame `json:"games"`
	// Formula is the question's, as it was read, after any notes.
	Formula []string `json:"formula,omitempty"`
	Vantage *vantage `json:"vantage"`
	// Result is that of an earlier search, if it is still at hand.
	Result *result `json:"result"`
}

// grid is the editor with a cell for each move.
var grid = rules.Support{Features: rules.Adding | rules.Conventions | rules.Endings, MostHeaps: 2}

type describedGame struct {
	// Moves is set for a game that suits the grid.
	Moves []game.Move `json:"moves"`
	// Before and After are the words around the moves: how play ends, and who wins then.
	Before string `json:"before"`
	After  string `json:"after"`
	// Misere says that the text itself asks for misère play, and Normal is then a text that does not.
	Misere bool     `json:"misere"`
	Normal string   `json:"normal"`
	Notes  []string `json:"notes"`
}

func (s *Server) describe(ctx context.Context, w http.ResponseWriter, q question) error {
	scene, err := s.sceneOf(ctx, q)
	if err != nil {
		return err
	}
	first := scene.games[0]
	d := description{Heaps: expr.HeapNames(first.Heaps()), Vantage: vantageOf(first), Result: scene.result.Load()}
	for i, e := range scene.entries {
		g := e.written
		described := describedGame{Misere: g.Convention().Misere, Notes: e.notes}
		if described.Misere {
			described.Normal = s.inNormalPlay(ctx, q.Games[i], g)
		}
		if len(e.notes) > 0 {
			described.Notes = append(slices.Clip(e.notes), "read as "+words.Outline(g))
		}
		if grid.Takes(rules.Of(g)) && len(g.Set(0)) <= mostToggled {
			described.Moves = g.Moves()
			const moves = "{}"
			whole := ending.Spell(moves, described.Misere, g.Ending().Sink, ending.Of(g).Written())
			described.Before, described.After, _ = strings.Cut(whole, moves)
		}
		d.Games = append(d.Games, described)
	}
	if scene.formula != nil {
		d.Heaps = expr.Unwrap(scene.formula).Heaps
		d.Formula = append(slices.Clip(scene.formulaNotes), "the formula is read as "+scene.formula.String())
	}
	send(w, d)
	return nil
}

var misereWord = regexp.MustCompile(`(?i)\bmis[eè]re\b(\s+play\b)? ?`)

// inNormalPlay keeps the rest of the text as it was typed, if that reads as the same game.
func (s *Server) inNormalPlay(ctx context.Context, text string, g *game.Game) string {
	normal := g.Under(game.Convention{})
	text = strings.TrimSpace(misereWord.ReplaceAllString(text, ""))
	if e, err := read(ctx, text, s.memoryOfScene()); err == nil && e.written.String() == normal.String() {
		return text
	}
	return words.Spell(normal)
}
