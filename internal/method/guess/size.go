package guess

import (
	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// NoLonger reports whether a formula names no more heaps and numbers than a statement by a period or by sectors.
func NoLonger(f expr.Formula, s *claim.Statement) bool {
	size := conditionSize(f.Condition)
	if f.Grundy {
		size = termSize(f.Term)
	}
	return size <= statementSize(s)
}

func termSize(t expr.Term) (size int) {
	for _, arg := range t.Args {
		size += termSize(arg)
	}
	return max(size, 1)
}

func conditionSize(c expr.Condition) (size int) {
	if c.Relation != expr.And && c.Relation != expr.Or {
		return termSize(c.Left) + termSize(c.Right)
	}
	for _, part := range c.Parts {
		size += conditionSize(part)
	}
	return size
}

func statementSize(s *claim.Statement) int {
	size := listSize(s.Exceptions)
	for _, sector := range s.Sectors {
		size += formsSize(sector.Sides) + formsSize(sector.Forms) + residuesSize(sector.Residues)
	}
	for _, seam := range s.Seams {
		size += len(seam.Step) + listSize(seam.Starts)
	}
	return size
}

// formsSize is for forms (a,b,c) that say something of ax + by and c.
func formsSize(forms []claim.Vector) (size int) {
	for _, f := range forms {
		size++
		for _, c := range f[:2] {
			size += min(c*c, 2) // nothing, a heap, or a number and a heap
		}
	}
	return size
}

// residuesSize takes a run of single residues for its two ends.
func residuesSize(lists []claim.Valued) int {
	size := listSize(lists)
	for _, list := range lists {
		for i := 2; i < len(list.At) && len(list.At[i]) == 1; i++ {
			if list.At[i][0]-list.At[i-2][0] == 2 {
				size--
			}
		}
	}
	return size
}

// listSize also counts the values other than P.
func listSize(lists []claim.Valued) (size int) {
	for _, list := range lists {
		size += min(list.Value, 1) + len(list.At)*len(list.At[0])
	}
	return size
}
