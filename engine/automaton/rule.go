// Package automaton holds the rules of one-sided cellular automata.
//
// A rule f takes n bits, and f(0,…,0) = 0. Row 0 is 1 at every cell from 0 up
// and 0 to the left, and cell i of the next row is f of cells i−n+1 to i.
// Rules are held as circuits of NOR gates, so that wide ones stay small.
package automaton

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
)

// Limits on rules. A code has 2^n bits, so wider rules need another spelling.
const (
	MaxInputs     = 4096
	MaxCodeInputs = 16

	maxText    = 1 << 20
	maxNesting = 1000
)

// A Wire carries a bit. With n inputs, wires 0 to n−1 are the inputs, leftmost
// first, and wire n+g is the output of gate g.
type Wire int

// A Gate is the NOR of earlier wires: the paper's bracket. An empty one is 1.
type Gate []Wire

// A Rule is the local rule of an automaton. It never changes.
type Rule struct {
	names []string // of the inputs
	gates []Gate
	text  string
}

// A Cell is a place in an automaton's history.
type Cell struct {
	Time  int `json:"time"`
	Index int `json:"cell"`
}

// Parse reads a rule: N:CODE in Wolfram's numbering (2:6), an expression
// (f(x,y) = x ^ y), the paper's brackets ([[xy][[x][y]]]), or a Turing machine
// in bbchallenge's notation (tm:1RB1LB_1LA1RZ).
func Parse(text string) (*Rule, error) {
	if len(text) > maxText {
		return nil, fmt.Errorf("the rule is over the limit of %d bytes; check that it is the right text", maxText)
	}
	text = strings.Join(strings.Fields(text), " ")
	var r *Rule
	var err error
	switch head, tail, tagged := strings.Cut(text, ":"); {
	case tagged && strings.EqualFold(head, "tm"):
		r, err = parseMachine(strings.TrimSpace(tail))
	case tagged:
		r, err = parseCode(strings.TrimSpace(head), strings.TrimSpace(tail))
	case len(text) > 1 && strings.Trim(text, "0123456789") == "":
		err = fmt.Errorf("a code needs its number of inputs; write 3:%s for an elementary automaton", text)
	default:
		r, err = parseFormula(text)
	}
	if err == nil && r.Apply(make([]bool, r.Inputs())) {
		err = errors.New("f(0,…,0) = 1, so the zeros left of the tape would not stay zero and no game could emulate it; " +
			"use a rule with f(0,…,0) = 0, such as an even code")
	}
	if err != nil {
		return nil, fmt.Errorf("rule %.60q: %w", text, err)
	}
	r.text = text
	return r, nil
}

// Inputs is the number of cells that the rule reads.
func (r *Rule) Inputs() int { return len(r.names) }

// Gates returns the circuit; the last gate is its output. The caller must not
// change it.
func (r *Rule) Gates() []Gate { return slices.Clip(r.gates) }

// Apply evaluates the rule on [Rule.Inputs] cells, leftmost first.
func (r *Rule) Apply(cells []bool) bool {
	values := append(make([]bool, 0, len(cells)+len(r.gates)), cells...)
	for _, gate := range r.gates {
		values = append(values, !slices.ContainsFunc(gate, func(w Wire) bool { return values[w] }))
	}
	return values[len(values)-1]
}

// String is the rule as it was written.
func (r *Rule) String() string { return r.text }

// Name spells a wire as a bracket, with g1, g2, … for gates too long to spell.
func (r *Rule) Name(w Wire) string {
	const longest, deepest = 48, 6
	if int(w) < r.Inputs() {
		return r.names[w]
	}
	if full, ok := r.bracket(w, deepest); ok && len(full) <= longest {
		return full
	}
	var parts []string
	for _, in := range r.gates[int(w)-r.Inputs()] {
		part, ok := r.bracket(in, 1)
		if !ok || len(part) > longest/4 {
			part = fmt.Sprintf("g%d", int(in)-r.Inputs()+1)
		}
		parts = append(parts, part)
	}
	return "[" + strings.Join(parts, " ") + "]"
}

func (r *Rule) bracket(w Wire, depth int) (string, bool) {
	if int(w) < r.Inputs() {
		return r.names[w], true
	}
	gate := r.gates[int(w)-r.Inputs()]
	if depth == 0 || len(gate) > 8 {
		return "", false
	}
	parts := make([]string, len(gate))
	for i, in := range gate {
		var ok bool
		if parts[i], ok = r.bracket(in, depth-1); !ok {
			return "", false
		}
	}
	if slices.ContainsFunc(r.names, func(name string) bool { return len(name) > 1 }) {
		return "[" + strings.Join(parts, " ") + "]", true
	}
	return "[" + strings.Join(parts, "") + "]", true
}

func parseCode(inputs, code string) (*Rule, error) {
	n, ok := new(big.Int).SetString(inputs, 10)
	if !ok || n.Sign() <= 0 || n.Cmp(big.NewInt(MaxCodeInputs)) > 0 {
		return nil, fmt.Errorf("a code takes 1 to %d inputs; write N:CODE, as in 3:110, or an expression for a wider rule", MaxCodeInputs)
	}
	table := make([]bool, 1<<n.Int64())
	bits, ok := new(big.Int).SetString(code, 10)
	if !ok || bits.Sign() < 0 || bits.BitLen() > len(table) {
		return nil, fmt.Errorf("the code of a rule with %v inputs is a whole number below 2^%d; check both numbers", n, len(table))
	}
	for i := range table {
		table[i] = bits.Bit(i) == 1
	}
	return compileTable(defaultNames(int(n.Int64())), table), nil
}

func defaultNames(inputs int) []string {
	if inputs <= 3 {
		return []string{"x", "y", "z"}[:inputs]
	}
	names := make([]string, inputs)
	for i := range names {
		if names[i] = fmt.Sprintf("x%d", i+1); inputs <= 6 {
			names[i] = string(rune('z' - inputs + 1 + i))
		}
	}
	return names
}
