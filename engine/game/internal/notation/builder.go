package notation

import (
	"github.com/pequiv/pequiv/engine/game/internal/family"
	"github.com/pequiv/pequiv/engine/game/internal/fault"
)

func (t token) endsPatterns() bool {
	return t.kind == ':' || t.kind == '|' || t.is("for") || t.is("where") || t.is("such") || t.is("with")
}

// setBuilder reads patterns and their conditions, with the brackets round them.
func (p *parser) setBuilder() family.Set {
	open := p.tok
	p.next()
	var patterns [][]family.Expr
	for more := true; more; more = p.accept(',') {
		p.skipLines()
		patterns = append(patterns, p.pattern())
		if heaps := len(patterns[len(patterns)-1]); heaps != len(patterns[0]) || heaps > maxHeaps {
			p.fail(open.at, "give every move one entry for each heap", "mixed dimensions: the patterns have %d and %d entries", len(patterns[0]), heaps)
		}
		p.skipLines()
	}
	if !p.tok.endsPatterns() {
		p.outOfPlace(familyFix)
	}
	p.next()
	conditions := p.conditions(closer(open.kind))
	p.next()
	set, err := family.NewBuilder(p.ctx, patterns, conditions, p.limit)
	p.checkFamily(open.at, err)
	return set
}

// pattern reads the amounts of one move.
func (p *parser) pattern() []family.Expr {
	first := p.tok
	var entries []family.Expr
	if p.atTuple() {
		entries = p.arguments()
	} else {
		entries = append(entries, p.formula(inPattern))
	}
	if first.isBinomial() {
		p.note(first.at, "took %s for a binomial coefficient, not for a column", fault.Excerpt(first.text))
	}
	for j := 0; p.turned && j < len(entries); j++ {
		entries[j] = negated(entries[j])
	}
	return entries
}

// negated is −e, with no more signs than it needs.
func negated(e family.Expr) family.Expr {
	switch {
	case e.Op == family.Negate:
		return e.Args[0]
	case e.Op == family.Number && e.N == 0:
		return e
	case e.Op == family.Subtract:
		return family.Apply(family.Add, negated(e.Args[0]), e.Args[1])
	}
	return family.Apply(family.Negate, e)
}

// atTuple reports whether a bracket comes next that holds a comma of its own.
func (p *parser) atTuple() bool {
	depth := 0
	for t := p.tok; t.kind != end; t = p.after(t) {
		if t.opens() {
			depth++
		} else if t.closes() {
			depth--
		}
		if depth <= 0 || depth == 1 && t.kind == ',' {
			break
		}
	}
	return depth > 0
}

// arguments reads formulas in brackets, with commas between them.
func (p *parser) arguments() []family.Expr {
	open := p.tok.kind
	p.deeper()
	p.next()
	var list []family.Expr
	for more := true; more; more = p.accept(',') {
		p.skipLines()
		list = append(list, p.formula(inPattern))
	}
	p.depth--
	p.expect(closer(open), familyFix)
	return list
}
