package claim

import (
	"errors"
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/encode/cnf"
)

const maxInputs = 1 << 12

// A Rule is a circuit of NOR gates. Wires 0 to Inputs−1 are the cells read,
// leftmost first; each gate adds a wire; the last wire is the new cell.
type Rule struct {
	Inputs int      `json:"inputs"`
	Gates  []Vector `json:"gates"`
}

func (r Rule) check() error {
	ok := 1 <= r.Inputs && r.Inputs <= maxInputs
	for g, gate := range r.Gates {
		ok = ok && gate.within(len(gate), 0, r.Inputs+g-1)
	}
	return require(ok && r.onRow(0) == False, "a rule's gates may read only earlier wires, and it must take 0…0 to 0")
}

func (r Rule) apply(cells []cnf.Lit, nor func(...cnf.Lit) cnf.Lit) cnf.Lit {
	wires := slices.Clone(cells)
	var in []cnf.Lit
	for _, gate := range r.Gates {
		in = in[:0]
		for _, w := range gate {
			in = append(in, wires[w])
		}
		wires = append(wires, nor(in...))
	}
	return wires[len(wires)-1]
}

// onRow evaluates the rule on the binary digits of row.
func (r Rule) onRow(row int) cnf.Lit {
	cells := make([]cnf.Lit, r.Inputs)
	for i := range cells {
		cells[i] = cnf.Lit(row>>(r.Inputs-1-i)&1*2 - 1)
	}
	return r.apply(cells, func(in ...cnf.Lit) cnf.Lit { return -slices.Max(append(in, False)) })
}

func (r Rule) String() string {
	if r.Inputs > 6 {
		return fmt.Sprintf("The automaton with %d inputs and the NOR gates %s", r.Inputs, list(r.Gates, " "))
	}
	var code uint64
	for row := range 1 << r.Inputs {
		if r.onRow(row) == True {
			code |= 1 << row
		}
	}
	return fmt.Sprintf("The automaton %d:%d", r.Inputs, code)
}

// A History makes, on demand, the cells of an automaton's rows. Row t is
// constant from cell t(n−1) on, so that cell stands for all to its right.
type History struct {
	b      *Builder
	inputs int
	rule   func(cells []cnf.Lit) cnf.Lit
	rows   [][]cnf.Lit
}

// NewHistory adds nothing to the formula until it is asked.
func NewHistory(b *Builder, r Rule) *History {
	return &History{b: b, inputs: r.Inputs, rule: func(cells []cnf.Lit) cnf.Lit { return r.apply(cells, b.Nor) }}
}

// At returns cell i of row t.
func (h *History) At(i, t int) cnf.Lit {
	if i < 0 {
		return False
	}
	if t == 0 {
		return True
	}
	for len(h.rows) < t {
		var row []cnf.Lit
		cells := make([]cnf.Lit, h.inputs)
		for x := range (len(h.rows)+1)*(h.inputs-1) + 1 {
			for j := range cells {
				cells[j] = h.At(x-h.inputs+1+j, len(h.rows))
			}
			row = append(row, h.rule(cells))
		}
		h.rows = append(h.rows, row)
	}
	return h.rows[t-1][min(i, t*(h.inputs-1))]
}

// Ends101 returns a variable that holds when 101 ends at cell i of row t.
func (h *History) Ends101(i, t int) cnf.Lit {
	return h.b.Nor(-h.At(i-2, t), h.At(i-1, t), -h.At(i, t))
}

// expectNo101 covers cells 0 to last of row t. None can end in the constant part.
func (h *History) expectNo101(t, last int) {
	for i := range min(last, t*(h.inputs-1)) + 1 {
		h.b.Expect(Vector{t, i}, h.Ends101(i, t), False)
	}
}

// Absent claims that rows 0 to Steps−1 hold no 101.
type Absent struct {
	Rule  Rule `json:"rule"`
	Steps int  `json:"steps"`
}

func (c *Absent) String() string {
	return fmt.Sprintf("%v has no 101 in rows 0 to %d.", c.Rule, c.Steps-1)
}

func (c *Absent) check() error {
	return errors.Join(c.Rule.check(), require(1 <= c.Steps && c.Steps <= maxEntry, "the steps are out of range"))
}

func (c *Absent) encode(b *Builder) {
	h := NewHistory(b, c.Rule)
	for t := range c.Steps {
		h.expectNo101(t, maxSize)
	}
}

// Occurs claims that the first 101 ends at cell Cell of row Time.
type Occurs struct {
	Rule Rule `json:"rule"`
	Time int  `json:"time"`
	Cell int  `json:"cell"`
}

func (c *Occurs) String() string {
	return fmt.Sprintf("%v has its first 101 in row %d, ending at cell %d.", c.Rule, c.Time, c.Cell)
}

func (c *Occurs) check() error {
	return errors.Join(c.Rule.check(), require(Vector{c.Time}.within(1, 0, maxEntry) && Vector{c.Cell}.within(1, 0, maxSize),
		"the cell is out of range"))
}

func (c *Occurs) encode(b *Builder) {
	h := NewHistory(b, c.Rule)
	for t := range c.Time {
		h.expectNo101(t, maxSize)
	}
	h.expectNo101(c.Time, c.Cell-1)
	b.Expect(nil, h.Ends101(c.Cell, c.Time), True)
}
