package numeration

import (
	"math/bits"
	"slices"

	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A Grid writes positions: a block of it is a block on each heap.
type Grid struct {
	*System
	Heaps int
	// Columns is the number of ways to choose a digit for each heap, possible or not.
	Columns int
	// Root is the shape of the first block.
	Root *Shape

	radix int
}

// A Shape is the letter of a block on each heap.
type Shape struct {
	Number  int
	Letters []int
	// Parts are in the order of their columns.
	Parts []Part
}

// A Part of a block is named by its digits, or by their column as in [claim.Automaton].
type Part struct {
	Digits []int
	Column int
	*Shape
}

// On returns the grid for so many heaps, or an error if the checker would take none so large.
func (n *System) On(heaps int) (*Grid, error) {
	if err := n.Check(heaps); err != nil {
		return nil, err
	}
	g := &Grid{System: n, Heaps: heaps, Columns: n.Columns(heaps), radix: n.Radix()}
	shapes := map[string]*Shape{}
	var shapeOf func(letters []int) *Shape
	shapeOf = func(letters []int) *Shape {
		key := arith.Key(letters)
		if shapes[key] != nil {
			return shapes[key]
		}
		shape := &Shape{Number: len(shapes), Letters: letters}
		shapes[key] = shape
		for _, digits := range n.digitsOf(letters) {
			next := make([]int, heaps)
			for j, digit := range digits {
				next[j] = n.Substitution[letters[j]][digit]
			}
			part := Part{digits, g.Column(digits), shapeOf(next)}
			shape.Parts = append(shape.Parts, part)
		}
		return shape
	}
	g.Root = shapeOf(make([]int, heaps))
	return g, nil
}

func (n *System) digitsOf(letters []int) (all [][]int) {
	if len(letters) == 0 {
		return [][]int{nil}
	}
	rests := n.digitsOf(letters[1:])
	for _, rest := range rests {
		for digit := range n.Substitution[letters[0]] {
			all = append(all, append([]int{digit}, rest...))
		}
	}
	return all
}

// Column numbers a choice of digits.
func (g *Grid) Column(digits []int) (column int) {
	for _, digit := range slices.Backward(digits) {
		column = column*g.radix + digit
	}
	return column
}

// MostHeaps is the most that a position has in [Grid.Read].
const MostHeaps = 12

// Read passes visit the columns of a position, written with so many digits, the highest first.
func (g *Grid) Read(p []int, level int, visit func(column int)) {
	var rests, letters, digits [MostHeaps]int
	copy(rests[:], p)
	for ; level > 0; level-- {
		for j := range p {
			digits[j], rests[j] = g.Split(level, letters[j], rests[j])
			letters[j] = g.Substitution[letters[j]][digits[j]]
		}
		visit(g.Column(digits[:len(p)]))
	}
}

// BinaryColumn is a column of a position in base 2.
func BinaryColumn(p []int, digit int) (column int) {
	for j, n := range p {
		column |= (n >> digit & 1) << j
	}
	return column
}

// Run returns an automaton's value at a position.
func (g *Grid) Run(a *claim.Automaton, p []int) int {
	state := 0
	if g.System == Binary { // pictures ask for millions
		for digit := bits.Len(uint(slices.Max(p))) - 1; digit >= 0; digit-- {
			state = a.Next[state][BinaryColumn(p, digit)]
		}
		return a.Values[state]
	}
	g.Read(p, g.Level(slices.Max(p)), func(column int) { state = a.Next[state][column] })
	return a.Values[state]
}

// Shapes returns the shape of the blocks that lead to each state of an automaton that has one for each.
func (g *Grid) Shapes(a *claim.Automaton) []*Shape {
	shapes := make([]*Shape, len(a.Next))
	shapes[0] = g.Root
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		for _, part := range shapes[queue[0]].Parts {
			if next := a.Next[queue[0]][part.Column]; shapes[next] == nil {
				shapes[next] = part.Shape
				queue = append(queue, next)
			}
		}
	}
	return shapes
}
