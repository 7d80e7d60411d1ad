// Package builtin resolves corpus:NAME in a game as it is typed, for the command
// line and the page alike.
package builtin

import (
	"errors"
	"fmt"
	"io/fs"
	"regexp"
	"strings"

	"github.com/pequiv/pequiv/corpus"
	"github.com/pequiv/pequiv/engine/game"
)

// Prefix stands before the name of anything in the corpus.
const Prefix = "corpus:"

var (
	mention   = regexp.MustCompile(`(?:^|\s)` + Prefix + `\S`)
	reference = regexp.MustCompile(`^\s*((?i:(?:mis[eè]re|sink)\s+)*)` + Prefix + `(\S+)(\s+(?i:mis[eè]re))?(?:\s+((?i:until)\b(?s).*?))?\s*$`)
)

// A Game is one of the corpus, as a text has asked for it.
type Game struct {
	// Name is the text in its plain form, such as "misere corpus:nim".
	Name string
	// File is the game in the notation of game files.
	File []byte
}

// Resolve returns the game that a text names, or nil if it does not speak of the corpus.
func Resolve(text string) (*Game, error) {
	parts := reference.FindStringSubmatch(text)
	if parts == nil {
		if uncommented, _, _ := strings.Cut(text, "#"); mention.MatchString(uncommented) {
			return nil, errors.New("only `misere`, `sink` and `until` may stand beside corpus:NAME; to change its moves, write them out")
		}
		return nil, nil
	}
	file, err := File(parts[2])
	if err != nil {
		return nil, err
	}
	g := &Game{Name: Prefix + parts[2], File: file}
	if until := parts[4]; until != "" {
		g.Name += " " + strings.Join(strings.Fields(until), " ")
		// On one line with the moves, so that a fault in it is shown in its place.
		moves, _ := game.ParseFamily(string(file)) // the tests read every one
		g.File = fmt.Appendf(nil, "%v %s", moves, until)
	}
	words := strings.ToLower(parts[1] + parts[3])
	if strings.Contains(words, "sink") {
		g.prefix("sink")
	}
	if strings.Contains(words, "mis") {
		g.prefix("misere")
	}
	return g, nil
}

func (g *Game) prefix(word string) {
	g.Name = word + " " + g.Name
	g.File = append([]byte(word+"\n"), g.File...)
}

// File returns the file of the game or the family that has a name.
func File(name string) ([]byte, error) {
	if data, err := corpus.FamilyFile(name); err == nil {
		return data, nil
	}
	return read("games/%s.game", name)
}

// Figure returns the file of the picture that has a name.
func Figure(name string) ([]byte, error) { return read("figures/%s.txt", name) }

func read(path, name string) ([]byte, error) {
	data, err := fs.ReadFile(corpus.Files(), fmt.Sprintf(path, name))
	if err != nil {
		return nil, fmt.Errorf("the corpus has no %q; `pequiv corpus list` names what it has", name)
	}
	return data, nil
}
