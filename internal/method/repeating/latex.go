package repeating

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/method/typeset"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// printedList is the most entries of a list in LaTeX: some pages, and well within TeX's memory.
const printedList = 2000

func (t *theorem) latex() string {
	var doc typeset.Theorem
	heaps := len(t.Game.Weights)
	if t.family != nil {
		doc.OpenSubtraction(t.family.Games[0])
	} else {
		doc.Open(t.Game)
	}
	subject := "a position $(x,y)$"
	if t.Cycle != nil {
		doc.Line("The sequence of %s has preperiod $%d$ and period $%d$.", typeset.Values(t.Game), t.Cycle.Start, t.Cycle.Period)
		subject = "a heap of $n$"
	}
	opening := "Then"
	if len(t.Statement.Seams)+len(t.Statement.Exceptions) > 0 {
		opening = "Apart from the exceptions below,"
	}
	if t.Game.Grundy {
		doc.Line("%s %s has the following Grundy value.", opening, subject)
	} else {
		doc.Line(`%s %s is a $\mathcal{P}$-position exactly in the following cases.`, opening, subject)
	}
	doc.Line(`\begin{enumerate}\raggedright`)
	for _, sector := range t.Statement.Sectors {
		doc.Line(`\item %s`, t.latexSector(sector, heaps))
	}
	doc.Line(`\end{enumerate}`)
	t.latexExceptions(&doc)
	return doc.Close()
}

func (t *theorem) latexSector(s claim.Sector, heaps int) string {
	var sides, forms, cases []string
	for _, side := range s.Sides {
		sides = append(sides, "$"+claim.Inequality(side, `\ge`, `\le`)+"$")
	}
	for _, form := range s.Forms {
		forms = append(forms, claim.Residue(form, heaps, `\bmod`))
	}
	residues := strings.Join(forms, `,\; `)
	if len(forms) > 1 {
		residues = "(" + residues + ")"
	}
	for _, r := range s.Residues {
		cases = append(cases, fmt.Sprintf(`%s if $%s \in \{$%s$\}$`, t.latexValue(r.Value), residues, latexList(r.At)))
	}
	if len(cases) == 0 {
		cases = append(cases, t.latexValue(s.Otherwise)+" throughout")
	} else if t.Game.Grundy {
		cases = append(cases, t.latexValue(s.Otherwise)+" otherwise")
	}
	text := strings.Join(cases, ";\n")
	if heaps == 1 {
		return text + "."
	}
	return fmt.Sprintf("Where %s, with periods $%v$ and $%v$:\n%s.", cmp.Or(strings.Join(sides, " and "), `$x, y \ge 0$`), s.Periods[0], s.Periods[1], text)
}

func (t *theorem) latexExceptions(doc *typeset.Theorem) {
	var items []string
	for _, e := range t.Statement.Exceptions {
		items = append(items, fmt.Sprintf("%s at %s.", t.latexValue(e.Value), latexList(e.At)))
	}
	for _, seam := range t.Statement.Seams {
		for _, starts := range seam.Starts {
			items = append(items, fmt.Sprintf(`%s at $z + k \cdot %v$, for all $k \ge 0$ and $z \in \{$%s$\}$.`,
				t.latexValue(starts.Value), seam.Step, latexList(starts.At)))
		}
	}
	if len(items) == 0 {
		return
	}
	doc.Line("The exceptions are these; where two apply, the first holds.")
	doc.Line(`\begin{itemize}\raggedright`)
	for _, item := range items {
		doc.Line(`\item %s`, item)
	}
	doc.Line(`\end{itemize}`)
}

func (t *theorem) latexValue(v int) string {
	if t.Game.Grundy {
		return fmt.Sprintf("$%d$", v)
	}
	return fmt.Sprintf(`$\mathcal{%s}$`, game.Value(v).Outcome())
}

func latexList(items []claim.Vector) string {
	text := typeset.List(items[:min(len(items), printedList)])
	if len(items) > printedList {
		text += fmt.Sprintf(`, \dots\ (%d in all, listed in the certificate)`, len(items))
	}
	return text
}
