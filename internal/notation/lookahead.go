package notation

// These rules only look ahead, so that no family is ever taken for a title or
// for a list of moves.

import (
	"slices"
	"strings"
	"unicode"
)

// atFamily reports whether a set comes next that is more than a list.
func (p *parser) atFamily() bool {
	t := p.tok
	for i := 0; i < maxNesting && t.kind == '('; i++ {
		t = p.after(t)
	}
	if p.atNamedSet(t) || p.atSetBuilder(t) {
		return true
	}
	// This spares a long list of plain moves a second reading.
	const ofOperators = `\Uu∪∖xo`
	if t.kind != '{' && t.kind != '[' || !strings.ContainsAny(p.text[t.at:], ofOperators) {
		return false
	}
	last := t
	for inner := range p.bracket(t) {
		last = inner
	}
	op, _ := p.operatorAt(p.after(last))
	return op != noOperator
}

// atSetBuilder reports whether t opens a pattern and its conditions, as in
// {k^2 : k>=1} and [k*k for k in …].
func (p *parser) atSetBuilder(open token) bool {
	if _, found := p.generatorAt(open); found {
		return true
	}
	if open.kind != '{' && open.kind != '[' {
		return false
	}
	count := 0
	variable := false
	for t, depth := range p.bracket(open) {
		if depth == 1 && variable && t.endsPatterns() {
			return true
		}
		variable = variable || t.kind == word && !p.isFunction(t) || t.kind == raised && strings.ContainsFunc(t.text, unicode.IsLetter)
		if count++; count == maxSymbols {
			break
		}
	}
	return false
}

func (p *parser) misplacedFamily() {
	p.fail(p.tok.at, familyFix+", or subtract {1,3} ∪ {2k : k>=1}",
		"a union or set-builder notation may only give all the moves of a game that is not modular")
}

// An operator joins two sets.
type operator byte

const (
	noOperator operator = iota
	union
	without
)

// operatorAt returns the operator that stands at t or on a later line, and the token after it.
func (p *parser) operatorAt(t token) (operator, token) {
	t = p.pastLines(t)
	switch {
	case t.isOneOf("∪", `\cup`, `\bigcup`, "U", "union"), t.is("or") && p.after(t).kind == '{':
		return union, p.after(t)
	case t.kind == setSign, t.is("except"), t.is("minus"), t.kind == '-' && p.after(t).kind == '{':
		return without, p.after(t)
	// To the tokenizer a bare backslash is LaTeX's space, or part of its brace.
	case t.startsSet() && strings.HasSuffix(strings.TrimRight(p.text[:t.at], " "), `\`),
		t.text == `\{` && !strings.Contains(p.text, `\}`):
		return without, t
	}
	return noOperator, t
}

func (t token) startsSet() bool { return t.opens() || t.kind == word }

func (t token) isOneOf(texts ...string) bool { return slices.Contains(texts, t.text) }

func (p *parser) afterAllBut(t token) (token, bool) {
	if t.is("allbut") {
		return p.after(t), true
	}
	if !t.is("all") {
		return t, false
	}
	next := p.after(t)
	if next.kind == '-' {
		next = p.after(next)
	}
	return p.after(next), next.is("but") || next.is("except")
}

func (p *parser) atNamedSet(t token) bool {
	if _, found := p.afterAllBut(t); found {
		return true
	}
	name, found := p.setNameAt(t)
	next := name.after
	switch {
	case found && p.subtract:
		return true
	case t.namesNaturals():
		const longestMark = 8 // tokens, as in _{\geq 0}^2
		for i := 0; i < longestMark && next.gap == tight && next.kind != setSign && next.text != `\{` && !next.endsLine(); i++ {
			next = p.after(next)
		}
		if next.kind == end {
			return p.subtract
		}
	case !found:
		return false
	}
	op, next := p.operatorAt(next)
	return op != noOperator || next.kind == end
}
