package automaton

// A gate costs a row of the emulating game, so a truth table is compiled three
// ways and the smallest circuit is kept.

import "slices"

// maxCoverInputs bounds the two-level method, whose work grows as 4^n.
const maxCoverInputs = 10

// compileTable takes a table indexed with the leftmost input most significant.
// It returns nil if the budget has run out.
func (b *builder) compileTable(names []string, table []bool) *Rule {
	c := b.newCircuit(names)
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

// smallest returns nil if any rule is.
func smallest(rules ...*Rule) *Rule {
	if slices.Contains(rules, nil) {
		return nil
	}
	return slices.MinFunc(rules, func(a, b *Rule) int { return len(a.gates) - len(b.gates) })
}

// branch splits on one input after another, sharing equal halves.
func (c *circuit) branch(table []bool, input Wire, known map[string]Wire) Wire {
	if !slices.Contains(table, !table[0]) {
		return c.constant(table[0])
	}
	key := tableKey(table)
	if _, ok := known[key]; !ok {
		off := c.branch(table[:len(table)/2], input+1, known)
		on := c.branch(table[len(table)/2:], input+1, known)
		known[key] = on
		if off != on {
			known[key] = c.nor(c.nor(input, off), c.nor(c.not(input), on))
		}
	}
	return known[key]
}

func tableKey(table []bool) string {
	key := make([]byte, len(table))
	for row, value := range table {
		if value {
			key[row] = 1
		}
	}
	return string(key)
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

// table lists the rule's values, as compileTable takes them. It works out 64
// rows at once, since a rule of few inputs may have millions of gates.
func (r *Rule) table() []bool {
	n := r.Inputs()
	table := make([]bool, 1<<n)
	wires := make([]uint64, n+len(r.gates))
	for first := 0; first < len(table); first += 64 {
		rows := table[first:min(first+64, len(table))]
		clear(wires)
		for i := range n {
			for bit := range rows {
				wires[i] |= uint64((first+bit)>>(n-1-i)&1) << bit
			}
		}
		for g, gate := range r.gates {
			var some uint64
			for _, in := range gate {
				some |= wires[in]
			}
			wires[n+g] = ^some
		}
		for bit := range rows {
			rows[bit] = wires[len(wires)-1]>>bit&1 == 1
		}
	}
	return table
}
