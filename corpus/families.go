package corpus

// Games with infinitely many moves are kept apart from Files and Games, whose
// users may take each game for a list of moves.

import (
	"embed"
	"strings"

	"github.com/pequiv/pequiv/engine/game"
)

//go:embed families
var families embed.FS

// Families lists the named games that are infinite. [game.ParseFamily] reads them.
func Families() []Entry {
	var list []Entry
	entries, _ := families.ReadDir("families") // embedded files cannot fail
	for _, file := range entries {
		name := strings.TrimSuffix(file.Name(), ".game")
		text, _ := FamilyFile(name)
		g, _ := game.ParseFamily(string(text)) // the tests read every one
		title := strings.Split(string(text), "\n")[1]
		list = append(list, Entry{name, strings.TrimPrefix(title, "# "), g.String()})
	}
	return list
}

// FamilyFile returns the game file of one of the [Families].
func FamilyFile(name string) ([]byte, error) { return families.ReadFile("families/" + name + ".game") }
