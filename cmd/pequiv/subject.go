package main

// A right answer about another game is as bad as a wrong one, so each result
// says which games it is about, as they were read.

import (
	"encoding/json"
	"slices"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/engine/game"
)

// A subject is what a command has read. It never changes, as the backstop reads it too.
type subject struct {
	games   []*game.Game
	formula *game.Formula
}

func (v *invocation) about() subject {
	if read := v.subject.Load(); read != nil {
		return *read
	}
	return subject{}
}

func (v *invocation) games() []*game.Game { return v.about().games }

func (v *invocation) addGame(g *game.Game) {
	v.subject.Store(&subject{games: append(slices.Clip(v.games()), g)})
}

// words go last, so that the verdict stays on the first line.
func (s subject) words() string {
	var texts []string
	for _, g := range s.games {
		texts = append(texts, words.Game(g))
	}
	if s.formula != nil {
		return gameLines(texts) + formulaLine(s.formula.String())
	}
	return gameLines(texts)
}

func formulaLine(text string) string { return "Formula: " + text + "\n" }

func gameLines(texts []string) string {
	switch len(texts) {
	case 1:
		return "Game: " + texts[0] + "\n"
	case 2:
		return "First game:  " + texts[0] + "\nSecond game: " + texts[1] + "\n"
	}
	return ""
}

// into adds the key game or games to a JSON object, unless it has that key already.
func (s subject) into(object []byte) []byte {
	var keys struct {
		Game  json.RawMessage `json:"game,omitempty"`
		Games json.RawMessage `json:"games,omitempty"`
	}
	if len(s.games) == 0 || json.Unmarshal(object, &keys) != nil || len(s.games) == 1 && keys.Game != nil || len(s.games) > 1 && keys.Games != nil {
		return object
	}
	var named struct {
		Game    string   `json:"game,omitempty"`
		Games   []string `json:"games,omitempty"`
		Formula string   `json:"formula,omitempty"`
	}
	if s.formula != nil {
		named.Formula = s.formula.String()
	}
	for _, g := range s.games {
		named.Games = append(named.Games, words.InFull(g))
	}
	if len(s.games) == 1 {
		named.Game, named.Games = named.Games[0], nil
	}
	added, _ := plainJSON(named) // strings always encode
	return slices.Concat(object[:len(object)-1], []byte(","), added[1:])
}
