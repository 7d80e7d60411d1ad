package automaton

// A gate costs a row of the emulating game, so a truth table is compiled three
// ways and the smallest circuit is kept.

import (
	"fmt"
	"slices"
)

// maxCoverInputs bounds the two-level method, whose work grows as 4^n.
const maxCoverInputs = 10

// compileTable takes a table indexed with the leftmost input most significant.
func compileTable(names []string, table []bool) *Rule {
	c := newCircuit(names)
	outputs := []Wire{c.branch(table, 0, map[string]Wire{})}
	if len(names) <= maxCoverInputs {
		outputs = slices.Insert(outputs, 0, c.nor(c.cover(table, false)...), c.or(c.cover(table, true)...))
	}
	rules := make([]*Rule, len(outputs))
	for i, out := range outputs {
		rules[i] = c.rule(out)
	}
	return smallest(rules...)
}

func smallest(rules ...*Rule) *Rule {
	return slices.MinFunc(rules, func(a, b *Rule) int { return len(a.gates) - len(b.gates) })
}

// branch splits on one input after another, sharing equal halves.
func (c *circuit) branch(table []bool, input Wire, known map[string]Wire) Wire {
	if !slices.Contains(table, !table[0]) {
		return c.constant(table[0])
	}
	key := fmt.Sprint(table)
	if _, ok := known[key]; !ok {
		off, on := c.branch(table[:len(table)/2], input+1, known), c.branch(table[len(table)/2:], input+1, known)
		if known[key] = on; off != on {
			known[key] = c.nor(c.nor(input, off), c.nor(c.not(input), on))
		}
	}
	return known[key]
}

// A cube is the table's rows that match row outside the bits of free.
type cube struct{ row, free int }

func (q cube) all(holds func(row int) bool) bool {
	for part := q.free; holds(q.row&^q.free | part); part = (part - 1) & q.free {
		if part == 0 {
			return true
		}
	}
	return false
}

// cover returns ANDs of inputs that together hold exactly where the table has value.
func (c *circuit) cover(table []bool, value bool) []Wire {
	var cubes []cube
	covered := make([]int, len(table))
	for row := range table {
		if table[row] != value || covered[row] > 0 {
			continue
		}
		q := cube{row: row}
		// An input that must be 1 costs a NOT gate, so try to free those first.
		for _, candidates := range []int{row, ^row} {
			for bit := 1; bit < len(table); bit <<= 1 {
				if wider := (cube{row, q.free | bit&candidates}); wider.all(func(r int) bool { return table[r] == value }) {
					q = wider
				}
			}
		}
		q.all(func(r int) bool { covered[r]++; return true })
		cubes = append(cubes, q)
	}
	var terms []Wire
	for _, q := range cubes {
		if q.all(func(r int) bool { return covered[r] > 1 }) {
			q.all(func(r int) bool { covered[r]--; return true })
			continue
		}
		var against []Wire
		for i := range c.names {
			switch bit := len(table) >> (i + 1); {
			case q.free&bit != 0:
			case q.row&bit != 0:
				against = append(against, c.not(Wire(i)))
			default:
				against = append(against, Wire(i))
			}
		}
		terms = append(terms, c.nor(against...))
	}
	return terms
}

// table lists the rule's values, as compileTable takes them.
func (r *Rule) table() []bool {
	table, cells := make([]bool, 1<<r.Inputs()), make([]bool, r.Inputs())
	for row := range table {
		for i := range cells {
			cells[i] = row>>(len(cells)-1-i)&1 == 1
		}
		table[row] = r.Apply(cells)
	}
	return table
}
