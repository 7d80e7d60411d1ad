package automata

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/internal/method/typeset"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// walnut writes a word automaton of the theorem prover Walnut: a numeration
// system for each input, and then each state with its output and transitions.
// The first state is the start. Comments have the command that proves it right.
func (t *theorem) walnut() string {
	var text strings.Builder
	line := func(format string, args ...any) { fmt.Fprintf(&text, format+"\n", args...) }
	line("# The %s of %v, proved by pequiv for all positions.", typeset.Values(t.game), t.game)
	if t.game.Grundy {
		line("# The output is the Grundy value.")
	} else {
		line("# The output is 1 at P-positions and 0 at N-positions.")
	}
	line(`# Save this as "Word Automata Library/%s.txt". Walnut then answers TRUE to the recursion below.`, walnutName)
	line("# Before version 7 it reads no comments, so take these lines out.")
	line(`# eval recursion "?msd_2 A%s %s";`, strings.Join(t.variables(), ","), t.recursion())
	line("%s", strings.Join(slices.Repeat([]string{"msd_2"}, t.heaps()), " "))
	for state, next := range t.Next {
		output := t.Values[state]
		if !t.game.Grundy {
			output = 1 - output
		}
		line("\n%d %d", state, output)
		for _, letter := range t.letters() {
			line("%s -> %d", t.digits(letter, " "), next[letter])
		}
	}
	return text.String()
}

// walnutName starts with none of the letters that Walnut reads as quantifiers.
const walnutName = "GAME"

func (t *theorem) variables() []string { return []string{"x", "y", "z", "w"}[:t.heaps()] }

func (t *theorem) recursion() string {
	sets := t.game.Moves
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
	own := t.outputAt(make(claim.Vector, t.heaps()))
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
		if len(cases) == 0 {
			return "(x<0)" // which is false
		}
		return "(" + strings.Join(cases, " | ") + ")"
	}
	rule := fmt.Sprintf("%s=@1 <=> (~%s)", own, someOption("@1"))
	stuck := own + "=@0"
	if t.game.Grundy {
		// No option has the position's value, and some option has each smaller one.
		conditions := []string{"(~" + someOption(own) + ")"}
		for v := range slices.Max(t.Values) {
			conditions = append(conditions, fmt.Sprintf("(%s>@%d => %s)", own, v, someOption(fmt.Sprint("@", v))))
		}
		rule = strings.Join(conditions, " & ")
		stuck = own + "=@1"
	}
	if !t.game.Misere {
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
