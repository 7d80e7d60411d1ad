package notation

import (
	"regexp"
	"strings"
)

// A separator is what stands between two items, as a set of bits.
type separator byte

const (
	bySpace separator = 1 << iota
	byComma
	bySemicolon
	byLine
)

// separator passes what stands between items.
func (p *parser) separator(l *list) separator {
	found := bySpace
	for {
		switch p.tok.kind {
		case '\n':
			if found == bySpace {
				found = byLine
			}
		case ',', ';':
			if !l.loose && (l.items == 0 || found == byComma || found == bySemicolon) {
				p.fail(p.tok.at, emptyCellFix, "an entry is missing before %q", p.tok.text)
			}
			found = byComma
			if p.tok.kind == ';' {
				found = bySemicolon
			}
		case number, '-', '(', ')':
			return found
		default:
			if !p.isFiller(l) {
				return found
			}
			l.worded = l.worded || p.tok.is("or") || p.tok.is("and")
		}
		p.use()
	}
}

// isFiller reports whether the token says nothing: a quote round a move, a
// sentence's "or" and full stop, Maple's closing colon, or the last of NumPy's dtype=int32.
func (p *parser) isFiller(l *list) bool {
	switch {
	case p.tok.isQuote():
		next := p.peek()
		return next.kind != number && !next.isSign()
	case p.tok.kind == '.':
		next := p.peek()
		return l.loose && (next.endsLine() || next.kind == ';' || next.kind == '.' || next.isQuote())
	case p.tok.kind == ':':
		return l.loose && l.items > 0 && p.pastLines(p.peek()).kind == end && strings.IndexByte("}])", p.byteBefore(p.tok.at)) >= 0
	case p.tok.text == "dtype" && l.function != 0:
		p.dataType()
		return true
	}
	return l.shape == moves && (p.tok.is("or") || p.tok.is("and"))
}

var dataType = regexp.MustCompile(`^dtype ?= ?["']?(?:np\.|numpy\.)?(?:int|float|object)(?:8|16|32|64)?["']?\b`)

// dataType reads NumPy's dtype=int32, as far as its last token.
func (p *parser) dataType() {
	s := span{p.tok.at, p.tok.at + len(dataType.FindString(p.text[p.tok.at:]))}
	if s.to == s.from {
		p.outOfPlace("leave the type out")
	}
	p.ledger.enter(s)
	for p.peek().end() <= s.to && p.peek().kind != end {
		p.next()
	}
}

// betweenNumbers checks a separator in a list of numbers, and ends a row of a matrix.
func (p *parser) betweenNumbers(l *list, s separator) {
	if p.endsRow(l, s) {
		l.rows = true
		p.endRow(l)
		return
	}
	l.separators |= s
	punctuation := l.separators & (byComma | bySemicolon)
	switch {
	case punctuation == byComma|bySemicolon:
		p.fail(p.tok.at, "put each move in brackets of its own, with commas between whole numbers",
			"some entries are parted by commas and some by semicolons")
	case punctuation != 0 && punctuation != l.separators:
		p.fail(p.tok.at, "put a comma between all entries, and no space inside a number",
			"some entries are parted by commas and some by spaces")
	case s == byLine && l.separators&bySpace != 0 && l.open == '[' && p.depth == 1:
		p.note(l.at, "took the lines in square brackets for one list, not for the rows of a matrix")
	case s != byComma:
	case p.tok.gap != tight:
		l.spacedComma = true
	case p.tok.kind == number && len(p.tok.text) == len("000") && p.byteBefore(p.tok.at) == ',':
		l.thousandsAt = p.tok.at
	}
}

func (p *parser) endsRow(l *list, s separator) bool {
	// NumPy breaks a long flat list over lines, and such a list may follow `subtract`.
	lineEndsRow := s == byLine && p.depth == 1 && (l.rows || !p.subtract)
	firstRow := l.items > 1 && l.separators&(bySemicolon|byLine) == 0
	return l.open == '[' && (s == bySemicolon || lineEndsRow) && (l.rows || firstRow)
}

func (p *parser) endRow(l *list) {
	if l.ranged {
		p.fail(l.at, "write out its entries", "a row of the matrix holds a range")
	}
	if l.row == l.start {
		p.note(l.at, "took each row of the matrix for a move")
	}
	p.endMove(l.row, int(p.offsets[l.row]))
	l.row = len(p.entries)
}
