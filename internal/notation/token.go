package notation

import "strings"

// A kind is a class of tokens. A sign of punctuation is a kind of its own, by
// its ASCII character however it was spelt: \{ is '{', and \\ is '\n'.
type kind byte

const (
	end      kind = iota
	blank         // spacing or a comment, which the parser never sees
	number        // without its sign
	word          // letters only
	command       // of LaTeX, unless it spells another kind
	dots          // .., …, \dots
	arrow         // ->, →, \to
	setSign       // a union or difference of sets
	raised        // a run of superscripts
	stranger      // any other character
)

// A gap is what stands between a token and the one before.
type gap byte

const (
	tight  gap = iota
	spaced     // by spaces or comments
	tabbed     // by a tab or LaTeX's &, which part the cells of a table
)

// A token is kept to four words in three fields, so that it lives in registers.
type token struct {
	text string
	at   int // its offset in the text
	class
}

type class struct {
	kind   kind
	gap    gap
	length int32 // as written, which for \text{word} is more than that of its text
}

func (t token) end() int { return t.at + int(t.length) }

func (t token) is(name string) bool { return t.kind == word && strings.EqualFold(t.text, name) }
func (t token) opens() bool         { return t.kind == '(' || t.kind == '[' || t.kind == '{' }
func (t token) closes() bool        { return t.kind == ')' || t.kind == ']' || t.kind == '}' }
func (t token) isSign() bool        { return t.kind == '-' || t.kind == '+' }
func (t token) isQuote() bool       { return t.kind == '"' || t.kind == '\'' }
func (t token) partsCells() bool    { return t.kind == ',' || t.kind == ';' || t.kind == '|' }
func (t token) endsLine() bool      { return t.kind == '\n' || t.kind == end }

// closer is the bracket that matches an opening one, or the end of the text for none.
func closer(open kind) kind {
	switch open {
	case '(':
		return ')'
	case '[':
		return ']'
	case '{':
		return '}'
	default:
		return end
	}
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// digitsIn is the number of digits that text starts with.
func digitsIn(text string) int {
	n := 0
	for n < len(text) && isDigit(text[n]) {
		n++
	}
	return n
}

func allDigits(text string) bool { return digitsIn(text) == len(text) }
