package search

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// LemmaPictures draws each lemma: a pattern that occurs nowhere. Its anchor is
// in brackets, # is P, . is N or off the board, and ? is either. A letter
// is a cell whose Grundy value matters, as a line below says. A pattern that
// fits no small picture is listed as offsets.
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
	mark := func(offset claim.Vector, symbol byte) {
		at := plane(offset)
		marks[at] = symbol
		for j, n := range at {
			lo[j] = min(lo[j], n)
			hi[j] = max(hi[j], n)
		}
	}
	for _, offset := range l.P {
		mark(offset, '#')
	}
	for _, offset := range l.N {
		mark(offset, '.')
	}
	valued := valuedCells(l)
	for i, cell := range valued {
		mark(cell.offset, letters[i%len(letters)])
	}
	if heaps > 2 || max(hi[0]-lo[0], hi[1]-lo[1]) > widest || len(valued) > len(letters) {
		return listLemma(l, valued)
	}
	var text strings.Builder
	for y := hi[1]; y >= lo[1]; y-- {
		line := []byte(strings.Repeat(" ?", hi[0]-lo[0]+1) + " ")
		for x := lo[0]; x <= hi[0]; x++ {
			if symbol, fixed := marks[[2]int{x, y}]; fixed {
				line[2*(x-lo[0])+1] = symbol
			}
		}
		if y == 0 {
			line[-2*lo[0]], line[2-2*lo[0]] = '[', ']'
		}
		text.WriteString(strings.TrimRight(string(line), " ") + "\n")
	}
	for i, cell := range valued {
		fmt.Fprintf(&text, "%c %s\n", letters[i], cell.words)
	}
	return text.String()
}

func listLemma(l claim.Lemma, valued []valuedCell) string {
	isValued := func(offset claim.Vector) bool {
		return slices.ContainsFunc(valued, func(c valuedCell) bool { return slices.Equal(c.offset, offset) })
	}
	p := slices.DeleteFunc(slices.Clone(l.P), isValued)
	n := slices.DeleteFunc(slices.Clone(l.N), isValued)
	var text strings.Builder
	if len(p)+len(n) > 0 || len(valued) == 0 {
		fmt.Fprintf(&text, "P at offsets %v and not P at offsets %v\n", p, n)
	}
	for _, cell := range valued {
		fmt.Fprintf(&text, "offset %v %s\n", cell.offset, cell.words)
	}
	return text.String()
}

const letters = "abcdefghijklmnopqrstuvwxyz"

// A valuedCell is what a lemma asks of one cell's Grundy value.
type valuedCell struct {
	offset claim.Vector
	words  string
}

func valuedCells(l claim.Lemma) (cells []valuedCell) {
	for _, v := range slices.Concat(l.Has, l.Lacks) {
		same := func(offset claim.Vector) bool { return slices.Equal(offset, v.Offset) }
		if slices.ContainsFunc(cells, func(c valuedCell) bool { return same(c.offset) }) {
			continue
		}
		var words []string
		if has := valuesAt(same, l.P, l.Has); has != "" {
			words = append(words, "has Grundy value "+has)
		}
		if lacks := valuesAt(same, l.N, l.Lacks); lacks != "" {
			words = append(words, "does not have Grundy value "+lacks)
		}
		cells = append(cells, valuedCell{v.Offset, strings.Join(words, " and ")})
	}
	return cells
}

// valuesAt lists the values that are named for one offset.
func valuesAt(same func(claim.Vector) bool, zeros []claim.Vector, others []claim.ValueAt) string {
	var values []string
	if slices.ContainsFunc(zeros, same) {
		values = append(values, "0")
	}
	for _, v := range others {
		if same(v.Offset) {
			values = append(values, fmt.Sprint(v.Value))
		}
	}
	slices.Sort(values)
	return strings.Join(values, " or ")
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
