package automaton

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/pequiv/pequiv/internal/budget"
)

// What building a circuit takes for each gate, and for each wire that one reads.
const (
	bytesPerGate = 240
	bytesPerRead = 24
)

// maxFolded bounds the wires copied in folding nested ORs, which would else be
// their depth times their width. Beyond it a circuit merely keeps more gates.
const maxFolded = 1 << 20

// A builder bounds the making of a rule. Once Err is set, its circuits take no
// more gates, and their wires mean nothing.
type builder struct{ *budget.Attempt }

func (b *builder) spend(bytes int) {
	b.Fail(b.Context.Err())
	b.Take(float64(bytes))
}

// A circuit is a rule being built. Equal gates are shared.
type circuit struct {
	*builder
	names  []string
	gates  []Gate
	known  map[string]Wire
	key    []byte
	folded int
}

func (b *builder) newCircuit(names []string) *circuit {
	return &circuit{builder: b, names: names, known: map[string]Wire{}}
}

// bracket adds exactly this gate.
func (c *circuit) bracket(in ...Wire) Wire {
	if c.Err != nil {
		return 0
	}
	gate := Gate(slices.Clone(in))
	slices.Sort(gate)
	gate = slices.Compact(gate)
	c.key = c.key[:0]
	for _, w := range gate {
		c.key = binary.AppendUvarint(c.key, uint64(w))
	}
	if w, known := c.known[string(c.key)]; known {
		return w
	}
	w := Wire(len(c.names) + len(c.gates))
	c.known[string(c.key)] = w
	c.gates = append(c.gates, gate)
	c.spend(bytesPerGate + bytesPerRead*len(in))
	return w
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
			if len(in) == 1 {
				return gate[0]
			}
			if inner, isOr := c.gate(gate[0]); isOr && c.folded+len(inner) <= maxFolded {
				c.folded += len(inner)
				flat = append(flat, inner...)
				continue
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
// inputs, which is the order of the paper's own example. It returns nil if the
// budget has run out.
func (c *circuit) rule(out Wire) *Rule {
	n := len(c.names)
	if int(out) < n {
		out = c.bracket(c.bracket(out))
	}
	if c.Err != nil {
		return nil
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
	slices.Reverse(order) // nearly sorted, then
	slices.SortFunc(order, func(v, w Wire) int {
		if depth[v] != depth[w] {
			return depth[v] - depth[w]
		}
		a, b := c.gates[int(v)-n], c.gates[int(w)-n]
		return cmp.Or(len(a)-len(b), slices.Compare(a, b))
	})
	r := &Rule{names: c.names, gates: make([]Gate, 0, len(order))}
	renamed := make([]Wire, out+1)
	for i := range n {
		renamed[i] = Wire(i)
	}
	for _, w := range order {
		c.spend(0)
		if c.Err != nil {
			return nil
		}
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
