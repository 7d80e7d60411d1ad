package typeset

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// FormulaInWords states a formula as a sentence, with one alternative a line.
func FormulaInWords(f expr.Formula) string {
	subject := "A position (" + strings.Join(f.Heaps, ",") + ")"
	if len(f.Heaps) == 1 {
		subject = "A heap of " + f.Heaps[0]
	}
	if f.Grundy {
		return sentence(subject+" has the Grundy value", f.String())
	}
	alternatives := f.Condition.Split(expr.Or)
	switch {
	case len(alternatives) == 0:
		return "No position is P.\n"
	case len(f.Condition.Split(expr.And)) == 0:
		return "Every position is P.\n"
	case len(alternatives) == 1:
		return sentence(subject+" is P exactly if", f.String())
	}
	return subject + " is P exactly if\n     " + strings.Join(f.Condition.Alternatives(), "\n  or ") + ".\n"
}

func sentence(opening, formula string) string {
	if len(opening)+len(formula) < expr.LineLength {
		return opening + " " + formula + ".\n"
	}
	return opening + "\n  " + formula + ".\n"
}

// FormulaTheorem is the document for a claim, whose formula is f.
func FormulaTheorem(c *claim.Formula, f expr.Formula) string {
	var t Theorem
	switch {
	case c.Automatic != nil:
		t.OpenFamily(c.Automatic.Games[0])
	case c.Periodic != nil:
		t.OpenSubtraction(c.Periodic.Games[0])
	default:
		t.Open(c.ClosedForm.Game)
	}
	t.formula(f)
	return t.Close()
}

// subjectOf names a position by the variables of a formula.
func subjectOf(f expr.Formula) (subject, position string) {
	var heaps []string
	for _, name := range f.Heaps {
		heaps = append(heaps, Variable(name))
	}
	position = "(" + strings.Join(heaps, ",") + ")"
	if len(heaps) == 1 {
		return "a heap of $" + heaps[0] + "$ matches", position
	}
	return "the position $" + position + "$", position
}

func (t *Theorem) until(f expr.Formula) {
	subject, _ := subjectOf(f)
	t.Line("There is no move from %s if", subject)
	t.alternatives(f.Condition.Split(expr.Or), lastMark(f))
	t.definePhi(f)
}

func (t *Theorem) formula(f expr.Formula) {
	subject, position := subjectOf(f)
	alternatives := f.Condition.Split(expr.Or)
	switch {
	case f.Grundy:
		t.Line("Then the Grundy value of %s is", subject)
		t.Line(`\[ \mathcal{G}%s = %s%s \]`, position, term(f.Term), lastMark(f))
	case len(alternatives) == 0:
		t.Line(`Then there is no $\mathcal{P}$-position.`)
	case len(f.Condition.Split(expr.And)) == 0:
		t.Line(`Then every position is a $\mathcal{P}$-position.`)
	default:
		t.Line(`Then %s is a $\mathcal{P}$-position if and only if`, subject)
		t.alternatives(alternatives, lastMark(f))
	}
	t.definePhi(f)
}

func (t *Theorem) definePhi(f expr.Formula) {
	if f.Has(isPhi) {
		t.Line(`where $\varphi = (1+\sqrt{5})/2$.`)
	}
}

func isPhi(t expr.Term) bool { return t.Op == expr.Phi }

func lastMark(f expr.Formula) string {
	if f.Has(isPhi) {
		return ","
	}
	return "."
}

// alternatives displays each on a line if all fit, and else lists them as text that can break.
func (t *Theorem) alternatives(all []expr.Condition, end string) {
	fit := !slices.ContainsFunc(all, isTooWide)
	if !fit && len(all) == 1 {
		var rows []string
		for _, part := range all[0].Split(expr.And) {
			rows = append(rows, asPart(part, inDisplay))
		}
		t.Line("\\begin{gather*}\n%s%s\n\\end{gather*}", strings.Join(rows, " \\quad\\text{and} \\\\\n"), end)
		return
	}
	var rows []string
	for _, c := range all {
		if fit {
			rows = append(rows, condition(c, inDisplay))
		} else {
			rows = append(rows, `\item $`+condition(c, inText)+"$")
		}
	}
	switch {
	case !fit:
		t.Line("\\begin{itemize}\\raggedright\n%s%s\n\\end{itemize}", strings.Join(rows, "; or\n"), end)
	case len(rows) == 1:
		t.Line(`\[ %s%s \]`, rows[0], end)
	default:
		t.Line("\\[ \\begin{cases}\n%s%s\n\\end{cases} \\]", strings.Join(rows, ", & \\text{or} \\\\\n"), end)
	}
}

func isTooWide(c expr.Condition) bool {
	const braceAndOr, perCongruence = 35, 15 // points
	plain := strings.NewReplacer("*", "", "<=", "≤", ">=", "≥", "<", "≤", ">", "≥", "!=", "=").Replace(c.Written())
	return width(plain)+braceAndOr+perCongruence*float64(strings.Count(plain, "mod")) > lineWidth
}

