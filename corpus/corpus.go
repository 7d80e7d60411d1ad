// Package corpus holds named games and regression cases, and runs folders of
// cases. docs/corpus.md describes the files.
package corpus

import (
	"embed"
	"fmt"
	"io/fs"
	"strings"

	"github.com/pequiv/pequiv/engine/game"
)

//go:embed games cases figures
var files embed.FS

// Files returns the built-in corpus: the folders games, cases and figures.
func Files() fs.FS { return files }

// An Entry is a named game.
type Entry struct {
	Name        string `json:"name"`
	Description string `json:"description"`
	Game        string `json:"game"`
}

// Games lists the named games.
func Games() []Entry {
	var list []Entry
	entries, _ := files.ReadDir("games") // embedded files cannot fail
	for _, file := range entries {
		name := strings.TrimSuffix(file.Name(), ".game")
		text, _ := files.ReadFile("games/" + file.Name())
		g, _ := Game(name) // the tests read every one
		title := strings.SplitN(string(text), "\n", 3)[1]
		list = append(list, Entry{name, strings.TrimPrefix(title, "# "), g.String()})
	}
	return list
}

// Game returns a named game.
func Game(name string) (*game.Game, error) {
	text, err := files.ReadFile("games/" + name + ".game")
	if err != nil {
		return nil, fmt.Errorf("the corpus has no game %q; the list of the corpus names them", name)
	}
	return game.Parse(string(text))
}
