package automata

import (
	"math"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A block is the values in a cube of side 2^level. Equal blocks have the same
// number. Those of level 0, single values, are negative.
type block = int32

// offBoard is the block, of any level, that holds no position.
const offBoard block = math.MinInt32

func leaf(v game.Value) block    { return ^block(v) }
func valueOf(b block) game.Value { return game.Value(^b) }

const mostLetters = 1 << claim.MaxAutomatonHeaps

// A forest holds blocks, each as its parts of half the side. A part is named by
// a letter, whose bit j says which half of heap j it lies in.
type forest struct {
	attempt
	heaps, letters int
	blocks         *index
}

func newForest(heaps int, m attempt) *forest {
	return &forest{attempt: m, heaps: heaps, letters: 1 << heaps, blocks: newIndex(1<<heaps, m)}
}

func (f *forest) part(b block, letter int) block {
	if b == offBoard {
		return offBoard
	}
	return f.blocks.tuples[int(b)*f.letters+letter]
}

// join returns the block with these parts, or offBoard if the attempt has ended.
func (f *forest) join(parts []block) block {
	b, _ := f.blocks.number(parts)
	if f.Err != nil {
		return offBoard
	}
	return b
}

// at returns the leaf of a block at a position. Digits from level up are ignored.
func (f *forest) at(b block, level int, p game.Position) block {
	for digit := level - 1; digit >= 0; digit-- {
		b = f.part(b, letterAt(p, digit))
	}
	return b
}

func letterAt(p game.Position, digit int) (letter int) {
	for j, n := range p {
		letter |= ((n >> digit) & 1) << j
	}
	return letter
}

// build returns the block of a level at a corner, from its blocks of the level
// low. It asks for each of those after all that lie below it on every heap.
func (f *forest) build(level, low int, corner game.Position, piece func(corner game.Position) block) block {
	if f.Err != nil {
		return offBoard
	}
	if level == low {
		return piece(corner)
	}
	var parts [mostLetters]block
	shift := func(letter, by int) {
		for j := range corner {
			corner[j] += by * ((letter >> j) & 1)
		}
	}
	half := 1 << (level - 1)
	for letter := range f.letters {
		shift(letter, half)
		parts[letter] = f.build(level-1, low, corner, piece)
		shift(letter, -half)
	}
	return f.join(parts[:f.letters])
}
