package automata

import (
	"strings"

	"github.com/pequiv/pequiv/internal/method/typeset"
)

// printedStates is the most states in LaTeX: some pages, and well within TeX's memory.
const printedStates = 2000

// latex sets the table as running text, which breaks across lines and pages with no package.
func (t *theorem) latex() string {
	var doc typeset.Theorem
	doc.OpenFamily(t.posed())
	columns := t.columns()
	var digits []string
	for _, column := range columns {
		digits = append(digits, "$"+t.spell(column, "")+"$")
	}
	switch {
	case t.HasNimHeap():
		doc.Line(`Then a position has the Grundy value $v$ exactly if, with $v$ as a last heap, it has the output $\mathcal{P}$`)
		doc.Line("in the following automaton of $%d$ state(s).", len(t.Next))
	case t.hasValues():
		doc.Line("Then the Grundy value of every position is the output of the following automaton of $%d$ state(s).", len(t.Next))
	default:
		doc.Line("Then the outcome of every position is the output of the following automaton of $%d$ state(s).", len(t.Next))
	}
	numeration := strings.NewReplacer("->", `$\to$`, "...", `\dots`).Replace(t.numerationWords())
	doc.Line("It starts in state $0$, and reads the heaps in %s, a digit of each at a time and highest first.", numeration)
	doc.Line("Each state is listed with its output, and with its successors on the digits %s.", strings.Join(digits, ", "))
	doc.Line(`\begin{flushleft}\small`)
	for state := range min(len(t.Next), printedStates) {
		value := t.spellValue(state)
		if !t.hasValues() {
			value = `\mathcal{` + value + "}"
		}
		const unbroken = 16 // successors
		between := ",~"
		if len(columns) > unbroken {
			between = ", "
		}
		doc.Line(`$\mathbf{%d}/%s\colon$~%s;\quad`, state, value, strings.Join(t.successors(state, columns), between))
	}
	if len(t.Next) > printedStates {
		doc.Line(`\dots\ (the rest are listed in the certificate).`)
	}
	doc.Line(`\end{flushleft}`)
	return doc.Close()
}
