package notation

import "strings"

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
}

func (p *parser) preamble() {
	for range maxPreamble {
		p.skipEmptyRows()
		if p.atModular() || p.atNamedSet(p.tok) || p.atSet() || !p.keyword() && !p.name('=') && !p.title() && !p.name(':') && !p.leadingWord() {
			return
		}
	}
	p.fail(p.tok.at, "check that this is the right file, and start remarks with #", "no move has come after %d titles and words", maxPreamble)
}

// skipEmptyRows passes lines that hold only separators, or the rule under a header.
func (p *parser) skipEmptyRows() {
	dashes := 0
	for t := p.tok; ; t = p.after(t) {
		const shortestRule = 3 // fewer dashes may stand for missing numbers
		switch {
		case t.endsLine() && (dashes == 0 || strings.Contains(p.text[p.tok.at:t.at], strings.Repeat("-", shortestRule))):
			p.tok = t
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

// keyword reads misere, subtract, or a name for a subtraction game before its bracket.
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
	p.next()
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
	var prose strings.Builder
	t := p.tok
	for ; t.kind != sign; t = p.after(t) {
		switch t.kind {
		case word:
			prose.WriteString(" " + t.text)
		case command, number, '_', '\'', '^', '{', '}', '.':
		default:
			return false
		}
	}
	value := p.after(t)
	if sign == ':' && !value.opens() && !value.is("subtract") {
		return false
	}
	if p.isSetting(value) {
		p.fail(p.tok.at, "if it is only a remark, start it with #", "%q may change the game", p.quote(p.tok.at, p.after(value).at))
	}
	if p.hear(p.tok.at, p.text[p.tok.at:t.at]).has(misere) || p.hear(p.tok.at, prose.String()).has(unknown) {
		p.note(p.tok.at, "took %q for the game's name", p.quote(p.tok.at, t.at))
	}
	p.call = p.call || prose.String() == " S"
	p.tok = value
	return true
}

// isSetting reports whether a name has a value such as 15 or true, with the moves still to come.
func (p *parser) isSetting(value token) bool {
	if value.kind != number && value.kind != word || value.is("subtract") {
		return false
	}
	t := p.after(value)
	if t.kind != '\n' {
		return false
	}
	for t.kind == '\n' {
		t = p.after(t)
	}
	return t.kind != end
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
	digits := false
	for ; !t.endsLine(); t = p.after(t) {
		if t.kind == number && p.mayBeEntry(older, old, t) && !p.atMatrixHeader() {
			return false
		}
		digits = digits || t.kind == number
		if t.kind != '"' {
			older = old
			old = t
		}
	}
	if s := p.hear(first.at, p.text[first.at:old.end()]); digits || s&^harmless != 0 {
		p.note(first.at, "took %q for a title or header, not a move", p.quote(first.at, t.at))
	}
	p.header = &first
	p.tok = t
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

// leadingWord reads one known word on the line of the moves, as in "subtraction game {1,3}".
func (p *parser) leadingWord() bool {
	s, known := vocabulary[strings.ToLower(p.tok.text)]
	if !known || !s.has(harmless|takingAway|subtraction|normal) {
		return false
	}
	if next := p.peek(); next.kind != word && (!next.opens() || next.gap == tight) {
		return false
	}
	p.said |= s
	p.next()
	return true
}
