package notation

// Not every column of a table is a heap: some label or number the rows.

import (
	"slices"
	"strings"

	"github.com/pequiv/pequiv/internal/fault"
)

type column struct {
	name    string
	heading heading
	first   cell
	isLabel bool
	labels  labels
}

// planColumns decides from the header and the first row which columns hold labels.
func (p *parser) planColumns(t *table) {
	cells := t.filled()
	names := p.columnNames(t)
	t.columns = make([]column, max(len(cells), len(names)))
	for j := range t.columns {
		c := &t.columns[j]
		if j < len(cells) {
			c.first = cells[j]
		}
		if j < len(names) {
			c.name = names[j]
			c.heading = headingOf(c.name)
		}
		text := c.first.first.kind == word || p.isRowLabel(c.first.first)
		c.isLabel = text || c.heading == labelName && !c.first.isNumber()
		switch {
		case senseOf(c.name) == misere && t.headed, text && c.name != "" && c.heading == otherName:
			p.fail(p.header.at, "delete the column, or head it `label` if it only names the moves", "the column %q may change the game", fault.Excerpt(c.name))
		case text && c.heading == heapName:
			p.notNumber(c.first.first.at, c.first.end)
		case !c.isLabel && j == len(cells) && j < len(t.cells) && c.name != "":
			p.fail(t.at, emptyCellFix+", or delete the column", "a column with a heading is empty")
		}
	}
}

// dropIndices takes the columns that number the rows out of the moves.
// It returns the names of the others.
func (p *parser) dropIndices(t *table) (names []string) {
	var kept []int
	j := 0
	for place, c := range t.columns {
		if c.isLabel || c.first.isEmpty() {
			continue
		}
		if p.Heaps > 1 && p.isIndex(t, c, j, place) {
			p.warn(t.top, "took column %d, headed %q and starting with %q, to number the rows, and passed over it", place+1, fault.Excerpt(c.name), p.textOf(c.first))
		} else {
			kept = append(kept, j)
			names = append(names, c.name)
		}
		j++
	}
	if len(kept) == 0 {
		p.fail(t.top, "head the heaps with names such as dx and dy", "every column seems to number the rows")
	}
	if len(kept) == p.Heaps {
		return names
	}
	n := 0
	for start := 0; start < len(p.entries); start += p.Heaps {
		for _, j := range kept {
			p.entries[n] = p.entries[start+j]
			p.offsets[n] = p.offsets[start+j]
			n++
		}
	}
	p.dropFrom(n)
	p.Heaps = len(kept)
	return names
}

// isIndex decides on the column at a place in the table, which holds entry j of each move.
func (p *parser) isIndex(t *table, c column, j, place int) bool {
	counts, natural := p.columnValues(t, j)
	// Two rows often start with 0 and 1, unless a title may be a header that misses a column.
	suspect := t.rows > 2 || t.rows == 2 && place == 0 && p.header != nil && !t.headed
	switch {
	case c.heading == indexName || c.heading == labelName || c.heading == noName && place == 0:
		return natural
	case counts && t.namesCount(c):
		return true
	case counts && !t.headed && slices.ContainsFunc(t.columns, func(c column) bool { return c.isLabel }):
		p.fail(t.top, "add a header that names each column", "column %d may be a heap, or part of the labels", place+1)
	case natural && c.heading == countName, counts && suspect && !isAxis(c.name):
		p.note(t.top, "took column %d for a heap; if it only numbers the rows, head it `id`", place+1)
	}
	return false
}

// columnValues reports whether entry j of the moves counts up from 0 or 1, and whether it is never negative.
func (p *parser) columnValues(t *table, j int) (counts, natural bool) {
	counts = p.entries[j] == 0 || p.entries[j] == 1
	natural = true
	for i := range t.rows {
		entry := p.entries[i*p.Heaps+j]
		counts = counts && entry == p.entries[j]+i
		natural = natural && entry >= 0
	}
	return counts, natural
}

// namesCount reports whether c has a name for the count of the rows. That depends
// on the others: i is one beside dx but not beside j, and row is none beside col.
func (t *table) namesCount(c column) bool {
	beside := func(prefix string) bool {
		return slices.ContainsFunc(t.columns, func(other column) bool { return strings.HasPrefix(strings.ToLower(other.name), prefix) })
	}
	if c.heading == countName {
		return !beside("col")
	}
	return len(c.name) == 1 && !isAxis(c.name) && beside("dx")
}
