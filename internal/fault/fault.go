// Package fault words the errors of bad input: where, what is wrong and what to do.
package fault

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// At reports bad input on a line, counted from 1, or on none for 0.
func At(line int, fix, cause string, args ...any) error {
	if line == 0 {
		return fmt.Errorf("%s; %s", fmt.Sprintf(cause, args...), fix)
	}
	return fmt.Errorf("line %d: %w", line, At(0, fix, cause, args...))
}

// In reports bad input at an offset of text. It names the column unless that
// is the first, and shows a short text with a caret under the place.
func In(text string, offset int, fix, cause string, args ...any) error {
	before := text[:min(offset, len(text))]
	line := 1 + strings.Count(before, "\n")
	indent := utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:])
	if indent == 0 {
		return At(line, fix, cause, args...)
	}
	const longestShown = 76
	shown := ""
	if len(text) <= longestShown && !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsPrint(r) }) {
		shown = fmt.Sprintf("\n  %s\n  %s^", text, strings.Repeat(" ", indent))
	}
	return fmt.Errorf("line %d, column %d: %w%s", line, indent+1, At(0, fix, cause, args...), shown)
}

// MixedDimensions reports a move that has the wrong number of entries.
func MixedDimensions(line int, move []int, heaps int) error {
	shown := fmt.Sprint(move[:min(len(move), longestExcerpt)])
	shown = "(" + strings.ReplaceAll(strings.Trim(shown, "[]"), " ", ",") + ")"
	return At(line, "give every move one entry for each heap",
		"mixed dimensions: move %s has %d entries, but the game has %d heaps", Excerpt(shown), len(move), heaps)
}

const longestExcerpt = 40

// Excerpt keeps a quotation of the input short enough for a message.
func Excerpt(text string) string {
	for i := range text {
		if i >= longestExcerpt {
			return text[:i] + "…"
		}
	}
	return text
}
