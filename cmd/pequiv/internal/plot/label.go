package plot

import (
	"strings"
	"unicode"
)

const (
	// LongestName is the most characters of a name that a figure shows.
	LongestName = 68
	// longestTitle is the same for a title that the user gives.
	longestTitle = 100
)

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
