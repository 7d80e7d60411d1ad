package explore

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/builtin"
	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/engine/game"
)

// longestGame in bytes is more than a text box or an address holds with ease.
const longestGame = 1 << 18

var errLongGame = fmt.Errorf("a game on the page may have at most %d KiB of text; draw a longer one with `pequiv plot`", longestGame>>10)

// A question is one game or two as the user has typed them, and the rules of play.
type question struct {
	Games []string `json:"games"`
	// Formula may take the place of the second game.
	Formula string `json:"formula,omitempty"`
	Misere  bool   `json:"misere"`
	Grundy  bool   `json:"grundy"`
}

// A Start is what the page opens on: one game or two, or without any the gallery.
type Start struct {
	Games []*game.Game
	// Formula may take the place of the second game.
	Formula *game.Formula
	// Convention is that of the command line, which the games have already.
	Convention game.Convention
}

func (s Start) question() (question, error) {
	q := question{Games: []string{}, Misere: s.Convention.Misere, Grundy: s.Convention.Grundy}
	if len(s.Games) > 0 {
		normal := func(g *game.Game) bool { return !g.Convention().Misere }
		q.Grundy, q.Misere = s.Games[0].Convention().Grundy, !slices.ContainsFunc(s.Games, normal)
	}
	if s.Formula != nil {
		q.Formula = s.Formula.String()
	}
	for _, g := range s.Games {
		if q.Misere {
			g = g.Under(game.Convention{}) // so that the page's switch can undo it
		}
		text := words.Spell(g)
		if len(text) > longestGame {
			return q, errLongGame
		}
		q.Games = append(q.Games, text)
	}
	return q, nil
}

func (q question) equal(other question) bool {
	return slices.Equal(q.Games, other.Games) && q.Formula == other.Formula && q.Misere == other.Misere && q.Grundy == other.Grundy
}

// An entry is a game that has been read.
type entry struct {
	// written is the game before the question's rules apply.
	written *game.Game
	// argument stands for it on a command line.
	argument string
	notes    []string
}

// read takes a game as text or from the corpus, and never from a file.
func read(ctx context.Context, text string, maxMemory int64) (e entry, err error) {
	if len(text) > longestGame {
		return e, errLongGame
	}
	named, err := builtin.Resolve(text)
	if err != nil {
		return e, err
	}
	if named != nil {
		e.argument = named.Name
		e.written, err = game.ParseAny(string(named.File))
		return e, err
	}
	e.written, e.notes, err = game.ReadContext(ctx, []byte(text), game.ReadOptions{MaxMemory: maxMemory, Families: true, Endings: true, Typed: true})
	if err != nil {
		return e, err
	}
	// A few signs may stand for more moves than a command line holds.
	if e.argument = text; words.Short(e.written) {
		e.argument = words.Spell(e.written)
	}
	return e, nil
}

func (q question) scene(ctx context.Context, maxMemory int64) (*scene, error) {
	if len(q.Games) < 1 || len(q.Games) > 2 {
		return nil, errors.New("give one game, or two to compare")
	}
	s := &scene{question: q}
	for i, text := range q.Games {
		e, err := read(ctx, text, maxMemory)
		if err != nil && len(q.Games) == 2 {
			err = fmt.Errorf("the %s game: %w", []string{"first", "second"}[i], err)
		}
		if err != nil {
			return nil, err
		}
		convention := game.Convention{Misere: q.Misere || e.written.Convention().Misere, Grundy: q.Grundy}
		s.entries = append(s.entries, e)
		s.games = append(s.games, e.written.Under(convention))
	}
	if q.Formula != "" {
		return s, s.readFormula()
	}
	return s, game.Comparable(s.games[0], s.games[len(s.games)-1])
}

func (s *scene) readFormula() (err error) {
	if len(s.games) == 2 {
		return errors.New("a formula takes the place of the second game; clear one of them")
	}
	if len(s.Formula) > longestGame {
		return errLongGame
	}
	if s.formula, s.formulaNotes, err = game.ParseFormula(s.Formula, s.games[0]); err != nil {
		return fmt.Errorf("the formula: %w", err)
	}
	return nil
}

var plainWord = regexp.MustCompile(`^[\w:,.^-]+$`)

// command spells a command line on some of the scene's games, for a POSIX shell.
func (s *scene) command(name string, entries []entry, flags ...string) string {
	words := []string{"pequiv", name}
	for _, e := range entries {
		words = append(words, e.argument)
	}
	if s.formula != nil && name != "eval" {
		words = append(words, "--formula", s.formula.String())
	}
	if s.Misere {
		words = append(words, "--misere")
	}
	if s.Grundy {
		words = append(words, "--grundy")
	}
	words = append(words, flags...)
	for i, word := range words {
		if !plainWord.MatchString(word) {
			words[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(words, " ")
}
