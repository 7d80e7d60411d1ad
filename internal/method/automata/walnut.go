package automata

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/internal/method/typeset"
	"github.com/pequiv/pequiv/internal/numeration"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// walnut writes a word automaton of the theorem prover Walnut: a numeration
// system for each input, and then each state with its output and transitions.
// The first state is the start. Comments have the command that proves it right.
func (t *theorem) walnut() string {
	var text strings.Builder
	line := func(format string, args ...any) { fmt.Fprintf(&text, format+"\n", args...) }
	line("# The %s of %v, proved by pequiv for all positions.", typeset.Values(t.posed().Game), t.posed())
	system := walnutSystem(t.grid.System)
	switch {
	case t.HasNimHeap():
		line("# The output is 1 where the last input is the Grundy value of the others, and else 0.")
	case t.hasValues():
		line("# The output is the Grundy value.")
	default:
		line("# The output is 1 at P-positions and 0 at N-positions.")
	}
	promise := " Walnut then answers TRUE to the recursion below."
	if !t.posed().Usual() {
		promise = " The recursion of a game with an ending is not written out for Walnut."
	}
	line(`# Save this as "Word Automata Library/%s.txt".%s`, walnutName, promise)
	line("# Before version 7 it reads no comments, so take these lines out.")
	if t.posed().Usual() {
		line(`# eval recursion "?%s A%s %s";`, system, strings.Join(t.variables(), ","), t.recursion())
	}
	line("%s", strings.Join(slices.Repeat([]string{system}, t.grid.Heaps), " "))
	for state, next := range t.Next {
		output := t.Values[state]
		if !t.hasValues() {
			output = 1 - output
		}
		line("\n%d %d", state, output)
		for _, part := range slices.SortedFunc(slices.Values(t.shapes[state].Parts), bySpelling) {
			line("%s -> %d", t.spell(part, " "), next[part.Column])
		}
	}
	return text.String()
}

// walnutName starts with none of the letters that Walnut reads as quantifiers.
const walnutName = "GAME"

func (t *theorem) variables() []string { return strings.Split("xyzwvutsr", "")[:t.grid.Heaps] }

// walnutSystem is Walnut's name for a numeration, or empty if it has none.
func walnutSystem(n *numeration.System) string {
	switch {
	case n.Uniform():
		return fmt.Sprint("msd_", n.Radix())
	case n.Is(numeration.Fibonacci):
		return "msd_fib"
	case n.Is(numeration.Tribonacci):
		return "msd_trib"
	}
	return ""
}

func (t *theorem) recursion() string {
	sets := t.Played(t.posed()).Moves
	if len(sets) == 1 {
		return "(" + t.rule(sets[0]) + ")"
	}
	var cases []string
	for residue, set := range sets {
		cases = append(cases, fmt.Sprintf("((Ek y=%d*k+%d) => (%s))", len(sets), residue, t.rule(set)))
	}
	return "(" + strings.Join(cases, " & ") + ")"
}

// rule says that a position's output follows from its options under these moves.
func (t *theorem) rule(moves []claim.Vector) string {
	own := t.outputAt(make(claim.Vector, t.grid.Heaps))
	// someOption says that a legal move leads to this output or, without one, that a move is legal.
	someOption := func(output string) string {
		cases := []string{}
		for _, m := range moves {
			conditions := t.legal(m)
			if output != "" {
				conditions = append(conditions, t.outputAt(m)+"="+output)
			}
			cases = append(cases, "("+strings.Join(conditions, " & ")+")")
		}
		for _, l := range t.Played(t.posed()).Sets {
			if output == "" {
				cases = append(cases, "("+strings.Join(t.legal(l.First), " & ")+")")
			} else {
				cases = append(cases, t.reaches(l, output))
			}
		}
		if len(cases) == 0 {
			return "(x<0)" // which is false
		}
		return "(" + strings.Join(cases, " | ") + ")"
	}
	rule := fmt.Sprintf("%s=@1 <=> (~%s)", own, someOption("@1"))
	stuck := own + "=@0"
	if t.hasValues() {
		// No option has the position's value, and some option has each smaller one.
		conditions := []string{"(~" + someOption(own) + ")"}
		for v := range slices.Max(t.Values) {
			conditions = append(conditions, fmt.Sprintf("(%s>@%d => %s)", own, v, someOption(fmt.Sprint("@", v))))
		}
		rule = strings.Join(conditions, " & ")
		stuck = own + "=@1"
	}
	if !t.posed().Misere {
		return rule
	}
	return fmt.Sprintf("(%s => (%s)) & (%s | %s)", someOption(""), rule, someOption(""), stuck)
}

// legal is never empty, since every move takes from some heap.
func (t *theorem) legal(m claim.Vector) (conditions []string) {
	for j, name := range t.variables() {
		if m[j] < 0 {
			conditions = append(conditions, fmt.Sprintf("%s>=%d", name, -m[j]))
		}
	}
	return conditions
}

func (t *theorem) outputAt(offset claim.Vector) string {
	text := walnutName
	for j, name := range t.variables() {
		if offset[j] != 0 {
			name += fmt.Sprintf("%+d", offset[j])
		}
		text += "[" + name + "]"
	}
	return text
}

// reaches says that a move of a linear set leads to an output. Walnut's numbers are
// not negative, so it states each heap's change as an equation between two sums.
func (t *theorem) reaches(l claim.LinearSet, output string) string {
	var bound, conditions []string
	for i := range l.Steps {
		bound = append(bound, fmt.Sprint("k", i+1))
	}
	option := walnutName
	for j, name := range t.variables() {
		before, after := name, name+"1"
		add := func(n int, factor string) {
			if term := strings.TrimPrefix(fmt.Sprint(max(n, -n), factor), "1*"); n > 0 {
				before += "+" + term
			} else if n < 0 {
				after += "+" + term
			}
		}
		add(l.First[j], "")
		for i, step := range l.Steps {
			add(step[j], "*"+bound[i])
		}
		if before == name && after == name+"1" {
			option += "[" + name + "]"
			continue
		}
		bound = append(bound, name+"1")
		conditions = append(conditions, before+"="+after)
		option += "[" + name + "1]"
	}
	return fmt.Sprintf("(E%s %s & %s=%s)", strings.Join(bound, ","), strings.Join(conditions, " & "), option, output)
}
