package notation

// A separator is what stands between two items, as a set of bits.
type separator byte

const (
	bySpace separator = 1 << iota
	byComma
	bySemicolon
	byLine
)

// A list is a group that is being read.
type list struct {
	group
	open     kind
	function function
	loose    bool // it is a whole set, with no brackets and any punctuation

	items      int
	run        int       // the first entry since the last dots
	separators separator // those seen between numbers
	rows       bool      // it is a matrix, whose rows end at ; or with the line
	row        int       // the first entry of the row being read

	spacedComma bool
	thousandsAt int // where a comma might be one between thousands
}

// items reads up to the closing bracket of l.
func (p *parser) items(l *list) group {
	l.run = l.start
	l.row = l.start
	for {
		before := p.separator(l)
		if p.atClose(l) {
			break
		}
		switch {
		case p.tok.closes():
			p.outOfPlace("check that the brackets match")
		case p.tok.kind == setSign:
			p.setOperation()
		case p.tok.kind == dots || p.tok.kind == ':':
			p.dots(l, before)
			continue
		case l.items > 0 && l.isOfNumbers():
			p.betweenNumbers(l, before)
		}
		item := p.term()
		if p.isSource(item) {
			continue
		}
		if item.shape != scalar && l.items == 0 && p.wraps(l, item) {
			return l.unwrapped(item)
		}
		p.addItem(l, item)
	}
	if l.rows {
		p.endRow(l)
		l.shape = moves
	}
	if l.spacedComma && l.thousandsAt > 0 {
		p.note(l.thousandsAt, "took a comma with no space after it to part two numbers, not the thousands of one")
	}
	return l.group
}

func (l *list) isOfNumbers() bool { return l.shape != moves }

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
		}
		p.next()
	}
}

// isFiller reports whether the token says nothing: a quote round a move, a
// sentence's "or" and full stop, or the last of NumPy's dtype=int32.
func (p *parser) isFiller(l *list) bool {
	switch {
	case p.tok.isQuote():
		next := p.peek()
		return next.kind != number && !next.isSign()
	case p.tok.kind == '.':
		next := p.peek()
		return l.loose && (next.endsLine() || next.kind == ';' || next.kind == '.' || next.isQuote())
	case p.tok.text == "dtype" && l.function != 0:
		for next := p.peek(); !next.closes() && next.kind != ',' && !next.endsLine(); next = p.peek() {
			p.tok = next
		}
		return true
	}
	return l.shape == moves && (p.tok.is("or") || p.tok.is("and"))
}

func (p *parser) atClose(l *list) bool {
	if p.tok.kind == end && !l.loose {
		p.fail(l.at, "close it with "+string(rune(closer(l.open))), "the bracket %c is never closed", l.open)
	}
	return p.tok.kind == closer(l.open) || l.loose && p.Modular && p.atResidue()
}

// wraps reports whether item is all that l holds, and l adds nothing to it, as
// in set([…]). It then stands at l's closing bracket.
func (p *parser) wraps(l *list, item group) bool {
	transparent := l.loose || l.open == '(' && l.function != bindsRows
	if !transparent && item.shape != moves && !item.ranged {
		return false
	}
	saved := p.tok
	rest := *l
	rest.items = 1
	p.separator(&rest)
	if p.atClose(l) {
		return true
	}
	p.tok = saved
	return false
}

func (l *list) unwrapped(item group) group {
	if item.shape == round && l.open == '(' && l.function == 0 && !item.ranged {
		item.shape = vector
	}
	return item
}

func (p *parser) addItem(l *list, item group) {
	l.items++
	switch {
	case p.tok.kind == setSign || p.tok.is("U"):
		p.setOperation()
	case item.shape == scalar && l.isOfNumbers():
	case item.shape == scalar:
		p.fail(item.at, bracketFix, "the number %d stands outside any move", p.entries[item.start])
	case l.isOfNumbers() && l.items > 1 && l.loose:
		p.fail(l.at, bracketFix, "the number %d stands outside any move", p.entries[l.start])
	case item.shape == moves, l.isOfNumbers() && l.items > 1:
		p.fail(item.at, bracketFix, "a move holds a list where a number belongs")
	case item.ranged:
		p.fail(item.at, "write out its entries, or put the dots between whole moves", "a move holds dots or a range")
	default:
		l.shape = moves
		p.endMove(item.start, item.at)
	}
}

// betweenNumbers checks a separator in a list of numbers, and ends a row of a matrix.
func (p *parser) betweenNumbers(l *list, s separator) {
	// NumPy breaks a long flat list over lines, and such a list may follow `subtract`.
	lineEndsRow := s == byLine && p.depth == 1 && (l.rows || !p.subtract)
	if l.open == '[' && (s == bySemicolon || lineEndsRow) && (l.rows || l.items > 1 && l.separators&(bySemicolon|byLine) == 0) {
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
