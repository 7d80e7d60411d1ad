package automata

import (
	"strconv"
	"strings"

	"github.com/pequiv/pequiv/internal/method/typeset"
)

// printedStates is the most states in LaTeX: some pages, and well within TeX's memory.
const printedStates = 2000

// latex sets the table as running text, which breaks across lines and pages with no package.
func (t *theorem) latex() string {
	var doc typeset.Theorem
	doc.Open(t.game)
	noun := "outcome"
	if t.game.Grundy {
		noun = "Grundy value"
	}
	var letters []string
	for _, letter := range t.letters() {
		letters = append(letters, "$"+t.digits(letter, "")+"$")
	}
	doc.Line("Then the %s of every position is the output of the following automaton of $%d$ state(s).", noun, len(t.Next))
	doc.Line("It starts in state $0$, and reads the heaps in base $2$, a digit of each at a time and highest first.")
	doc.Line("Each state is listed with its output, and with its successors on the digits %s.", strings.Join(letters, ", "))
	doc.Line(`\begin{flushleft}\small`)
	for state, next := range t.Next[:min(len(t.Next), printedStates)] {
		value := t.spellValue(state)
		if !t.game.Grundy {
			value = `\mathcal{` + value + "}"
		}
		var successors []string
		for _, letter := range t.letters() {
			successors = append(successors, strconv.Itoa(next[letter]))
		}
		doc.Line(`$\mathbf{%d}/%s\colon$~%s;\quad`, state, value, strings.Join(successors, ",~"))
	}
	if len(t.Next) > printedStates {
		doc.Line(`\dots\ (the rest are listed in the certificate).`)
	}
	doc.Line(`\end{flushleft}`)
	return doc.Close()
}
