package automata

import (
	"math"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/numeration"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A block is the values in a block of the grid. Equal blocks have the same
// number. Those of level 0, single values, are negative.
type block = int32

const (
	// offBoard is the block, of any level, that holds no position.
	offBoard block = math.MinInt32
	// blank is the block, of any level, whose values are all 1. It also stands for
	// a part whose digits are impossible.
	blank block = ^1
)

func leaf(v game.Value) block    { return ^block(v) }
func valueOf(b block) game.Value { return game.Value(^b) }

// mostColumns is for the sources that know only base 2, and few heaps.
const mostColumns = 1 << claim.MaxAutomatonHeaps

// A forest holds blocks, each as its parts by their columns.
type forest struct {
	attempt
	*numeration.Grid
	blocks *index
}

func newForest(grid *numeration.Grid, m attempt) *forest {
	return &forest{attempt: m, Grid: grid, blocks: newIndex(grid.Columns, m)}
}

func (f *forest) part(b block, column int) block {
	if b < 0 {
		return b
	}
	return f.blocks.tuples[int(b)*f.Columns+column]
}

func (f *forest) blankParts() []block { return slices.Repeat([]block{blank}, f.Columns) }

// join returns the block with these parts, or blank if the attempt has ended.
func (f *forest) join(parts []block) block {
	if !slices.ContainsFunc(parts, func(b block) bool { return b != blank }) {
		return blank
	}
	b, _ := f.blocks.number(parts)
	if !f.Work(float64(f.Columns / mostColumns)) {
		return blank
	}
	return b
}

// first returns the block at the origin that lies so many levels below another.
func (f *forest) first(b block, levels int) block {
	for range levels {
		b = f.part(b, 0)
	}
	return b
}

// at returns the leaf of a first block at a position within it.
func (f *forest) at(b block, level int, p []int) block {
	f.Read(p, level, func(column int) { b = f.part(b, column) })
	return b
}

// expand returns the first block of a level, as an automaton gives it.
func (f *forest) expand(a *claim.Automaton, level int) block {
	shapes := f.Shapes(a)
	blocks, parts := make([]block, len(a.Next)), f.blankParts()
	for state, v := range a.Values {
		blocks[state] = leaf(game.Value(v))
	}
	for ; level > 0 && f.Err == nil; level-- {
		larger := make([]block, len(blocks))
		for state, shape := range shapes {
			for column := range parts {
				parts[column] = blank
			}
			for _, part := range shape.Parts {
				parts[part.Column] = blocks[a.Next[state][part.Column]]
			}
			larger[state] = f.join(parts)
		}
		blocks = larger
	}
	return blocks[0]
}

// build, in base 2, returns the block of a level at a corner, from its blocks of the level
// low. It asks for each of those after all that lie below it on every heap.
func (f *forest) build(level, low int, corner game.Position, piece func(corner game.Position) block) block {
	if f.Err != nil {
		return blank
	}
	if level == low {
		return piece(corner)
	}
	var parts [mostColumns]block
	shift := func(column, by int) {
		for j := range corner {
			corner[j] += by * ((column >> j) & 1)
		}
	}
	half := 1 << (level - 1)
	for column := range f.Columns {
		shift(column, half)
		parts[column] = f.build(level-1, low, corner, piece)
		shift(column, -half)
	}
	return f.join(parts[:f.Columns])
}
