package notation

import (
	"regexp"
	"strings"

	"github.com/pequiv/pequiv/internal/fault"
)

// maxPreamble bounds the titles and words before the moves, so that a stray
// file of prose is refused soon.
const maxPreamble = 200

// A lead is what was said before the moves, or beside them.
type lead struct {
	said     sense
	misereAt int
	subtract bool
	// call says that round brackets hold a set, as in S(2,5,7).
	call bool
	// header is the first token of the last title, which may name a table's columns.
	header *token
	// lastTitle is its text, while that is not accounted for.
	lastTitle span
	// complement says that the set that follows is of the moves that are barred.
	complement bool
}

func (p *parser) preamble() {
	for range maxPreamble {
		p.skipEmptyRows()
		if p.atMoves() || !p.keyword() && !p.takingVerb() && !p.name('=') && !p.title() && !p.name(':') && !p.leadingWords() {
			return
		}
	}
	p.fail(p.tok.at, "check that this is the right file, and start remarks with #", "no move has come after %d titles and words", maxPreamble)
}

func (p *parser) atMoves() bool {
	return p.atModular() || p.atNamedSet(p.tok) || p.atSet() || p.atSetBuilder(p.tok) || p.atLabelled()
}

// skipEmptyRows passes lines that hold only separators, or the rule under a header.
func (p *parser) skipEmptyRows() {
	dashes := 0
	for t := p.tok; ; t = p.after(t) {
		const shortestRule = 3 // fewer dashes may stand for missing numbers
		switch {
		case t.endsLine() && (dashes == 0 || strings.Contains(p.text[p.tok.at:t.at], strings.Repeat("-", shortestRule))):
			p.useUpTo(t)
			if !p.accept('\n') {
				return
			}
			dashes = 0
		case t.kind == '-' || t.kind == ':' || t.kind == '+':
			dashes++
		case !t.partsCells() && t.kind != '"':
			return
		}
	}
}

// keyword reads misere, sink, subtract, or a name for a subtraction game before its bracket.
func (p *parser) keyword() bool {
	if p.tok.kind != word {
		return false
	}
	next := p.peek()
	called := next.opens() && next.gap == tight
	switch {
	case next.gap == tight && (next.kind == '_' || next.kind == '-' && p.after(next).kind == word):
		return false // part of a name, as in subtract-a-square
	case senseOf(p.tok.text) == misere && !next.partsCells():
		p.hear(p.tok.at, p.tok.text)
	case p.tok.is("sink") && !next.partsCells():
		p.Sink = true
	case p.tok.is("subtract"):
		p.subtract = true
		p.call = called
	case called && (p.tok.text == "S" || p.tok.is("sub") || p.tok.is("subtraction") || p.tok.is("SubtractionGame")):
		p.note(p.tok.at, "took %s for a subtraction game", p.tok.text)
		p.subtract = true
		p.call = true
	default:
		return false
	}
	p.use()
	for p.tok.kind == ':' || p.tok.kind == '=' {
		p.next()
	}
	return true
}

// name reads a name for the game, as in \mathcal{M}_1 = or Moves:, up to this sign.
func (p *parser) name(sign kind) bool {
	if p.tok.kind != word && p.tok.kind != command || p.tok.is("sep") {
		return false
	}
	var spelt strings.Builder
	t := p.tok
	for ; t.kind != sign; t = p.after(t) {
		switch t.kind {
		case word, command, number, raised, '_', '\'', '^', '.':
			spelt.WriteString(fault.Excerpt(t.text))
		case '{', '}':
		default:
			return false
		}
	}
	value := p.after(t)
	if sign == ':' && !value.opens() && !value.is("subtract") {
		return false
	}
	if p.isSetting(value) {
		p.fail(p.tok.at, remarkFix, "%q may change the game", p.quote(p.tok.at, p.after(value).at))
	}
	p.call = p.call || setLetter.MatchString(spelt.String())
	if complementName.MatchString(spelt.String()) && !p.complement {
		p.note(p.tok.at, "took %q for the moves that are barred", p.quote(p.tok.at, t.at))
		p.complement = true
	} else {
		p.plainName(span{p.tok.at, t.at})
	}
	p.useUpTo(value)
	return true
}