var relations = map[string]string{"<=": `\le`, ">=": `\ge`, "<": "<", ">": ">", "=": "=", "!=": `\ne`}

// The formats of "and" and "or".
const (
	inDisplay = ` \text{ %s } `
	inText    = "$ %s\n$"
)

func asPart(c expr.Condition, joint string) string {
	if len(c.Parts) > 1 {
		return `\bigl(` + condition(c, joint) + `\bigr)`
	}
	return condition(c, joint)
}

func condition(c expr.Condition, joint string) string {
	switch c.Relation {
	case expr.And, expr.Or:
		var parts []string
		for _, part := range c.Parts {
			parts = append(parts, asPart(part, joint))
		}
		return strings.Join(parts, fmt.Sprintf(joint, map[expr.Relation]string{expr.And: "and", expr.Or: "or"}[c.Relation]))
	case expr.Not:
		return `\neg\bigl(` + condition(c.Parts[0], joint) + `\bigr)`
	case expr.IsPrime:
		return term(c.Left) + ` \text{ is prime}`
	default:
	}
	c = asCongruence(c)
	left, sign, right := c.Sides()
	if c.Modulus > 0 {
		return fmt.Sprintf(`%s %s %s \pmod{%d}`, term(left), map[string]string{"=": `\equiv`, "!=": `\not\equiv`}[sign], term(right), c.Modulus)
	}
	return term(left) + " " + relations[sign] + " " + term(right)
}

// asCongruence turns x mod 3 = 1 into x ≡ 1 (mod 3), and leaves any other condition as it is.
func asCongruence(c expr.Condition) expr.Condition {
	relation, can := map[expr.Relation]expr.Relation{expr.Equal: expr.Congruent, expr.Unequal: expr.Incongruent}[c.Relation]
	if !can || c.Left.Op != expr.Mod || c.Left.Args[1].Op != expr.Number || c.Right.Op != expr.Number || c.Right.N >= c.Left.Args[1].N {
		return c
	}
	return expr.Condition{Relation: relation, Left: c.Left.Args[0], Right: c.Right, Modulus: c.Left.Args[1].N}
}

// term sets the operations that a proved formula can have.
func term(t expr.Term) string {
	switch t.Op {
	case expr.Number:
		return strconv.Itoa(t.N)
	case expr.Variable:
		return Variable(t.Name)
	case expr.Phi:
		return `\varphi`
	case expr.Add:
		return summand(t.Args[0]) + " + " + summand(t.Args[1])
	case expr.Subtract:
		return summand(t.Args[0]) + " - " + factor(t.Args[1])
	case expr.Negate:
		return "-" + factor(t.Args[0])
	case expr.Multiply:
		return product(factor(t.Args[0]), factor(t.Args[1]))
	case expr.Divide:
		return `\frac{` + term(t.Args[0]) + "}{" + term(t.Args[1]) + "}"
	case expr.Div:
		return `\lfloor ` + factor(t.Args[0]) + "/" + factor(t.Args[1], expr.Multiply) + ` \rfloor`
	case expr.Mod:
		return factor(t.Args[0], expr.Multiply) + ` \bmod ` + factor(t.Args[1], expr.Multiply)
	case expr.Xor:
		if t.Args[0].Op == expr.Xor {
			return term(t.Args[0]) + ` \oplus ` + factor(t.Args[1])
		}
		return factor(t.Args[0]) + ` \oplus ` + factor(t.Args[1])
	case expr.Abs:
		return `\lvert ` + term(t.Args[0]) + ` \rvert`
	case expr.Floor:
		return `\left\lfloor ` + term(t.Args[0]) + ` \right\rfloor`
	case expr.Sqrt:
		return `\sqrt{` + term(t.Args[0]) + "}"
	case expr.Min, expr.Max:
		var args []string
		for _, arg := range t.Args {
			args = append(args, term(arg))
		}
		return map[expr.Op]string{expr.Min: `\min(`, expr.Max: `\max(`}[t.Op] + strings.Join(args, ",") + ")"
	default:
		return `\texttt{\detokenize{` + t.Written() + "}}"
	}
}

// product has a dot only where two numbers would run together.
func product(left, right string) string {
	if right[0] >= '0' && right[0] <= '9' {
		return left + ` \cdot ` + right
	}
	if strings.HasSuffix(left, `\varphi`) {
		return left + " " + right
	}
	return left + right
}

func summand(t expr.Term) string {
	if t.Op == expr.Add || t.Op == expr.Subtract {
		return term(t)
	}
	return factor(t)
}

// factor puts brackets round what binds less than a product, and round some more operations.
func factor(t expr.Term, more ...expr.Op) string {
	if slices.Contains(append(more, expr.Add, expr.Subtract, expr.Negate, expr.Mod, expr.Xor), t.Op) {
		return "(" + term(t) + ")"
	}
	return term(t)
}
