package notation

import (
	"slices"
	"strings"
)

// A heading is what the name of a column says about it.
type heading byte

const (
	otherName heading = iota
	noName            // the header has no name here, though it has for the rest
	heapName
	indexName
	countName // an index if it counts the rows, and otherwise a heap
	labelName
)

var headings = byWord(map[heading]string{
	heapName:  "heap pile delta tape time",
	indexName: "id index idx nr unnamed rowid key",
	countName: "no number num row move",
	labelName: "name names label labels note notes comment comments remark remarks description title",
})

func headingOf(name string) heading {
	words := wordsOf(strings.ToLower(name))
	switch {
	case name == "":
		return noName
	case name == "#":
		return indexName
	case len(words) == 0:
		return heapName
	}
	last := words[len(words)-1] // as in move_id
	if h := headings[last]; h != otherName && (h != countName || !strings.ContainsAny(name, "0123456789")) {
		return h
	}
	if headings[words[0]] == heapName || len(words) == 1 && len(last) <= len("dx") {
		return heapName
	}
	return otherName
}

// A header is a title, split into cells, that may name a table's columns.
type header struct {
	row
	names []string
	// Of the names: all are known or short, all start with a letter, all are in
	// quotes; and one is for an index or for labels.
	plain, lettered, quoted, indexed bool
}

func (p *parser) readHeader() header {
	h := header{plain: true, lettered: true, quoted: true}
	resume := p.tok
	p.tok = *p.header
	p.readRow(&h.row)
	p.tok = resume
	for _, c := range h.filled() {
		name := p.textOf(c)
		says := headingOf(name)
		h.names = append(h.names, name)
		h.plain = h.plain && says != otherName
		h.lettered = h.lettered && c.first.kind == word
		h.quoted = h.quoted && c.quoted
		h.indexed = h.indexed || says != otherName && says != heapName
	}
	return h
}

// columnNames returns a name for each column, or none if the last title is no header.
func (p *parser) columnNames(t *table) []string {
	if p.header == nil {
		return nil
	}
	h := p.readHeader()
	cells := len(t.filled())
	// A printed data frame sets each name flush with the right of its column.
	flush := p.byteBefore(h.at) == ' ' && p.columnAt(h.end) == p.columnAt(t.end)
	switch {
	case h.namesAll(t, flush):
		t.headed = true
		return h.names
	case h.namesAllButIndex(t, flush):
		t.headed = true
		return slices.Insert(h.names, 0, "")
	case len(h.names) == 1 && headingOf(h.names[0]) == indexName: // pandas gives this a line of its own
		return h.names
	}
	t.headed = p.subtract && len(h.names) == cells
	return nil
}

func (h *header) namesAll(t *table, flush bool) bool {
	cells := len(t.filled())
	if h.separator != t.separator {
		return len(h.names) == cells && h.plain && h.lettered
	}
	return len(h.names) >= cells && (h.separator != blank || h.tabs || h.plain || h.quoted || flush)
}

func (h *header) namesAllButIndex(t *table, flush bool) bool {
	if len(h.names) != len(t.filled())-1 || len(h.names) == 0 || h.indexed {
		return false
	}
	rowNames := h.quoted && t.cells[0].quoted && !t.cells[1].quoted // as R writes them
	return t.numbered || rowNames || flush || h.plain && h.lettered && len(h.names) > 1
}

func (p *parser) columnAt(offset int) int {
	return offset - strings.LastIndexByte(p.text[:offset], '\n')
}

// settleHeader accounts for a header that does no more than name the columns.
// Those that are no heaps have had their warning. Any other is left as a title.
func (p *parser) settleHeader(t *table, heaps []string) {
	if !t.headed || slices.Contains(heaps, "") {
		return
	}
	if p.Typed {
		p.checkKnown(p.lastTitle.from, p.textIn(p.lastTitle))
	}
	idle := func(c column) bool { return c.name != "" && c.first.isEmpty() && c.labels.count == 0 }
	if p.orderHeaps(p.lastTitle.from, heaps) && !slices.ContainsFunc(t.columns, idle) {
		p.ledger.enter(p.lastTitle)
		p.lastTitle = span{}
	}
}