var (
	setLetter      = regexp.MustCompile(`^S\PL*$`)
	complementName = regexp.MustCompile(`^(?:\pL(?:\^[cC]|ᶜ|\^\\complement)|\\(?:overline|bar)\pL)$`)
)

// plainName accounts for a name, unless it may stand for something made from the moves.
func (p *parser) plainName(s span) {
	name := p.textIn(s)
	if p.hear(s.from, name).has(denial) && !p.said.has(misere) || strings.ContainsAny(name, "^ᶜ") && !strings.ContainsAny(name, "0123456789") {
		p.fail(s.from, "leave the name out, or write `all but` before the moves that are barred", "the name %q may change the game", p.quote(s.from, s.to))
	}
	p.remark(s, "the game's name")
}

// isSetting reports whether a name has a value such as 15 or true, with the moves still to come.
func (p *parser) isSetting(value token) bool {
	if value.kind != number && value.kind != word || value.is("subtract") {
		return false
	}
	t := p.after(value)
	return t.kind == '\n' && p.pastLines(t).kind != end
}

// title reads a line of prose, or the header of a table.
func (p *parser) title() bool {
	first := p.tok
	t := first
	for t.isQuote() || t.partsCells() {
		t = p.after(t)
	}
	if t.kind != word && !p.atMatrixHeader() {
		return false
	}
	var older, old token
	for ; !t.endsLine(); t = p.after(t) {
		if t.kind == number && p.mayBeEntry(older, old, t) && !p.atMatrixHeader() {
			return false
		}
		if t.kind != '"' {
			older = old
			old = t
		}
	}
	p.settleTitle()
	p.lastTitle = span{first.at, old.end()}
	p.hear(first.at, p.textIn(p.lastTitle))
	p.header = &first
	for p.tok.at < t.at {
		p.next()
	}
	return true
}

// atMatrixHeader reports whether R's [,1] comes next.
func (p *parser) atMatrixHeader() bool { return strings.HasPrefix(p.text[p.tok.at:], "[,1]") }

// mayBeEntry reports whether number t, after the tokens older and old, could
// belong to a move. Its line is then no title.
func (p *parser) mayBeEntry(older, old, t token) bool {
	hyphen := old.gap == tight && (older.kind == word || older.kind == number)
	if old.kind == '-' && t.gap == tight && !hyphen {
		return true
	}
	if !allDigits(t.text) {
		return false
	}
	next := p.after(t)
	if next.kind == '"' {
		next = p.after(next)
	}
	switch {
	case old.opens():
		return next.kind == ',' || next.closes() || next.kind == dots
	case old.partsCells() || t.gap == tabbed:
		return next.partsCells() || next.endsLine() || next.gap == tabbed
	}
	pair := old.kind == number && allDigits(old.text) && old.gap != tight
	return pair && t.gap == spaced && (next.endsLine() || next.gap != tight)
}

// leadingWords reads known words on the line of the moves, as in "subtraction game {1,3}".
func (p *parser) leadingWords() bool {
	s := span{p.tok.at, p.tok.at}
	for p.atLeadingWord() {
		s.to = p.tok.end()
		p.next()
	}
	if s.to > s.from {
		p.hear(s.from, p.textIn(s))
		p.remark(s, "the game's name")
	}
	return s.to > s.from
}

func (p *parser) atLeadingWord() bool {
	next := p.peek()
	leads := next.kind == word || next.opens() && next.gap != tight
	known := vocabulary[strings.ToLower(p.tok.text)].has(harmless | takingAway | subtraction | normal)
	return leads && known && !p.tok.is("subtract") && !p.atMoves()
}
