package repeating

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/internal/method/typeset"
)

// fewPrinted exceptions are listed in LaTeX even if they outnumber the rule.
const fewPrinted = 60

const pPosition = `a $\mathcal{P}$-position`

func (w *wording) latex() string {
	doc := &typeset.Theorem{}
	if w.family != nil {
		doc.OpenSubtraction(w.family.Games[0])
	} else {
		doc.Open(w.Game)
	}
	if w.Cycle != nil {
		w.setOneHeap(doc)
	} else {
		w.setSectors(doc)
		w.setExceptions(doc)
	}
	if w.Cut {
		doc.Line(`The full lists are printed by \texttt{pequiv solve -{}-all}.`)
	}
	return doc.Close()
}

func (w *wording) setOneHeap(doc *typeset.Theorem) {
	s := w.sequence()
	cycle := fmt.Sprintf("preperiod~$%d$ and period~$%d$", w.Cycle.Start, w.Cycle.Period)
	if formula := s.Formula(); formula != "" {
		doc.Line("Then a heap of $n$ has the Grundy value")
		doc.Display(formula, ".")
		return
	}
	if w.Game.Grundy {
		doc.Line(`Then the nim-sequence $\mathcal{G}(0), \mathcal{G}(1), \dots$ has %s. It is`, cycle)
		doc.Sequence(&w.Lister, s)
		return
	}
	cases := w.PHeaps(s)
	if len(cases) == 0 {
		doc.Line("Then no heap is %s.", pPosition)
		return
	}
	doc.Line("Then the outcomes have %s, and a heap of $n$ is %s if and only if", cycle, pPosition)
	doc.Display(strings.Join(cases, ", or "), ".")
}

func (w *wording) setSectors(doc *typeset.Theorem) {
	if w.upper != nil {
		doc.Line(`By symmetry, let $x \le y$.`)
	}
	then := "Then"
	if w.hasExceptions() {
		then = "Then, apart from the exceptions below,"
	}
	if w.Game.Grundy {
		w.setValues(doc, then)
	} else {
		w.setOutcomes(doc, then)
	}
}

func (w *wording) setOutcomes(doc *typeset.Theorem, then string) {
	cases := w.pCases()
	whole := func(c typeset.Case) bool { return c.Then == "" }
	switch {
	case len(cases) == 0:
		doc.Line("%s no position is %s.", then, pPosition)
	case len(cases) == 1 && both(cases[0]) == "":
		doc.Line("%s every position is %s.", then, pPosition)
	case len(cases) == 1:
		doc.Line("%s $(x,y)$ is %s if and only if", then, pPosition)
		doc.Display(both(cases[0]), ".")
	case len(cases) == len(w.said.Sectors) && typeset.Fit("", cases) && !slices.ContainsFunc(cases, whole):
		doc.Line("%s $(x,y)$ is %s if and only if", then, pPosition)
		doc.Cases("", cases, ".")
	default:
		doc.Line("%s $(x,y)$ is %s if and only if one of the following holds:", then, pPosition)
		var items []string
		for _, c := range cases {
			items = append(items, typeset.Inline(both(c)))
		}
		doc.Line("\\begin{enumerate}\\raggedright\n\\item %s.\n\\end{enumerate}", strings.Join(items, ";\n\\item "))
	}
}

func (w *wording) setValues(doc *typeset.Theorem, then string) {
	const left = "G(x,y) = "
	several := len(w.said.Sectors) > 1
	if several {
		doc.Line("%s the Grundy value of $(x,y)$ is as follows.", then)
	} else {
		doc.Line("%s the Grundy value of $(x,y)$ is", then)
	}
	for _, s := range w.said.Sectors {
		if several {
			doc.Line("Where %s,", typeset.Inline(region(s)))
		}
		if cases := w.grundyCases(s); len(cases) == 1 {
			doc.Display(left+cases[0].Then, ".")
		} else {
			doc.Cases(left, cases, ".")
		}
	}
}

func (w *wording) setExceptions(doc *typeset.Theorem) {
	e := w.exceptions(fewPrinted)
	if e.halfLines != nil {
		doc.Line(`The exceptions on half-lines are, for all $k \ge 0$,`)
		w.setLists(doc, e.halfLines)
	}
	if e.strips != nil {
		doc.Line("The exceptions on half-lines lie in strips:")
		var rows []string
		for _, strip := range e.strips {
			rows = append(rows, fmt.Sprintf("$%d$ in steps of $%v$, with %s", strip.count, strip.step, typeset.Inline(strip.within)))
		}
		doc.Rows(rows, ".")
	}
	if e.single != nil {
		doc.Line("The single exceptions%s are", map[bool]string{true: ", which override all else,"}[len(w.said.Seams) > 0])
		w.setLists(doc, e.single)
	}
	if e.corner != nil {
		doc.Line("There are $%d$ single exceptions, all with %s.", e.corner.count, typeset.Inline(e.corner.within))
	}
}

func (w *wording) setLists(doc *typeset.Theorem, lists []valued) {
	var rows []string
	for _, list := range lists {
		value := fmt.Sprintf(`$\mathcal{%s}$`, w.value(list.value))
		if w.Game.Grundy {
			value = fmt.Sprintf(`$\mathcal{G} = %d$`, list.value)
		}
		rows = append(rows, value+" at "+typeset.Inline(list.at))
	}
	doc.Rows(rows, ".")
}
