package notation

import (
	"slices"
	"strconv"
)

const emptyCellFix = "write 0 for a heap that the move leaves alone"

// A table is a move a line, as typed or as a spreadsheet or a data frame has it.
type table struct {
	row
	rows    int
	top     int      // the offset of the first row
	columns []column // as the first row and the header have them
	indent  int      // empty cells before the first entry of a row
	// headed says that there is a name for every column, or all but an index.
	headed   bool
	numbered bool // the header is 0 1 …, over all but the index
}

func (p *parser) table() {
	t := &table{}
	t.semicolonEnds = p.header == nil && p.rowsShareLine()
	p.numberedHeader(t)
	for p.skipEmptyRows(); p.tok.kind != end; p.skipEmptyRows() {
		p.readRow(&t.row)
		if len(t.filled()) == 0 {
			continue
		}
		if t.rows == 0 {
			t.top = t.at
			p.planColumns(t)
		}
		p.tableMove(t)
		t.rows++
	}
	if t.rows == 0 {
		return
	}
	p.checkLabels(t)
	p.settleHeader(t, p.dropIndices(t))
	positive := slices.Min(p.entries) > 0
	if t.rows == 1 && p.Heaps > 1 && !t.headed && (positive || p.subtract && p.header == nil) {
		p.fail(t.top, oneRowFix, "one bare row of amounts is ambiguous")
	}
}

// rowsShareLine reports whether the rest is one line such as "-1,-3; -2,1",
// which on a command line stands for two.
func (p *parser) rowsShareLine() bool {
	t := p.tok
	several := false
	for ; t.kind != ';'; t = p.after(t) {
		if t.endsLine() {
			return false
		}
		several = several || t.kind == ',' || t != p.tok && t.gap != tight
	}
	return several && p.isLastLine(t)
}

// numberedHeader passes the 0 1 … that heads the unnamed columns of a data
// frame. It is told from a move by the index that only the next row has.
func (p *parser) numberedHeader(t *table) {
	first := p.tok
	p.readRow(&t.row)
	names := t.filled()
	if len(names) > 0 && names[0].isEmpty() {
		names = names[1:]
	}
	count := len(names)
	for i, name := range names {
		if p.textOf(name) != strconv.Itoa(i) {
			count = 0
		}
	}
	second := p.tok
	p.readRow(&t.row)
	p.rewind(first)
	if count > 0 && len(t.filled()) == count+1 && p.textOf(t.cells[0]) == "0" {
		p.settleTitle()
		p.header = &first
		p.lastTitle = span{first.at, second.at}
		t.numbered = true
		p.tok = second
	}
}

// tableMove makes a move of the row that was just read.
func (p *parser) tableMove(t *table) {
	start := len(p.entries)
	indent := 0
	var gap bool
	for j, c := range t.cells {
		switch {
		case j < len(t.columns) && t.columns[j].isLabel:
			p.label(&t.columns[j], c)
		case c.isEmpty() && start == len(p.entries):
			indent++
		case c.isEmpty():
			gap = true
		case gap:
			p.fail(c.first.at, emptyCellFix, "a cell is empty before this one")
		default:
			p.add(p.numberIn(c), c.first.at)
		}
	}
	if start == len(p.entries) {
		p.notNumber(t.at, t.end)
	}
	if t.rows == 0 {
		t.indent = indent
	}
	if indent != t.indent {
		p.fail(t.at, emptyCellFix, "this row starts in another column than line %d", p.lineAt(p.inSource(t.top)))
	}
	p.endMove(start, t.at)
}
