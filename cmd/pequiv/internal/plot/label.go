package plot

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

const (
	// LongestName is the most characters of a name that a figure shows, and of its ending.
	LongestName = 68
	// longestTitle is the same for a title that the user gives.
	longestTitle = 100
)

// A label is a line of words, and then of mathematics, which formats set in their own ways.
type label struct{ words, math string }

func plain(words string) label { return label{words: words} }

func (l label) String() string { return l.words + l.math }

// typeset is for a font that tells a minus from a hyphen.
func (l label) typeset() string { return l.words + strings.ReplaceAll(l.math, "-", "−") }

// notation finds where the moves or the ending of a name begin. A file's name has none.
var notation = regexp.MustCompile(`(?:^|\s)([{(]|until\s|mod \d)`)

// named is the label of some words and the name of a game or a formula.
func named(lead, name string) label {
	name = short(name)
	if formula, is := strings.CutPrefix(name, formulaLead); is {
		return label{lead + formulaLead, formula}
	}
	if found := notation.FindStringSubmatchIndex(name); found != nil {
		start := found[2]
		return label{lead + name[:start], name[start:]}
	}
	return plain(lead + name)
}

const formulaLead = "the formula "

// short cuts the moves of a long name before its ending, without which it would pass for another game.
func short(name string) string {
	const until = " until "
	moves, ending, ends := strings.Cut(name, until)
	if !ends {
		return printable(name, LongestName)
	}
	ending = until + printable(ending, LongestName)
	return printable(moves, max(LongestName/2, LongestName-utf8.RuneCountInString(ending))) + ending
}

// printable makes a text one line of at most so many characters, with its accents on their letters.
func printable(text string, most int) string {
	runes := []rune(strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return '?'
		}
		return r
	}, norm.NFC.String(strings.Join(strings.Fields(text), " "))))
	if len(runes) > most {
		return string(runes[:most-1]) + "…"
	}
	return string(runes)
}
