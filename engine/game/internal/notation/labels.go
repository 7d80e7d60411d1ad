package notation

import (
	"slices"
	"strings"
)

// labels is what is known of the text in a table's rows.
type labels struct {
	count, heapNames int
}

// missingValues are what programs write where a number is missing.
var missingValues = []string{"na", "nan", "n/a", "null", "none", "inf", "true", "false"}

// summaries label the rows that spreadsheets add below the data.
var summaries = []string{"total", "totals", "sum", "mean", "average"}

// label passes a cell of a column of labels.
func (p *parser) label(t *table, in column, c cell) {
	text := p.textOf(c)
	if slices.ContainsFunc(summaries, c.first.is) {
		p.fail(c.first.at, "delete it, or give it another label", "the row %.40q seems to be no move", text)
	}
	if in.name == "" {
		if c.first.kind != word && !p.isRowLabel(c.first) || slices.Contains(missingValues, strings.ToLower(text)) {
			p.notNumber(in.first.first.at, in.first.end)
		}
		t.labels.count++
		if c.first.kind == word && (headings[strings.ToLower(c.first.text)] == heapName || isAxis(text)) {
			t.labels.heapNames++
		}
	}
	if p.hear(c.first.at, text).has(misere) || c.tokens == 1 && senseOf(text) == adding {
		p.fail(c.first.at, "delete the label", "the label %.40q may change the game", text)
	}
}

func isAxis(name string) bool {
	name = strings.TrimPrefix(strings.TrimRight(strings.ToLower(name), "_0123456789"), "d")
	return name == "x" || name == "y" || name == "z"
}

func (p *parser) checkLabels(t *table) {
	for _, c := range t.columns {
		switch {
		case !c.isLabel:
		case c.name == "" && t.rows == 1 && !t.headed: // as likely a mistyped number
			p.notNumber(c.first.first.at, c.first.end)
		case c.name == "" && t.labels.heapNames == t.labels.count:
			p.fail(t.top, "write a move a row", "the rows seem to be heaps, not moves")
		default:
			p.note(t.top, "passed over a column of labels")
		}
	}
}
