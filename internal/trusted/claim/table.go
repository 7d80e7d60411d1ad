package claim

import "slices"

// A table has the value of every position up to some level, or weighted total.
// Each level is a row, so a move shifts a whole row onto an earlier one. A row
// is indexed by one heap. Where the other heap would then be a fraction, the
// cell is no position; nothing reads such cells but others like them.
type table struct {
	game    Game
	weights Point
	index   Point // (1,0) or (0,1)
	starts  []int // the first cell of each row
	// planes has the cells of each value. A cell in none has the value 1, of outcomes.
	planes []cells
	// These are as long as the longest row, and so as any stretch.
	full               cells
	residues           []cells // the cells that have each set of moves
	open, passed, some cells   // scratch
	ended              bool    // is the position of the latest level
}

// anyValue stands for all values at once.
const anyValue = -1

func (t *table) length(level int) int { return t.starts[level+1] - t.starts[level] }

func (t *table) cell(p Point) int { return t.starts[p.Dot(t.weights)] + p.Dot(t.index) }

func (t *table) at(p Point) int {
	for v, plane := range t.planes {
		if plane.has(t.cell(p)) {
			return v
		}
	}
	return 1
}

// newTable covers all positions with fewer matches than total. A game with an ending must be on one heap.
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
	const bytesPerStart, bytesPerCell = 8, 1.0 / 8
	longest := (levels-1)/perCell + 1
	planeBytes := bytesPerCell * float64(levels) * float64(longest+2) / 2
	residues := min(len(g.Moves), longest)
	if err := b.take(bytesPerStart*float64(levels) + planeBytes + bytesPerCell*float64(longest)*float64(residues)); err != nil {
		return nil, err
	}
	t.layOut(levels, perCell, residues)
	planes := g.planes()
	for level := range levels {
		n := t.length(level)
		open := t.open.emptied(n)
		open.add(0, t.full, 0, n)
		t.ended = g.Until != nil && level%t.weights.X == 0 && g.ended(Vector{level / t.weights.X})
		for v := 0; v < planes && open.any(); v++ {
			if v == len(t.planes) {
				if err := b.take(planeBytes); err != nil {
					return nil, err
				}
				t.planes = append(t.planes, newCells(t.starts[levels]))
			}
			if err := b.Context.Err(); err != nil {
				return nil, err
			}
			t.settle(level, v, open)
		}
	}
	return t, nil
}

// layOut makes all but the planes.
func (t *table) layOut(levels, perCell, residues int) {
	t.starts = make([]int, levels+1)
	for level := range levels {
		t.starts[level+1] = t.starts[level] + level/perCell + 1
	}
	longest := t.length(levels - 1)
	t.full = newCells(longest)
	for range residues {
		t.residues = append(t.residues, newCells(longest))
	}
	for i := range longest {
		t.full.put(i)
		t.residues[i%residues].put(i)
	}
	t.open, t.passed, t.some = newCells(longest), newCells(longest), newCells(longest)
	t.planes = []cells{newCells(t.starts[levels])}
}

// settle gives the value v to the open cells of a level that have no option of
// that value. The others stay open.
func (t *table) settle(level, v int, open cells) {
	n := t.length(level)
	passed := t.passed.emptied(n)
	if t.game.Misere && v == 0 {
		t.addMovers(passed, level, anyValue)
		for w := range passed {
			passed[w] = ^passed[w] // those that are stuck
		}
	}
	t.addMovers(passed, level, v)
	for w := range open {
		t.some[w] = open[w] &^ passed[w]
		open[w] &= passed[w]
	}
	t.planes[v].add(t.starts[level], t.some, 0, n)
}

// addMovers adds the cells of a level that have an option of the value v.
func (t *table) addMovers(movers cells, level, v int) {
	if t.ended {
		return
	}
	n := t.length(level)
	for residue, users := range t.residues {
		some := t.some.emptied(n)
		for _, vector := range t.game.Moves[residue] {
			m := vector.Point()
			lower, shift := level+m.Dot(t.weights), m.Dot(t.index)
			if t.game.Sink && level > 0 {
				lower = max(lower, 0)
			}
			if lower < 0 {
				continue
			}
			first, end := max(0, -shift), min(n, t.length(lower)-shift)
			t.addRun(some, first, v, t.starts[lower]+first+shift, end-first)
		}
		for w, word := range some {
			movers[w] |= word & users[w]
		}
	}
}

// addRun adds to+i to a set for each i below n for which cell start+i has the value v.
func (t *table) addRun(set cells, to, v, start, n int) {
	switch {
	case v == anyValue:
		set.add(to, t.full, 0, n)
	case v < len(t.planes):
		set.add(to, t.planes[v], start, n)
	}
}

// where returns, in the memory of set, the i for which position i of a stretch
// is on the board and has the value v. That must not be the 1 of outcomes.
func (t *table) where(set cells, s stretch, v int) cells {
	set = set.emptied(s.n)
	first, end := max(0, -s.first.Y), min(s.n, s.first.X+1)
	if t.weights == (Point{1, 1}) && first < end { // the stretch is part of a row
		t.addRun(set, first, v, t.cell(s.at(first)), end-first)
		return set
	}
	for i := first; i < end; i++ {
		t.addRun(set, i, v, t.cell(s.at(i)), 1)
	}
	return set
}

// differs returns the first i for which position i of a stretch has another
// value in t than that of the stretch from start has in u, or else -1. Both
// stretches must be on the board.
func (t *table) differs(s stretch, u *table, start Point) int {
	other := stretch{start, s.n}
	for v := range max(len(t.planes), len(u.planes)) {
		if !slices.Equal(t.where(t.some, s, v), u.where(t.open, other, v)) {
			i := 0
			for t.at(s.at(i)) == u.at(other.at(i)) {
				i++
			}
			return i
		}
	}
	return -1
}
