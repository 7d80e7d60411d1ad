package game

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/internal/fault"
)

// A Picture is a rectangle of cells that are P, N or left open. As in the
// paper, x runs rightwards and y upwards from (0,0) at the bottom left.
type Picture struct {
	rows [][]cell // bottom first
}

// A cell is its mark in the text, since an [Outcome] would take sixteen times the room.
type cell byte

const (
	pCell    cell = '#'
	nCell    cell = '.'
	openCell cell = '?'
)

// ReadPicture reads a text picture: the top row first, rows parted by line
// breaks or /, with # or P or 1 for a P-position, . or N or 0 for an
// N-position and ? or * for an open cell. Lines that start with ; are comments.
func ReadPicture(data []byte) (*Picture, error) {
	text, err := decode(data)
	if err != nil {
		return nil, err
	}
	p := &Picture{}
	for i, line := range strings.Split(text, "\n") {
		if line = strings.TrimSpace(line); line == "" || line[0] == ';' {
			continue
		}
		for cells := range strings.SplitSeq(line, "/") {
			row, err := pictureRow(cells, i+1)
			if err != nil {
				return nil, err
			}
			if len(row) == 0 || len(p.rows) > 0 && len(row) != p.Width() {
				return nil, fault.At(i+1, "make all rows equally long, padding with ?", "a row has %d cells, unlike the others", len(row))
			}
			p.rows = append(p.rows, row)
		}
	}
	if len(p.rows) == 0 {
		return nil, fault.At(1, "draw it with # for P, . for N and ? for either", "the picture is empty")
	}
	slices.Reverse(p.rows)
	return p, nil
}

func pictureRow(cells string, line int) ([]cell, error) {
	row := make([]cell, 0, len(cells))
	for _, c := range strings.TrimSpace(cells) {
		switch c {
		case '#', 'P', '1':
			row = append(row, pCell)
		case '.', 'N', '0':
			row = append(row, nCell)
		case '?', '*':
			row = append(row, openCell)
		default:
			return nil, fault.At(line, "use # for P, . for N and ? for either, and start a comment with ;", "%q is no cell of a picture", c)
		}
	}
	return row, nil
}

// Width is the number of columns.
func (p *Picture) Width() int { return len(p.rows[0]) }

// Height is the number of rows.
func (p *Picture) Height() int { return len(p.rows) }

// At returns the cell in column x of row y, or "" if it is open.
func (p *Picture) At(x, y int) Outcome {
	switch p.rows[y][x] {
	case pCell:
		return P
	case nCell:
		return N
	default:
		return ""
	}
}

// Unwrapped lays the rows end to end, bottom row first, less any open cells at
// the end. It undoes the wrapping of a one-heap game into rows.
func (p *Picture) Unwrapped() *Picture {
	cells := slices.Concat(p.rows...)
	for len(cells) > p.Width() && cells[len(cells)-1] == openCell {
		cells = cells[:len(cells)-1]
	}
	return &Picture{rows: [][]cell{cells}}
}

// String returns the rows, top first, each on a line.
func (p *Picture) String() string {
	var text strings.Builder
	for _, row := range slices.Backward(p.rows) {
		for _, c := range row {
			text.WriteByte(byte(c))
		}
		text.WriteByte('\n')
	}
	return text.String()
}

// PictureHeader returns the comment lines that open a versioned picture file.
func PictureHeader(title string) []byte {
	text := fmt.Appendf(nil, "; pequiv picture format %d\n", plainFormat)
	for line := range strings.Lines(title) {
		text = fmt.Appendf(text, "; %s\n", strings.TrimSpace(line))
	}
	return text
}
