package main

// A right answer about another game is as bad as a wrong one, so each result
// says which games it is about, as they were read.

import (
	"encoding/json"
	"slices"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/engine/game"
)

// A subject is the games that a command has read. It never changes, as the backstop reads it too.
type subject []*game.Game

func (v *invocation) games() subject {
	if read := v.subject.Load(); read != nil {
		return *read
	}
	return nil
}

func (v *invocation) addGame(g *game.Game) { v.subject.Store(new(append(slices.Clip(v.games()), g))) }

// words go last, so that the verdict stays on the first line.
func (s subject) words() string {
	var texts []string
	for _, g := range s {
		texts = append(texts, words.Game(g))
	}
	return gameLines(texts)
}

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
	if len(s) == 0 || json.Unmarshal(object, &keys) != nil || len(s) == 1 && keys.Game != nil || len(s) > 1 && keys.Games != nil {
		return object
	}
	var named struct {
		Game  string   `json:"game,omitempty"`
		Games []string `json:"games,omitempty"`
	}
	for _, g := range s {
		named.Games = append(named.Games, words.InFull(g))
	}
	if len(s) == 1 {
		named.Game, named.Games = named.Games[0], nil
	}
	added, _ := plainJSON(named) // strings always encode
	return slices.Concat(object[:len(object)-1], []byte(","), added[1:])
}
