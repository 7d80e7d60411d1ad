package search

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// LemmaPictures draws each lemma: a pattern that occurs nowhere. Its anchor is
// in brackets, # is P, . is N or off the board, and ? is either. A pattern
// that fits no small picture is listed as offsets.
func (p *Proof) LemmaPictures() []string {
	if p == nil || p.induction == nil {
		return nil
	}
	var pictures []string
	for _, l := range p.induction.Lemmas {
		pictures = append(pictures, drawLemma(l, len(p.induction.Order))+lemmaConditions(l, p.induction.Moduli))
	}
	return pictures
}

func drawLemma(l claim.Lemma, heaps int) string {
	const widest = 36
	plane := func(v claim.Vector) [2]int { return [2]int(append(slices.Clone(v), 0)) }
	marks := map[[2]int]byte{}
	var lo, hi [2]int
	for i, offset := range slices.Concat(l.P, l.N) {
		at := plane(offset)
		marks[at] = '.'
		if i < len(l.P) {
			marks[at] = '#'
		}
		for j, n := range at {
			lo[j], hi[j] = min(lo[j], n), max(hi[j], n)
		}
	}
	if heaps > 2 || max(hi[0]-lo[0], hi[1]-lo[1]) > widest {
		return fmt.Sprintf("P at offsets %v and not P at offsets %v\n", l.P, l.N)
	}
	var text strings.Builder
	for y := hi[1]; y >= lo[1]; y-- {
		line := []byte(strings.Repeat(" ?", hi[0]-lo[0]+1) + " ")
		for x := lo[0]; x <= hi[0]; x++ {
			if mark, fixed := marks[[2]int{x, y}]; fixed {
				line[2*(x-lo[0])+1] = mark
			}
		}
		if y == 0 {
			line[-2*lo[0]], line[2-2*lo[0]] = '[', ']'
		}
		text.WriteString(strings.TrimRight(string(line), " ") + "\n")
	}
	return text.String()
}

func lemmaConditions(l claim.Lemma, moduli claim.Vector) string {
	var conditions []string
	for _, f := range l.AtLeast {
		conditions = append(conditions, fmt.Sprintf("heap %d ≥ %d", f[0]+1, f[1]))
	}
	for _, f := range l.Below {
		conditions = append(conditions, fmt.Sprintf("heap %d < %d", f[0]+1, f[1]))
	}
	for j, modulus := range moduli {
		var allowed claim.Vector
		for r := range modulus {
			if !slices.ContainsFunc(l.NotResidue, func(f claim.Vector) bool { return f[0] == j && f[1] == r }) {
				allowed = append(allowed, r)
			}
		}
		if len(allowed) < modulus {
			conditions = append(conditions, fmt.Sprintf("heap %d mod %d in %v", j+1, modulus, allowed))
		}
	}
	if len(conditions) == 0 {
		return ""
	}
	return "where the anchor has " + strings.Join(conditions, ", ") + "\n"
}
