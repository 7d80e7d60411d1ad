package automaton

import (
	"cmp"
	"fmt"
	"slices"
)

// A circuit is a rule being built. Equal gates are shared.
type circuit struct {
	names []string
	gates []Gate
	known map[string]Wire
}

func newCircuit(names []string) *circuit {
	return &circuit{names: names, known: map[string]Wire{}}
}

// bracket adds exactly this gate.
func (c *circuit) bracket(in ...Wire) Wire {
	gate := Gate(slices.Compact(slices.Sorted(slices.Values(in))))
	key := fmt.Sprint(gate)
	if _, ok := c.known[key]; !ok {
		c.known[key] = Wire(len(c.names) + len(c.gates))
		c.gates = append(c.gates, gate)
	}
	return c.known[key]
}

// gate returns the gate behind w, unless w is an input.
func (c *circuit) gate(w Wire) (Gate, bool) {
	if int(w) < len(c.names) {
		return nil, false
	}
	return c.gates[int(w)-len(c.names)], true
}

func (c *circuit) constant(value bool) Wire {
	if value {
		return c.bracket()
	}
	return c.bracket(c.bracket())
}

// nor is bracket, but folds constants, double negations and nested ORs.
func (c *circuit) nor(in ...Wire) Wire {
	var flat []Wire
	for _, w := range in {
		gate, isGate := c.gate(w)
		if isGate && len(gate) == 0 {
			return c.constant(false)
		}
		if len(gate) == 1 {
			if inner, isOr := c.gate(gate[0]); isOr {
				flat = append(flat, inner...)
				continue
			}
			if len(in) == 1 {
				return gate[0]
			}
		}
		flat = append(flat, w)
	}
	return c.bracket(flat...)
}

func (c *circuit) not(w Wire) Wire    { return c.nor(w) }
func (c *circuit) or(in ...Wire) Wire { return c.not(c.nor(in...)) }

func (c *circuit) and(in ...Wire) Wire {
	negated := make([]Wire, len(in))
	for i, w := range in {
		negated[i] = c.not(w)
	}
	return c.nor(negated...)
}

func (c *circuit) xor(a, b Wire) Wire { return c.nor(c.nor(a, b), c.and(a, b)) }

// rule keeps the gates that out needs. They go by depth, then size, then
// inputs, which is the order of the paper's own example.
func (c *circuit) rule(out Wire) *Rule {
	n := len(c.names)
	if int(out) < n {
		out = c.bracket(c.bracket(out))
	}
	depth, needed := make([]int, out+1), make([]bool, out+1)
	for w := n; w <= int(out); w++ {
		for _, in := range c.gates[w-n] {
			depth[w] = max(depth[w], depth[in])
		}
		depth[w]++
	}
	needed[out] = true
	var order []Wire
	for w := out; int(w) >= n; w-- {
		if needed[w] {
			order = append(order, w)
			for _, in := range c.gates[int(w)-n] {
				needed[in] = true
			}
		}
	}
	slices.SortFunc(order, func(v, w Wire) int {
		a, b := c.gates[int(v)-n], c.gates[int(w)-n]
		return cmp.Or(depth[v]-depth[w], len(a)-len(b), slices.Compare(a, b))
	})
	r := &Rule{names: c.names}
	renamed := make([]Wire, out+1)
	for i := range n {
		renamed[i] = Wire(i)
	}
	for _, w := range order {
		gate := slices.Clone(c.gates[int(w)-n])
		for i, in := range gate {
			gate[i] = renamed[in]
		}
		slices.Sort(gate)
		renamed[w] = Wire(n + len(r.gates))
		r.gates = append(r.gates, gate)
	}
	return r
}
