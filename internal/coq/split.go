package coq

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

func split(c *claim.Split) (theorem, error) {
	tape, residues := c.Main[0], len(c.Parts[0].Marks)
	// The positions with no gadget match are one more part.
	parts := append(slices.Clone(c.Parts), claim.Part{Marks: slices.Repeat(claim.Vector{claim.NoHeap}, residues)})
	var tables strings.Builder
	var written []string
	for i, part := range parts {
		solution := "None"
		if part.Automaton != nil {
			if !lowersMainHeaps(c, part) {
				return theorem{}, &UncoveredError{Kind: kindOf(c), Part: "an automaton for a part whose moves do not lower the total of tape and time"}
			}
			tables.WriteString(defineAutomaton(fmt.Sprint("table", i), *part.Automaton))
			solution = fmt.Sprint("Some table", i)
		}
		marks := slices.Clone(part.Marks)
		for r, heap := range marks {
			if heap == claim.NoHeap {
				marks[r] = tape
			}
		}
		written = append(written, fmt.Sprintf("{| marks := %s%%nat; solution := %s |}", vector(marks), solution))
	}
	a, b := c.Games[0], c.Games[1]
	return theorem{
		needs:       []string{"Automaton", "Split"},
		certificate: fmt.Sprintf("%sDefinition parts : list part := [\n  %s].", &tables, strings.Join(written, ";\n  ")),
		definitions: definePair(claim.Family{Game: a}, claim.Family{Game: b}),
		statement:   sameValues(false),
		proof: fmt.Sprintf("\n  refine (Split.split_right %d %d %d %d %d (hd [] (lists A)) (hd [] (lists B)) %s %s %d Certificate.parts _).\n  %s.",
			len(a.Weights), tape, c.Main[1], c.Periods[0], c.Periods[1], vector(a.Weights), vector(b.Weights), residues, computed),
	}, nil
}

// lowersMainHeaps is true of every part that the search makes.
func lowersMainHeaps(c *claim.Split, part claim.Part) bool {
	doesNot := func(t claim.Transfer) bool {
		return len(t.From) == 1 && slices.Contains(part.Marks, t.From[0]) && t.Main[0]+t.Main[1] >= 0
	}
	for _, g := range c.Games {
		transfers, _ := claim.Transfers(g, c.Main) // other faults are for Coq to find
		if slices.ContainsFunc(transfers, doesNot) {
			return false
		}
	}
	return true
}
