package notation

import (
	"regexp"
	"strings"

	"github.com/pequiv/pequiv/engine/game/internal/fault"
)

var (
	indexHeader = regexp.MustCompile(`^(?i)["\s]*(?:|id|no\.?|nr\.?|number|index|row|move)["\s]*[,;\t|]`)
)

// A row is one line of a table, split into cells.
type row struct {
	cells  []string
	indent int  // empty cells before the first entry
	padded bool // there are empty cells after the last
	line   int
}

// table reads a move a line, as typed or as a spreadsheet saves it.
func (r *reader) table(sign int) ([]Move, error) {
	rows := r.rows()
	moves := make([]Move, len(rows))
	for i, row := range rows {
		if row.indent != rows[0].indent {
			return nil, fault.At(row.line, emptyCellFix, "this row starts in another column than line %d", rows[0].line)
		}
		moves[i].Line = row.line
		for _, cell := range row.cells {
			if cell == "" {
				return nil, fault.At(row.line, emptyCellFix, "a cell is empty")
			}
			n, err := entry(cell, row.line)
			if err != nil {
				return nil, err
			}
			moves[i].Entries = append(moves[i].Entries, n)
		}
	}
	if len(moves) == 1 && len(moves[0].Entries) > 1 && sign < 0 && r.header == "" {
		return nil, fault.At(r.line, "write subtract {2,3,7} for amounts on one heap, or subtract {(2,3,7)} for one move",
			"one bare row after `subtract` is ambiguous")
	}
	if names := splitCells(r.header); len(rows) > 0 && rows[0].padded && strings.ContainsAny(r.header, ",;|\t") &&
		len(names) > rows[0].indent+len(rows[0].cells) && names[rows[0].indent+len(rows[0].cells)] != "" {
		return nil, fault.At(r.line, emptyCellFix+", or delete the column", "a column with a heading is empty")
	}
	if len(rows) > 0 && rows[0].indent == 0 && r.hasIndexColumn(moves) {
		return nil, fault.At(r.line, "delete that column, or name it as a heap",
			"the first column seems to number the rows, not to be a heap")
	}
	return moves, nil
}

const emptyCellFix = "write 0 for a heap that the move leaves alone"

func (r *reader) rows() []row {
	lines := strings.Split(strings.TrimSpace(r.rest), "\n")
	step := 1
	// On a command line, "-1,-3; -2,1" stands for two lines.
	if pieces := strings.Split(lines[0], ";"); len(lines) == 1 && r.header == "" &&
		strings.ContainsAny(strings.TrimSpace(pieces[0]), ", \t") {
		lines, step = pieces, 0
	}
	var rows []row
	for i, line := range lines {
		cells := splitCells(line)
		padded := strings.HasSuffix(line, "\t") || len(cells) > 0 && cells[len(cells)-1] == ""
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		indent := 0
		for indent < len(cells) && cells[indent] == "" {
			indent++
		}
		if len(cells) > 0 {
			rows = append(rows, row{cells[indent:], indent, padded, r.line + i*step})
		}
	}
	return rows
}

func splitCells(line string) []string {
	cells := strings.Fields(line)
	for _, separator := range []string{";", "|", ","} {
		if strings.Contains(line, separator) {
			cells = strings.Split(line, separator)
			break
		}
	}
	for i, cell := range cells {
		// Only a row that is wholly quoted may have a quote at one end of a cell.
		if strings.Count(cell, `"`) == 1 && strings.Count(line, `"`) != 2 {
			cells[i] = strings.TrimSpace(line)
			continue
		}
		cells[i] = strings.Trim(cell, " \t\"'")
	}
	return cells
}

func (r *reader) hasIndexColumn(moves []Move) bool {
	first := moves[0].Entries[0]
	for i, w := range moves {
		if w.Entries[0] != first+i {
			return false
		}
	}
	return (first == 0 || first == 1) && len(moves[0].Entries) > 1 && indexHeader.MatchString(r.header)
}
