package runs

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/internal/method/typeset"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

func (t *Theorem) latex() string {
	name := typeset.Variable(t.name)
	var doc typeset.Theorem
	doc.OpenParametric(t.Game, name)
	doc.Line(`A power of a word is so many copies of it, and the power $\infty$ repeats it for ever.`)
	doc.Line(`The %s of the heaps $0, 1, 2, \ldots$ are as follows,`, typeset.Values(claim.Game{Grundy: t.Game.Grundy}))
	doc.Line(`and each preperiod and period is the least.`)
	doc.Line(`\begin{itemize}\raggedright`)
	signs := strings.NewReplacer("≡", `\equiv`, "≥", `\ge`, "(mod ", `\pmod{`, "), ", `}$ and $`)
	for _, c := range t.Cases {
		doc.Line(`\item If $%s$, the preperiod is $%s$, the period is $%s$, and the sequence is`,
			signs.Replace(c.Condition(name)), c.Preperiod.In(name), c.Period.In(name))
		doc.Line(`$%s\bigl(%s\bigr)^\infty$.`, t.latexRuns(c.Prefix, name), t.latexRuns(c.Cycle, name))
	}
	doc.Line(`\end{itemize}`)
	return doc.Close()
}

func (t *Theorem) latexRuns(runs []claim.Run, name string) string {
	const unbroken = 12 // letters
	var parts []string
	for _, r := range runs {
		var pieces []string
		for piece := range slices.Chunk(r.Word, unbroken) {
			pieces = append(pieces, `\mathsf{`+t.Game.Letters(piece)+`}`)
		}
		text := strings.Join(pieces, "\\allowbreak\n")
		if times := r.Times(name); times != "1" {
			if len(r.Word) > 1 {
				text = "(" + text + ")"
			}
			text += "^{" + times + "}"
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, "\\,\\allowbreak\n")
}

func (t *Theorem) python() string {
	values := claim.Game{Grundy: t.Game.Grundy}
	var text strings.Builder
	fmt.Fprintf(&text, pythonHead, typeset.Values(values), t.Game.In("n"), t.Game.From)
	for _, c := range t.Cases {
		fmt.Fprintf(&text, "    (%d, %d, %s, %s),\n", c.First, c.Modulus, pythonRuns(c.Prefix), pythonRuns(c.Cycle))
	}
	text.WriteString(pythonIsP)
	if t.Game.Grundy {
		text.WriteString(pythonGrundy)
	}
	return text.String()
}

func pythonRuns(runs []claim.Run) string {
	var items []string
	for _, r := range runs {
		items = append(items, fmt.Sprintf("([%s], %d, %d)", strings.Trim(r.Word.String(), "()"), r.Length.Slope, r.Length.Offset))
	}
	return "[" + strings.Join(items, ", ") + "]"
}

const pythonHead = `"""The %s of %s, proved by pequiv for every heap x and every n >= %d."""

_FROM = %[3]d

# A case is (first, modulus, prefix, cycle), for n = first + k*modulus with k >= 0.
# A run (word, a, b) repeats its word for a*n + b heaps.
_CASES = [
`

const pythonIsP = `]


def _case(n):
    for first, modulus, prefix, cycle in _CASES:
        if n == first or (modulus and n > first and (n - first) % modulus == 0):
            return prefix, cycle
    raise ValueError(f"the theorem is for n >= {_FROM}")


def _value(x, n):
    if x < 0:
        raise ValueError("a heap cannot be negative")
    runs, cycle = _case(n)
    preperiod = sum(a * n + b for _, a, b in runs)
    if x >= preperiod:
        runs, x = cycle, (x - preperiod) % sum(a * n + b for _, a, b in cycle)
    for word, a, b in runs:
        if x < a * n + b:
            return word[x % len(word)]
        x -= a * n + b


def is_p(x, n):
    """Whether the player to move from a heap of x loses."""
    return _value(x, n) == 0
`

const pythonGrundy = `

def grundy(x, n):
    """The Grundy value of a heap of x."""
    return _value(x, n)
`
