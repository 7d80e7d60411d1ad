package claim

import (
	"fmt"
	"slices"
)

// A probe is the state of an automaton at an offset from a position.
type probe struct {
	automaton *Automaton
	offset    Vector
}

// A stencil has some probes, and all that going to the parent makes of them. So the
// probes of a position follow from those of its parent, and from the lines there.
type stencil struct {
	Substitution
	probes []probe
	given  []int // the indices of those that were asked for
	// lines lists the lines of all heaps that occur together, first those of position 0.
	lines    [][]line
	children [][]child // for each entry of lines
}

// A child is a way to add a digit to each heap.
type child struct {
	digits  Vector
	lines   int
	sources []source // for each probe
}

// A source is one of the parent's probes, and the column that its automaton reads next.
type source struct{ probe, column int }

// The memory of these parts of a stencil, beside their numbers.
const bytesPerPart, bytesPerNumber = 256, 32

func (s Substitution) newStencil(given []probe, heaps int, b *Budget) (*stencil, error) {
	st := &stencil{Substitution: s}
	if err := st.listLines(given, heaps, b); err != nil {
		return nil, err
	}
	indices := map[string]int{}
	index := func(p probe) int {
		key := fmt.Sprintf("%p%v", p.automaton, p.offset)
		if _, known := indices[key]; !known {
			indices[key] = len(st.probes)
			st.probes = append(st.probes, p)
		}
		return indices[key]
	}
	for _, p := range given {
		st.given = append(st.given, index(p))
	}
	for i := 0; i < len(st.probes); i++ {
		for at, children := range st.children {
			if err := b.take(float64(bytesPerPart + bytesPerNumber*len(children))); err != nil {
				return nil, err
			}
			for k := range children {
				c := &children[k]
				parent, column := s.locateAll(st.lines[at], c.digits, st.probes[i].offset)
				c.sources = append(c.sources, source{index(probe{st.probes[i].automaton, parent}), column})
			}
		}
	}
	return st, nil
}

// listLines finds all that are reached from those of position 0, each long enough for the probes.
func (st *stencil) listLines(given []probe, heaps int, b *Budget) error {
	var first []line
	length := 0
	for j := range heaps {
		before, after := 0, 0
		for _, p := range given {
			before, after = max(before, -p.offset[j]), max(after, p.offset[j])
		}
		if len(st.Substitution) > 1 {
			length += before + after
		}
		// To work out a line takes the square of its length, which thus counts as memory.
		if err := b.take(float64(length) * float64(length)); err != nil {
			return err
		}
		first = append(first, st.firstLine(before, after))
	}
	st.lines = [][]line{first}
	indices := map[string]int{fmt.Sprint(first): 0}
	for at := 0; at < len(st.lines); at++ {
		var children []child
		for _, digits := range st.digitsAfter(st.lines[at]) {
			if err := b.take(float64(bytesPerPart + bytesPerNumber*length)); err != nil {
				return err
			}
			var lines []line
			for j, l := range st.lines[at] {
				lines = append(lines, st.childLine(l, digits[j]))
			}
			key := fmt.Sprint(lines)
			if _, known := indices[key]; !known {
				indices[key] = len(st.lines)
				st.lines = append(st.lines, lines)
			}
			children = append(children, child{digits: digits, lines: indices[key]})
		}
		st.children = append(st.children, children)
	}
	return nil
}

// digitsAfter lists every choice of a next digit for each heap.
func (s Substitution) digitsAfter(lines []line) []Vector {
	choices := []Vector{nil}
	for _, l := range lines {
		var longer []Vector
		for _, choice := range choices {
			for digit := range s.image(l, 0) {
				longer = append(longer, append(slices.Clone(choice), digit))
			}
		}
		choices = longer
	}
	return choices
}

// locateAll is [Substitution.locate] on every heap, with the last digits as a column.
func (s Substitution) locateAll(lines []line, digits, offset Vector) (parent Vector, column int) {
	parent = make(Vector, len(lines))
	for j := len(lines) - 1; j >= 0; j-- {
		var last int
		parent[j], last = s.locate(lines[j], digits[j], offset[j])
		column = column*s.Radix() + last
	}
	return parent, column
}

// state is that of a probe at position 0, which is its own parent.
func (st *stencil) state(p probe) int {
	if slices.Min(p.offset) < 0 {
		return offBoard
	}
	if slices.Max(p.offset) == 0 {
		return 0
	}
	parent, column := st.locateAll(st.lines[0], make(Vector, len(p.offset)), p.offset)
	return p.automaton.Next[st.state(probe{p.automaton, parent})][column]
}
