package automata

// A block of outcomes is a set of positions, those of value 0. Sets in a cube of
// side 10^15 can be joined and moved, as each part that recurs is dealt with once.

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/numeration"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A cube has sets within the first block of one level.
type cube struct {
	*forest
	level int
	sink  bool // a move may take more than there is
	// These remember what was worked out, for cubes of any level.
	combined map[combination]block
	windows  map[string]block
	floors   map[floorKey]block
}

func (f *forest) newCube() *cube {
	return &cube{forest: f, combined: map[combination]block{}, windows: map[string]block{}, floors: map[floorKey]block{}}
}

// bytesPerMemory is for an entry of a map, beside its key.
const bytesPerMemory = 64

type operation int32

const (
	union operation = iota
	without
	eitherAlone
)

type combination struct {
	operation
	a, b block
}

func (c *cube) combine(op operation, a, b block) block {
	switch {
	case a == b && op != union, a == blank && op == without, c.Err != nil:
		return blank
	case a == b, b == blank:
		return a
	case a == blank:
		return b
	}
	key := combination{op, a, b}
	if known, is := c.combined[key]; is {
		return known
	}
	parts := make([]block, c.Columns)
	for column := range parts {
		parts[column] = c.combine(op, c.part(a, column), c.part(b, column))
	}
	c.Take(bytesPerMemory)
	c.combined[key] = c.join(parts)
	return c.combined[key]
}

// everything is the set of all positions.
func (c *cube) everything() block {
	// An automaton needs a state for each shape.
	var all claim.Automaton
	states := map[*numeration.Shape]int{c.Root: 0}
	for queue := []*numeration.Shape{c.Root}; len(queue) > 0; queue = queue[1:] {
		next := make(claim.Vector, c.Columns)
		for _, part := range queue[0].Parts {
			if _, known := states[part.Shape]; !known {
				states[part.Shape] = len(states)
				queue = append(queue, part.Shape)
			}
			next[part.Column] = states[part.Shape]
		}
		all.Next, all.Values = append(all.Next, next), append(all.Values, 0)
	}
	return c.expand(&all, c.level)
}

// before returns the positions from which so many times a move leads into a set. In a
// sink game it has those too where the move changes nothing.
func (c *cube) before(set block, times int, move claim.Vector) block {
	for heap, change := range move {
		if change == 0 {
			continue
		}
		if c.sink && times > c.Side(c.level)/-change {
			set = c.aboveFloor(set, heap, c.level, 0)
			continue
		}
		moved := c.shifted(set, heap, times*change)
		if c.sink {
			short := c.fewer(heap, -times*change)
			moved = c.combine(union, moved, c.within(c.aboveFloor(set, heap, c.level, 0), short))
		}
		set = moved
	}
	return set
}

// shifted returns the positions from which a change to one heap leads into a set.
func (c *cube) shifted(set block, heap, change int) block {
	return c.window(heap, c.level, 0, change, []piece{{set, 0}})
}

func (c *cube) within(a, b block) block { return c.combine(without, a, c.combine(without, a, b)) }

// fewer is the positions with fewer than so many matches on a heap.
func (c *cube) fewer(heap, matches int) block {
	everything := c.everything()
	return c.combine(without, everything, c.shifted(everything, heap, -matches))
}

// idle is the positions of a sink game that a move leaves as they are.
func (c *cube) idle(move claim.Vector) block {
	if !c.sink {
		return blank
	}
	idle := c.everything()
	for heap, change := range move {
		if change != 0 {
			idle = c.within(idle, c.fewer(heap, 1))
		}
	}
	return idle
}

// aboveFloor returns the block of a letter whose positions are in a set once a heap is emptied.
func (c *cube) aboveFloor(set block, heap, level, letter int) block {
	if level == 0 || set == blank || !c.Work(1) {
		return set
	}
	key := floorKey{set, heap, level, letter}
	if known, is := c.floors[key]; is {
		return known
	}
	parts, stride := c.blankParts(), c.Substitution.Columns(heap)
	for across := range c.Columns { // the digits of the other heaps
		for digit := 0; digit < len(c.Substitution[letter]) && across/stride%c.Radix() == 0; digit++ {
			parts[across+digit*stride] = c.aboveFloor(c.part(set, across), heap, level-1, c.Substitution[letter][digit])
		}
	}
	c.Take(bytesPerMemory)
	c.floors[key] = c.join(parts)
	return c.floors[key]
}

