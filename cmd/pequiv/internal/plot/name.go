package plot

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/pequiv/pequiv/engine/game"
)

const (
	// LongestName is the most characters of a name that a figure shows.
	LongestName = 68
	// longestTitle is the same for a title that the user gives.
	longestTitle = 100
)

// Spell writes a game as a paper would, in a form that [game.Parse] reads.
func Spell(g *game.Game) string {
	if g.Heaps() > 1 || g.Infinite() || len(g.Moves()) == 0 {
		return g.String()
	}
	var amounts []int
	for _, m := range g.Moves() {
		amounts = append(amounts, -m[0])
	}
	slices.Sort(amounts)
	var words []string
	for _, n := range amounts {
		words = append(words, strconv.Itoa(n))
	}
	text := "subtract {" + strings.Join(words, ",") + "}"
	if g.Convention().Misere {
		return "misere " + text
	}
	return text
}

func short(name string) string { return printable(name, LongestName) }

// printable makes a text one line of at most so many characters.
func printable(text string, most int) string {
	runes := []rune(strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return '?'
		}
		return r
	}, strings.Join(strings.Fields(text), " ")))
	if len(runes) > most {
		return string(runes[:most-1]) + "…"
	}
	return string(runes)
}
