package notation

// These rules only look ahead, so that no family is ever taken for a title or
// for a list of moves, and read the sets that have names.

import (
	"slices"
	"strings"

	"github.com/pequiv/pequiv/engine/game/internal/family"
)

// maxHeaps is the most that a game may have.
const maxHeaps = 1 << 10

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
	const ofOperators = `\Uu∪∖x`
	if t.kind != '{' && t.kind != '[' || !strings.ContainsAny(p.text[t.at:], ofOperators) {
		return false
	}
	for depth := 0; t.kind != end; {
		if t.opens() {
			depth++
		} else if t.closes() {
			depth--
		}
		t = p.after(t)
		if depth == 0 {
			break
		}
	}
	op, _ := p.operatorAt(t)
	return op != noOperator
}

// atSetBuilder reports whether t opens a pattern and its conditions, as in
// {k^2 : k>=1} and [k*k for k in …].
func (p *parser) atSetBuilder(t token) bool {
	if t.kind != '{' && t.kind != '[' {
		return false
	}
	depth := 0
	variable := false
	for range maxSymbols {
		switch {
		case t.opens():
			depth++
		case t.closes():
			depth--
		case depth == 1 && variable && t.endsPatterns():
			return true
		case t.kind == word && !p.isFunction(t):
			variable = true
		}
		if depth == 0 || t.kind == end {
			break
		}
		t = p.after(t)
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
	for t.kind == '\n' {
		t = p.after(t)
	}
	switch {
	case t.isOneOf("∪", `\cup`, `\bigcup`, "U", "union"):
		return union, p.after(t)
	case t.kind == setSign, t.is("except"), t.kind == '-' && p.after(t).kind == '{':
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

// namedSets gives each name's set, or the exponent of the powers that it names.
var (
	namedSets   = map[string]family.Set{"primes": family.Primes{}, "fibonacci": family.Fibonacci{}}
	namedPowers = map[string]int{"squares": 2, "cubes": 3}
)

func (p *parser) atNamedSet(t token) bool {
	if _, found := p.afterAllBut(t); found {
		return true
	}
	if t.is("the") {
		t = p.after(t)
	}
	name := strings.ToLower(t.text)
	next := p.after(t)
	switch {
	case t.kind == word && (namedSets[name] != nil || namedPowers[name] > 0):
		if p.subtract {
			return true
		}
	case t.namesNaturals():
		const longestMark = 8 // tokens, as in _{\geq 0}^2
		for i := 0; i < longestMark && next.gap == tight && next.kind != setSign && next.text != `\{` && !next.endsLine(); i++ {
			next = p.after(next)
		}
		if next.kind == end {
			return p.subtract
		}
	default:
		return false
	}
	op, next := p.operatorAt(next)
	return op != noOperator || next.kind == end
}

func (t token) namesNaturals() bool { return t.isOneOf("N", "ℕ", `\N`, "Z", "ℤ", `\Z`) }

func (p *parser) namedSet() family.Set {
	if p.tok.is("the") {
		p.next()
	}
	first := p.tok
	name := strings.ToLower(first.text)
	if first.namesNaturals() {
		return p.everything()
	}
	set := namedSets[name]
	if exponent := namedPowers[name]; exponent > 0 {
		k := family.Expr{Op: family.Variable, Name: "k"}
		pattern := []family.Expr{family.Apply(family.Power, k, family.Constant(exponent))}
		var err error
		set, err = family.NewBuilder(p.ctx, [][]family.Expr{pattern}, []family.Condition{atMost(family.Constant(1), k)}, p.limit)
		p.check(err)
	}
	if set == nil {
		p.outOfPlace("write a set, as in `all but` {2,3,7}, {k^2 : k>=1}, primes or fibonacci")
	}
	if p.turned {
		p.checkFamily(first.at, family.ErrAdds)
	}
	p.next()
	if p.tok.is("numbers") {
		p.next()
	}
	return set
}

// everything reads ℕ or ℕ^2 as a set of moves, which never has the zero move.
func (p *parser) everything() family.Set {
	first := p.tok
	least, bounded := p.naturals()
	heaps := 1
	if p.tok.kind == '^' || p.tok.isSuperscript() {
		heaps = p.exponent().N
	}
	if !bounded || heaps < 1 || heaps > maxHeaps || heaps > 1 && least > 0 || least > 1 {
		p.fail(first.at, "write `all but` before the moves that are barred", "%q is no set of all moves", p.quote(first.at, p.tok.at))
	}
	if heaps > 1 && first.text != "Z" && !strings.Contains(p.text[first.at:p.tok.at], "0") {
		p.note(first.at, naturalsNote)
	}
	return family.Everything(heaps)
}
