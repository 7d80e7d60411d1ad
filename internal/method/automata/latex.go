package automata

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/internal/method/typeset"
	"github.com/pequiv/pequiv/internal/numeration"
)

const (
	// printedCells is the most successors in LaTeX: some pages, and well within TeX's memory.
	printedCells = 16000
	// A table cannot break, so a large one is set in blocks.
	blockRows  = 20
	blockWidth = 270 // points, for the successors
)

func (t *theorem) latex() string {
	var doc typeset.Theorem
	doc.OpenFamily(t.posed())
	system := strings.NewReplacer("->", `$\to$`, "...", `\dots`, "Dumont-", "Dumont--").Replace(t.numerationWords())
	if t.HasNimHeap() {
		doc.Line("Write the heaps, and then a number $v$, in %s, with leading zeros to make them equally long.", system)
	} else {
		doc.Line("Write the heaps in %s, with leading zeros to make them equally long.", system)
	}
	doc.Line("Let the automaton below start in state~$0$ and read one digit of each at a time, most significant first.")
	switch {
	case t.HasNimHeap():
		doc.Line(`Then the position has the Grundy value $v$ if and only if the last state has the output~$\mathcal{P}$.`)
	case t.hasValues():
		doc.Line("Then the Grundy value of the position is the output of the last state.")
	default:
		doc.Line("Then the outcome of the position is the output of the last state.")
	}
	if !t.grid.Uniform() {
		doc.Line("A dash marks digits that cannot occur.")
	}
	t.setTable(&doc)
	return doc.Close()
}

func (t *theorem) setTable(doc *typeset.Theorem) {
	const digitWidth, gap = 5, 8 // points
	columns := t.columns()
	states := min(len(t.Next), max(1, printedCells/len(columns)))
	perBlock := blockWidth / (digitWidth*t.cellWidth(columns) + gap)
	blocks := (len(columns)-1)/perBlock + 1
	doc.Line(`\begin{center}\upshape\small\setlength{\tabcolsep}{4pt}\setlength{\lineskip}{1em}`)
	for first := 0; first < states; first += blockRows {
		for some := range slices.Chunk(columns, (len(columns)-1)/blocks+1) {
			t.setBlock(doc, first, min(first+blockRows, states), some)
		}
	}
	doc.Line(`\end{center}`)
	if states < len(t.Next) {
		doc.Line(`All $%d$ states are printed by \texttt{pequiv solve -{}-all}.`, len(t.Next))
	}
}

// setBlock sets the states from first up to end, with their successors on some columns.
func (t *theorem) setBlock(doc *typeset.Theorem, first, end int, columns []numeration.Part) {
	head := []string{"state", "output"}
	for _, column := range columns {
		head = append(head, t.spell(column, ""))
	}
	doc.Line(`\begin{tabular}[t]{rc|%s}`, strings.Repeat("r", len(columns)))
	doc.Line(`%s \\ \hline`, strings.Join(head, " & "))
	for state := first; state < end; state++ {
		value := t.spellValue(state)
		if !t.hasValues() {
			value = fmt.Sprintf(`$\mathcal{%s}$`, value)
		}
		next := strings.Join(t.successors(state, columns), " & ")
		doc.Line(`%d & %s & %s \\`, state, value, strings.ReplaceAll(next, "-", "--"))
	}
	doc.Line(`\end{tabular}\quad`)
}