type floorKey struct {
	block
	heap, level, letter int
}

// closure returns the positions from which some number of steps leads into a set.
// It moves by the lengths of blocks, which keeps many parts whole.
func (c *cube) closure(set block, step claim.Vector) block {
	most := c.Side(c.level) / -slices.Min(step)
	if c.sink { // where steps go on until every heap that they take from is empty
		most = c.Side(c.level)
	}
	for covered := 1; covered <= most && c.Err == nil; {
		more := c.Side(c.Level(covered) - 1)
		set = c.combine(union, set, c.before(set, more, step))
		covered += more
	}
	return set
}

// A piece is a block, and its letter on the heap along which it is moved.
type piece struct {
	block
	letter int
}

// window returns the block of a letter that starts so far into some pieces, which
// lie end to end along a heap. Beyond them there is nothing.
func (c *cube) window(heap, level, letter, from int, pieces []piece) block {
	from, pieces = c.trim(level, letter, from, pieces)
	if len(pieces) == 0 || !c.Work(1) {
		return blank
	}
	if level == 0 || from == 0 && pieces[0].letter == letter {
		return pieces[0].block
	}
	key := binary.AppendVarint(append(make([]byte, 0, 32), byte(heap), byte(level), byte(letter)), int64(from))
	for _, p := range pieces {
		key = binary.AppendVarint(append(key, byte(p.letter)), int64(p.block))
	}
	if known, is := c.windows[string(key)]; is {
		return known
	}
	parts, stride, radix := c.blankParts(), c.Substitution.Columns(heap), c.Radix()
	smaller := make([]piece, 0, 8)
	for across := range c.Columns { // the digits of the other heaps
		if across/stride%radix != 0 {
			continue
		}
		smaller = smaller[:0]
		for _, p := range pieces {
			for digit, own := range c.Substitution[p.letter] {
				smaller = append(smaller, piece{c.part(p.block, across+digit*stride), own})
			}
		}
		for digit, own := range c.Substitution[letter] {
			parts[across+digit*stride] = c.window(heap, level-1, own, from+c.Start(level, letter, digit), smaller)
		}
	}
	c.Take(float64(bytesPerMemory + len(key)))
	joined := c.join(parts)
	c.windows[string(key)] = joined
	return joined
}

// trim drops the pieces at each end that are blank or outside a window.
func (c *cube) trim(level, letter, from int, pieces []piece) (int, []piece) {
	for len(pieces) > 0 && (pieces[0].block == blank || from >= c.Length(level, pieces[0].letter)) {
		from -= c.Length(level, pieces[0].letter)
		pieces = pieces[1:]
	}
	kept, start := 0, 0
	for i := 0; i < len(pieces) && start < from+c.Length(level, letter); i++ {
		if pieces[i].block != blank {
			kept = i + 1
		}
		start += c.Length(level, pieces[i].letter)
	}
	return from, pieces[:kept]
}

// lightest returns the position of a set with the least weighted total, and of those the first.
func (c *cube) lightest(set block, level int, weights game.Weights) []int {
	type key struct {
		block
		level int
		shape *numeration.Shape
	}
	known := map[key][]int{}
	var within func(k key) []int
	within = func(k key) (best []int) {
		if k.level == 0 {
			return make([]int, c.Heaps)
		}
		if best = known[k]; best != nil {
			return best
		}
		for _, part := range k.shape.Parts {
			inner := c.part(k.block, part.Column)
			if inner == blank {
				continue
			}
			p := slices.Clone(within(key{inner, k.level - 1, part.Shape}))
			for j, digit := range part.Digits {
				p[j] += c.Start(k.level, k.shape.Letters[j], digit)
			}
			if best == nil || cmp.Or(cmp.Compare(weights.Of(p), weights.Of(best)), slices.Compare(p, best)) < 0 {
				best = p
			}
		}
		known[k] = best
		return best
	}
	return within(key{set, level, c.Root})
}
