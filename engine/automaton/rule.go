// Package automaton holds the rules of one-sided cellular automata.
//
// A rule f takes n bits, and f(0,…,0) = 0. Row 0 is 1 at every cell from 0 up
// and 0 to the left, and cell i of the next row is f of cells i−n+1 to i.
// Rules are held as circuits of NOR gates, so that wide ones stay small.
package automaton

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/internal/budget"
	"github.com/pequiv/pequiv/internal/memory"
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
func Parse(text string) (*Rule, error) { return ParseWithin(context.Background(), text, 0) }

// ParseWithin is [Parse], but stops when ctx ends, and refuses a rule whose
// circuit needs more than maxMemory bytes; 0 means 1 GiB.
func ParseWithin(ctx context.Context, text string, maxMemory int64) (*Rule, error) {
	if len(text) > maxText {
		return nil, fmt.Errorf("the rule is over the limit of %d bytes; check that it is the right text", maxText)
	}
	text = strings.Join(strings.Fields(text), " ")
	b := &builder{budget.NewAttempt(ctx, math.Inf(1), memory.Limit(maxMemory))}
	var r *Rule
	var err error
	switch head, tail, tagged := strings.Cut(text, ":"); {
	case tagged && strings.EqualFold(head, "tm"):
		r, err = b.parseMachine(strings.TrimSpace(tail))
	case tagged:
		r, err = b.parseCode(strings.TrimSpace(head), strings.TrimSpace(tail))
	case len(text) > 1 && strings.Trim(text, "0123456789") == "":
		err = fmt.Errorf("a code needs its number of inputs; write 3:%s for an elementary automaton", text)
	default:
		r, err = b.parseFormula(text)
	}
	if b.Err != nil {
		err = b.Err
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

func (b *builder) parseCode(inputs, code string) (*Rule, error) {
	n, ok := parseNumber(inputs)
	if !ok || n.Sign() <= 0 || n.Cmp(big.NewInt(MaxCodeInputs)) > 0 {
		return nil, fmt.Errorf("a code takes 1 to %d inputs; write N:CODE, as in 3:110, or an expression for a wider rule", MaxCodeInputs)
	}
	table := make([]bool, 1<<n.Int64())
	bits, ok := parseNumber(code)
	if !ok || bits.Sign() < 0 || bits.BitLen() > len(table) {
		return nil, fmt.Errorf("the code of a rule with %v inputs is a whole number below 2^%d; check both numbers", n, len(table))
	}
	for i := range table {
		table[i] = bits.Bit(i) == 1
	}
	return b.compileTable(defaultNames(int(n.Int64())), table), nil
}

// parseNumber refuses at once what is too long to be a code, as reading digits takes quadratic time.
func parseNumber(text string) (*big.Int, bool) {
	const mostDigits = 1 << MaxCodeInputs / 3
	if len(strings.TrimLeft(text, "+0")) > mostDigits {
		return nil, false
	}
	return new(big.Int).SetString(text, 10)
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
