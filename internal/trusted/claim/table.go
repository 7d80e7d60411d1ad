package claim

import (
	"context"
	"fmt"
	"math"
	"slices"
)

// A Tabled claim follows from the values of finitely many positions, its core.
// A core is often too large for a formula, so [Confirm] checks it on a table.
type Tabled interface {
	Claim
	// Core is the total below which the values matter.
	Core() int
	confirm(b *Budget) error
}

// Confirm returns nil only if the claim is true.
func Confirm(c Tabled, b Budget) error {
	if err := c.check(); err != nil {
		return err
	}
	return c.confirm(&b)
}

// A Budget bounds the work on a claim. Its size follows from numbers in the
// claim, not from the size of any file.
type Budget struct {
	Context context.Context
	Bytes   float64
	used    float64
}

// A BudgetError means that a claim was too large to check, not that it is false.
type BudgetError struct{ Bytes float64 }

func (e *BudgetError) Error() string {
	return fmt.Sprintf("checking it takes %.3g bytes or more", e.Bytes)
}

func (b *Budget) take(bytes float64) error {
	b.used += bytes
	if b.used > b.Bytes {
		return &BudgetError{b.used}
	}
	return b.Context.Err()
}

type value uint16

// What a position sees among its options.
const (
	someOption = 1 << iota
	sameValue
)

// A table has the value of every position up to some level, or weighted total.
// Each level is a row, so a move shifts a whole row onto an earlier one. A row
// is indexed by one heap. Where the other heap would then be a fraction, the
// cell is no position; nothing reads such cells but others like them.
type table struct {
	game    Game
	weights Point
	index   Point // (1,0) or (0,1)
	starts  []int
	cells   []value
}

func (t *table) row(level int) []value { return t.cells[t.starts[level]:t.starts[level+1]] }

func (t *table) at(p Point) int { return int(t.cells[t.starts[p.Dot(t.weights)]+p.Dot(t.index)]) }

// newTable covers all positions with fewer matches than total.
func newTable(g Game, total int, b *Budget) (*table, error) {
	t := &table{game: g, weights: g.Weights.Point(), index: Point{0, 1}}
	levels := slices.Max(g.Weights)*(total-1) + 1
	if g.heaps() == 2 && len(g.Moves) == 1 && t.weights.X > t.weights.Y {
		t.index = Point{1, 0} // the heavier heap gives the shorter rows
	}
	perCell := t.weights.Dot(t.index) // levels for each cell that a row grows by
	if g.heaps() == 1 {
		perCell = levels
	}
	const bytesPerStart, bytesPerCell = 8, 2
	if err := b.take(float64(levels) * (bytesPerStart + bytesPerCell*(1+float64(levels/perCell)/2))); err != nil {
		return nil, err
	}
	t.starts = make([]int, levels+1)
	for level := range levels {
		t.starts[level+1] = t.starts[level] + level/perCell + 1
	}
	t.cells = make([]value, t.starts[levels])
	scratch := make([]uint8, len(t.row(levels-1)))
	for level := range levels {
		// All cells start at 0, and pass v raises those that must pass v.
		for v, raised := 0, true; raised && v < g.planes(); v++ {
			if err := b.Context.Err(); err != nil {
				return nil, err
			}
			if v == math.MaxUint16 {
				return nil, &BudgetError{math.Inf(1)}
			}
			raised = t.raise(level, value(v), scratch)
		}
	}
	return t, nil
}

// raise adds 1 to each cell of a level that has the value v and an option of that value.
func (t *table) raise(level int, v value, scratch []uint8) (raised bool) {
	row := t.row(level)
	seen := scratch[:len(row)]
	clear(seen)
	modulus := len(t.game.Moves)
	for residue, set := range t.game.Moves[:min(modulus, len(row))] {
		for _, vector := range set {
			m := vector.Point()
			lower, shift := level+m.Dot(t.weights), m.Dot(t.index)
			if lower < 0 {
				continue
			}
			options := t.row(lower)
			first := max(0, -shift)
			first += mod(residue-first, modulus)
			if end := min(len(row), len(options)-shift); first < end {
				look(seen[first:end], options[first+shift:], modulus, v)
			}
		}
	}
	stuckWins := t.game.Misere && v == 0
	for i, own := range row {
		next := own
		if seen[i]&sameValue != 0 || stuckWins && seen[i] == 0 {
			next++
		}
		if own == v {
			row[i] = next
			raised = raised || next != own
		}
	}
	return raised
}

// look notes, for every stride-th cell, that it has an option and whether that has the value v.
func look(seen []uint8, options []value, stride int, v value) {
	options = options[:len(seen)]
	for i := uint(0); i < uint(len(seen)); i += uint(stride) {
		var found uint8 = someOption
		if options[i] == v {
			found = someOption | sameValue
		}
		seen[i] |= found
	}
}

// eachBelow visits the positions with fewer matches than total, until visit fails.
func eachBelow(ctx context.Context, heaps, total int, visit func(Point) error) error {
	for matches := range total {
		if err := ctx.Err(); err != nil {
			return err
		}
		for y := range matches*(heaps-1) + 1 {
			if err := visit(Point{matches - y, y}); err != nil {
				return err
			}
		}
	}
	return nil
}
