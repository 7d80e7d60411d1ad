package notation

// Families of moves belong to the grammar, so that none is ever taken for a
// title or for a finite set. Each way into one ends here, in a refusal.

import "strings"

const familyFix = "write out the moves that you need, as in subtract {1,4,9} or subtract {1..100}"

var namedFamilies = map[string]bool{"primes": true, "fibonacci": true, "squares": true}

// refuseNamedFamily looks for `all but`, and for names such as `primes`.
func (p *parser) refuseNamedFamily() {
	if p.tok.kind != word {
		return
	}
	next := p.peek()
	switch {
	case p.tok.is("allbut"), p.tok.is("all") && (next.is("but") || next.kind == '-' && p.after(next).is("but")):
		p.refuseFamily(p.tok.at, "`all but`")
	case namedFamilies[strings.ToLower(p.tok.text)] && (p.subtract || next.kind == end):
		p.refuseFamily(p.tok.at, "the family `"+p.tok.text+"`")
	}
}

// atSetBuilder reports whether the bracket that comes next holds a pattern and
// its conditions, as {k^2 : k>=1} and [k*k for k in …] do.
func (p *parser) atSetBuilder() bool {
	const longestPattern = 256 // tokens
	depth := 0
	variable := false
	t := p.tok
	for range longestPattern {
		switch {
		case t.opens():
			depth++
		case t.closes():
			depth--
		case depth == 1 && variable && (t.kind == ':' || t.kind == '|' || t.is("for")):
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

func (p *parser) setBuilder() { p.refuseFamily(p.tok.at, "set-builder notation") }

func (p *parser) setOperation() { p.refuseFamily(p.tok.at, "a union or difference of sets") }

func (p *parser) refuseFamily(at int, form string) {
	p.fail(at, familyFix, "%s is not supported, as a game must be a finite list of moves", form)
}
