package typeset

import (
	"slices"
	"strings"
)

// tallestDisplay is in rows. A display cannot break across pages.
const tallestDisplay = 16

// Display sets plain mathematics apart, and ends it with some punctuation.
func (t *Theorem) Display(plain, end string) {
	if width(plain) <= lineWidth {
		t.Line(`\[ %s%s \]`, Math(plain), end)
		return
	}
	t.Line("\\begin{center}\n%s%s\n\\end{center}", Inline(plain), end)
}

// Equations displays several, one below the other.
func (t *Theorem) Equations(plain []string, end string) {
	var rows []string
	if len(plain) > tallestDisplay || slices.ContainsFunc(plain, func(row string) bool { return width(row) > lineWidth }) {
		for _, row := range plain {
			rows = append(rows, Inline(row))
		}
		t.Rows(rows, end)
		return
	}
	for _, row := range plain {
		rows = append(rows, strings.Replace(Math(row), " = ", " &= ", 1))
	}
	t.Line("\\begin{align*}\n%s%s\n\\end{align*}", strings.Join(rows, ", \\\\\n"), end)
}

// Rows sets lines of LaTeX apart, which may be of any length and number.
func (t *Theorem) Rows(rows []string, end string) {
	t.Line("\\begin{quote}\\raggedright\n%s%s\n\\end{quote}", strings.Join(rows, ";\n\n"), end)
}

// A Case is plain mathematics that holds under a condition, or with none, otherwise.
type Case struct{ Then, If string }

// Fit reports whether cases can be one display, after a left side such as "G(x,y) = ".
func Fit(left string, cases []Case) bool {
	const braceAndIf = 35 // points
	var then, condition float64
	for _, c := range cases {
		then, condition = max(then, width(c.Then)), max(condition, width(c.If))
	}
	return len(cases) <= tallestDisplay && width(left)+then+condition+braceAndIf <= lineWidth
}

// Cases displays them behind a brace if they fit, and else as rows.
func (t *Theorem) Cases(left string, cases []Case, end string) {
	fit := Fit(left, cases)
	var rows []string
	for _, c := range cases {
		switch {
		case fit && c.If == "":
			rows = append(rows, Math(c.Then)+` & \text{otherwise}`)
		case fit:
			rows = append(rows, Math(c.Then)+` & \text{if } `+Math(c.If))
		case c.If == "":
			rows = append(rows, Inline(left+c.Then)+" otherwise")
		default:
			rows = append(rows, Inline(left+c.Then)+" if "+Inline(c.If))
		}
	}
	if !fit {
		t.Rows(rows, end)
		return
	}
	t.Line("\\[ %s\\begin{cases}\n%s%s\n\\end{cases} \\]", Math(left), strings.Join(rows, ", \\\\\n"), end)
}
