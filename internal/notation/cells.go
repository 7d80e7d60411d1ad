package notation

// maxCells is more columns than a spreadsheet has.
const maxCells = 1 << 15

// A cell is a run of tokens in a row of a table, less its quotes.
type cell struct {
	first  token
	end    int
	tokens int
	quoted bool
}

func (c cell) isEmpty() bool { return c.tokens == 0 }

func (c cell) isNumber() bool {
	return c.tokens == 1 && c.first.kind == number || c.tokens == 2 && c.first.isSign()
}

func (p *parser) textOf(c cell) string {
	if c.isEmpty() {
		return ""
	}
	return p.text[c.first.at:c.end]
}

// A row is one line of a table.
type row struct {
	cells []cell
	// separator is the first of ; | and , that the row has, or blank.
	separator kind
	tabs      bool
	// quotesCount is false where a spreadsheet has quoted the whole row as one cell.
	quotesCount bool
	// semicolonEnds says that the table is on one line, as in -1,-3; -2,1.
	semicolonEnds bool
	at, end       int
}

func (r *row) endsAt(t token) bool { return t.endsLine() || r.semicolonEnds && t.kind == ';' }

// survey finds how the row that comes next is punctuated.
func (p *parser) survey(r *row) {
	var inside, outside punctuation // of quotes
	quotes, depth := 0, 0
	bare := false
	r.tabs = false
	for t := p.tok; !r.endsAt(t); t = p.after(t) {
		r.tabs = r.tabs || t.gap == tabbed
		switch {
		case t.kind == '"':
			quotes++
		case t.opens():
			depth++
		case t.closes():
			depth--
		case quotes%2 == 1:
			inside.add(t)
		case !t.partsCells():
			bare = true
		case depth <= 0:
			outside.add(t)
		}
	}
	r.quotesCount = quotes != 2 || bare
	r.separator = outside.separator()
	if !r.quotesCount && inside.separator() != blank {
		r.separator = inside.separator()
	}
}

// punctuation is which separators a row has.
type punctuation struct{ semicolon, bar, comma bool }

func (s *punctuation) add(t token) {
	s.semicolon = s.semicolon || t.kind == ';'
	s.bar = s.bar || t.kind == '|'
	s.comma = s.comma || t.kind == ','
}

// separator prefers the signs that cannot be part of a number.
func (s *punctuation) separator() kind {
	switch {
	case s.semicolon:
		return ';'
	case s.bar:
		return '|'
	case s.comma:
		return ','
	}
	return blank
}

// readRow splits the row that comes next into cells, and passes its end.
func (p *parser) readRow(r *row) {
	p.survey(r)
	r.at = p.tok.at
	r.cells = append(r.cells[:0], cell{})
	quoted := false
	for ; !r.endsAt(p.tok); p.next() {
		t := p.tok
		r.end = t.end()
		if !quoted && r.startsCell(t) {
			if len(r.cells) == maxCells {
				p.fail(t.at, "write a move a line", "this row has more than %d cells", maxCells)
			}
			r.cells = append(r.cells, cell{})
			if t.kind == r.separator {
				continue
			}
		}
		c := &r.cells[len(r.cells)-1]
		if t.isQuote() {
			quoted = quoted != (t.kind == '"' && r.quotesCount)
			c.quoted = true
			continue
		}
		if c.isEmpty() {
			c.first = t
		}
		c.tokens++
		c.end = t.end()
	}
	p.next()
}

func (r *row) startsCell(t token) bool {
	if r.separator != blank {
		return t.kind == r.separator
	}
	c := &r.cells[len(r.cells)-1]
	if t.gap == tight || c.isEmpty() && !c.quoted {
		return false
	}
	// Between tabs, a name may have spaces in it.
	return t.gap == tabbed || !r.tabs || c.first.kind != word
}

// filled is the cells up to the last that is not empty.
func (r *row) filled() []cell {
	cells := r.cells
	for len(cells) > 0 && cells[len(cells)-1].isEmpty() {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// numberIn reads a cell that must be a number.
func (p *parser) numberIn(c cell) int {
	resume := p.tok
	p.tok = c.first
	if p.tok.kind != number && (!p.tok.isSign() || c.tokens == 1) {
		p.notNumber(c.first.at, c.end)
	}
	n := p.number()
	if p.tok.at < c.end {
		p.notNumber(c.first.at, c.end)
	}
	p.tok = resume
	return n
}

// isRowLabel reports whether t starts the [1,] before a row of a matrix in R.
func (p *parser) isRowLabel(t token) bool {
	return p.header != nil && p.header.kind == '[' && t.kind == '['
}
