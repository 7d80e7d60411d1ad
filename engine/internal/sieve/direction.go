package sieve

import "github.com/pequiv/pequiv/engine/game"

// A direction numbers the lines that a step draws through the box.
//
// If the step stays within a row, a line is a remainder of the first heap, and
// each row starts afresh. Otherwise a line meets a row once. Going back along it
// until the pivot heap is below its step leads to the position that numbers it,
// and the lines through a row get consecutive numbers.
type direction struct {
	id    int
	step  []int // as amounts
	pivot int   // 0 within a row
	most  int   // steps that the pivot heap allows
	sizes []int // of the box of the positions that number lines
	lines float64
}

func newDirection(step game.Move, box game.Window, id int) *direction {
	d := &direction{id: id, lines: float64(-step[0])}
	for j, change := range step {
		d.step = append(d.step, -change)
		if j > 0 && change < 0 && (d.pivot == 0 || box.Largest(j)/-change < d.most) {
			d.pivot = j
			d.most = box.Largest(j) / -change
		}
	}
	if d.withinRow() {
		return d
	}
	d.lines = 1
	for j, amount := range d.step {
		size := float64(box.Bounds[j]) + float64(d.most)*float64(amount)
		if j == d.pivot {
			size = float64(amount)
		}
		d.sizes = append(d.sizes, int(min(size, mostPositions)))
		d.lines *= size
	}
	return d
}

func (d *direction) withinRow() bool { return d.pivot == 0 }

// first is the number of the line through the first position of a row.
func (d *direction) first(at game.Position) int {
	if d.withinRow() {
		return 0
	}
	steps := at[d.pivot]
	if d.step[d.pivot] > 1 {
		steps /= d.step[d.pivot]
	}
	line := 0
	for j := len(at) - 1; j >= 0; j-- {
		n := at[j] - steps*d.step[j]
		if j != d.pivot {
			n += d.most * d.step[j]
		}
		line = line*d.sizes[j] + n
	}
	return line
}
