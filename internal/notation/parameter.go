package notation

// A game with parameters is read once, into a template. An entry that has a
// parameter is kept as a formula, and stands among the entries as 1 or -1, by the
// sign that it is written with. So the brackets and the signs are settled before
// any value is known, and mean the same for all values.

import (
	"slices"
	"strings"
	"unicode"

	"github.com/pequiv/pequiv/internal/expr"
)

// parameters is what the parser knows of them.
type parameters struct {
	declared []string
	given    []int // their values; nil while a template is read
	used     []string

	formulas     map[int]expr.Term // by the entry that each stands for
	progressions []openProgression
	asMoves      string      // see Template
	moduli       []expr.Term // with parameters, in the set-builder that is being read
}

func (p *parser) readsTemplate() bool { return p.declared != nil && p.given == nil }

// valued puts a parameter's value in its place, once that is known.
func (p *parser) valued(t expr.Term) expr.Term {
	if p.choosing {
		p.used = t.Variables(p.used)
	}
	if i := slices.Index(p.declared, t.Name); i >= 0 && p.given != nil {
		return expr.Constant(p.given[i])
	}
	return t
}

// A freeName is the refusal of a name that is no parameter, but could be.
type freeName struct {
	error
	name string
}

// FreeName lets a command say how to declare it.
func (f freeName) FreeName() string { return f.name }

func (p *parser) refuseFree(at int, name string) {
	p.check(freeName{p.faultAt(at, "declare it, or put a number in its place", "%s is not among the parameters", name), name})
}

// noteUse records which of some names are parameters, and returns the others.
func (p *parser) noteUse(names []string) (others []string) {
	others = lacking(names, p.declared)
	p.used = append(p.used, lacking(lacking(names, others), p.used)...)
	return others
}

func (t token) endsFormulaEntry() bool {
	return t.endsLine() || t.closes() || t.kind == ',' || t.kind == ';' || t.kind == dots || t.kind == ':' || t.kind == arrow ||
		t.kind == setSign || t.isOneOf("or", "and", "to")
}

// atFormulaEntry reports whether an entry with letters comes next in a template.
func (p *parser) atFormulaEntry() bool {
	if !p.readsTemplate() || p.tok.opens() && (p.tok.kind != '(' || p.depth == 0 || p.atTuple()) {
		return false
	}
	for t, depth := p.tok, 0; t.kind != end && (depth > 0 || !t.endsFormulaEntry()); t = p.after(t) {
		switch {
		case t.opens():
			depth++
		case t.closes():
			depth--
		case (t.kind == word || t.kind == raised) && strings.ContainsFunc(t.text, unicode.IsLetter):
			return true
		}
	}
	return false
}

// formulaEntry reads 4n+2, or a target such as x-n.
func (p *parser) formulaEntry() {
	first := p.tok
	t := p.formula(inCondition)
	p.checkSpacing(first)
	if heap, change := splitTarget(t); !p.subtract && isAxis(heap) && !slices.Contains(p.declared, heap) {
		p.pendingNames = append(p.pendingNames, heap)
		t = change
	}
	if free := p.noteUse(t.Variables(nil)); len(free) > 0 {
		p.refuseFree(first.at, free[0])
	}
	if n, err := t.At(expr.Point{}); err == nil && -MaxEntry <= n && n <= MaxEntry {
		p.add(n, first.at)
		return
	}
	if p.formulas == nil {
		p.formulas = map[int]expr.Term{}
	}
	p.formulas[len(p.entries)] = t
	p.add(writtenSign(t), first.at)
}

// checkSpacing refuses (1 n) and (-1 -n), which may be one entry or two.
func (p *parser) checkSpacing(first token) {
	const fix = "put commas between entries, and write a formula as in 4n+2"
	for t := p.after(first); t.at < p.tok.at; t = p.after(t) {
		if t.isSign() && t.gap != tight && p.after(t).gap == tight {
			p.fail(t.at, fix, "it is ambiguous whether %q is one entry or two", p.quote(first.at, p.tok.at))
		}
	}
	if !p.tok.endsFormulaEntry() && !p.tok.isOneOf(counterNouns...) {
		p.outOfPlace(fix)
	}
}

// writtenSign is -1 for a formula that starts with a minus, and else 1.
func writtenSign(t expr.Term) int {
	switch t.Op {
	case expr.Negate:
		return -1
	case expr.Add, expr.Subtract, expr.Multiply, expr.Divide, expr.Div:
		return writtenSign(t.Args[0])
	default:
		return 1
	}
}

func (p *parser) hasFormulaFrom(start int) bool {
	for i := range p.formulas {
		if i >= start {
			return true
		}
	}
	return false
}

// needNumbers keeps a rule that knows nothing of parameters from using the 1 that stands for a formula.
func (p *parser) needNumbers(start int) {
	if p.hasFormulaFrom(start) {
		p.fail(p.tok.at, "write a range as in {1..n} or {1,3,…,2n+1}", "a parameter cannot stand in this kind of range")
	}
}

// formulaAt is the entry at an index, as a formula.
func (p *parser) formulaAt(i int) expr.Term {
	if t, is := p.formulas[i]; is {
		return t
	}
	return expr.Constant(p.entries[i])
}
