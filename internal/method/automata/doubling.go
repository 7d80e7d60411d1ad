package automata

import (
	"math/bits"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/internal/numeration"
	"github.com/pequiv/pequiv/internal/rules"
)

// Where moves only subtract, a block that is no smaller than any move follows
// from the blocks that touch it from below. A game with an automaton has only so
// many such neighbourhoods at each level, so if each is worked out once, a cube
// of twice the side costs only a constant more. This is Gosper's Hashlife.
type doubling struct {
	*forest
	game  *game.Game
	base  int   // the least level whose side is no less than any move
	level int   // of the next cube
	sides []int // the residue of each level's side, as time
	// needed says, for a set of heaps, whether a move crosses a block's edge on them all.
	needed  [mostColumns]bool
	asked   *index // a level, a residue, and all but the first of a neighbourhood
	answers []block

	// These serve the block of the base level that is in hand.
	cells   []block
	options []game.Value
}

// A neighbourhood has, for each set of heaps but the empty one, the block that
// lies a step lower on those heaps.
type neighbourhood [mostColumns]block

// mostBaseBits bounds the positions of a block of the base level, which are worked out one by one.
const mostBaseBits = 12

func baseLevel(g *game.Game) int {
	longest := 1
	for _, m := range g.Moves() {
		longest = max(longest, -slices.Min(m))
	}
	return bits.Len(uint(longest - 1))
}

// doubles reports whether a game suits [doubling].
func doubles(g *game.Game) bool {
	return !rules.Of(g).Has(^(rules.ByResidue | rules.Conventions)) && baseLevel(g)*g.Heaps() <= mostBaseBits
}

func newDoubling(f *forest, g *game.Game) *doubling {
	d := &doubling{forest: f, game: g, base: baseLevel(g), sides: []int{1 % g.Modulus()}, asked: newIndex(f.Columns+1, f.attempt)}
	d.level = d.base
	d.cells = make([]block, 1<<(d.base*f.Heaps))
	for _, m := range g.Moves() {
		taken := 0
		for j, n := range m {
			if n < 0 {
				taken |= 1 << j
			}
		}
		for heaps := range f.Columns {
			d.needed[heaps] = d.needed[heaps] || heaps&^taken == 0
		}
	}
	return d
}

func (d *doubling) next() (block, int) {
	d.level++
	for len(d.sides) < d.level {
		d.sides = append(d.sides, 2*d.sides[len(d.sides)-1]%d.game.Modulus())
	}
	var nothing neighbourhood
	for i := range nothing {
		nothing[i] = offBoard
	}
	return d.solve(d.level, 0, &nothing), d.level
}

// solve returns the block of a level with these neighbours, whose corner has this residue.
func (d *doubling) solve(level, residue int, around *neighbourhood) block {
	question := [mostColumns + 1]int32{int32(level), int32(residue)}
	copy(question[2:], around[1:d.Columns])
	number, fresh := d.asked.number(question[:d.Columns+1])
	if d.Err != nil {
		return offBoard
	}
	if !fresh {
		return d.answers[number]
	}
	d.answers = append(d.answers, offBoard)
	var answer block
	if level == d.base {
		answer = d.plainly(residue, *around)
	} else {
		answer = d.byParts(level, residue, around)
	}
	d.answers[number] = answer
	return answer
}

func (d *doubling) byParts(level, residue int, around *neighbourhood) block {
	const laterHalf = 1 << 1 // of the time heap
	var parts, near neighbourhood
	for column := range d.Columns {
		for lower := 1; lower < d.Columns; lower++ {
			switch outside := lower &^ column; {
			case !d.needed[lower]:
				near[lower] = offBoard
			case outside == 0:
				near[lower] = parts[column^lower]
			default:
				near[lower] = d.part(around[outside], column^lower)
			}
		}
		own := residue
		if column&laterHalf != 0 {
			own = (residue + d.sides[level-1]) % d.game.Modulus()
		}
		parts[column] = d.solve(level-1, own, &near)
	}
	return d.join(parts[:d.Columns])
}

// plainly works out a block of the base level, position by position.
func (d *doubling) plainly(residue int, around neighbourhood) block {
	const optionsPerStep = 4
	option := make(game.Position, d.Heaps)
	return d.build(d.base, 0, make(game.Position, d.Heaps), func(p game.Position) block {
		moves := d.game.Set(residue + p[min(1, d.Heaps-1)])
		d.Work(float64(len(moves)) / optionsPerStep)
		d.options = d.options[:0]
		for _, m := range moves {
			for j := range p {
				option[j] = p[j] + m[j]
			}
			if b := d.look(option, &around); b != offBoard {
				d.options = append(d.options, valueOf(b))
			}
		}
		own := leaf(board.Value(d.game.Convention(), d.options))
		d.cells[d.cell(p)] = own
		return own
	})
}

// look returns the leaf at an offset from the corner of the block in hand.
func (d *doubling) look(offset game.Position, around *neighbourhood) block {
	const signBit = bits.UintSize - 1
	if lower := numeration.BinaryColumn(offset, signBit); lower != 0 {
		b := around[lower]
		for digit := d.base - 1; digit >= 0; digit-- {
			b = d.part(b, numeration.BinaryColumn(offset, digit))
		}
		return b
	}
	return d.cells[d.cell(offset)]
}

func (d *doubling) cell(offset game.Position) (i int) {
	for _, n := range offset {
		i = i<<d.base | n
	}
	return i
}
