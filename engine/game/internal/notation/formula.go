package notation

import (
	"strings"
	"unicode/utf8"

	"github.com/pequiv/pequiv/engine/game/internal/family"
)

// maxSymbols bounds the numbers, variables and signs of a family's formulas.
const maxSymbols = 1 << 13

const formulaFix = "write a formula in letters and whole numbers with + - * / ^ ! and brackets, as in k(k+1)/2"

// A place says whether a space may stand for a product. Between conditions it may not.
type place bool

const (
	inPattern   place = true
	inCondition place = false
)

var keywords = byWord(map[bool]string{
	true: "for where such that with all any and or if in is mod odd even prime primes range to",
})

// mathFunctions gives the operation that each name stands for.
var mathFunctions = byWord(map[family.Op]string{
	family.Factorial:       "factorial",
	family.Binomial:        `binomial binom comb choose \binom \tbinom \dbinom`,
	family.FibonacciNumber: "fibonacci fib",
	family.Divide:          `\frac \tfrac \dfrac`,
})

func (p *parser) formula(where place) family.Expr {
	var sum family.Expr
	if p.accept('-') {
		sum = family.Apply(family.Negate, p.product(where))
	} else {
		p.accept('+')
		sum = p.product(where)
	}
	for p.tok.isSign() {
		op := family.Add
		if p.tok.kind == '-' {
			op = family.Subtract
		}
		p.next()
		sum = family.Apply(op, sum, p.product(where))
	}
	return sum
}

func (p *parser) product(where place) family.Expr {
	product := p.factor()
	for {
		op := family.Multiply
		switch {
		case p.tok.isOneOf("*", "·", "⋅", "×", `\cdot`, `\times`):
			p.next()
		case p.tok.text == "/":
			op = family.Divide
			p.next()
			if p.tok.text == "/" {
				p.fail(p.tok.at, "write / for a division that leaves no remainder", "a formula cannot round down")
			}
		case !p.atImpliedFactor(where, product):
			return product
		}
		product = family.Apply(op, product, p.factor())
	}
}

// atImpliedFactor reports whether a product goes on with no sign, as in 2k.
// It does not in (k k), where a comma may be missing.
func (p *parser) atImpliedFactor(where place, before family.Expr) bool {
	if p.tok.gap != tight && (where == inCondition || before.Op == family.Variable && p.tok.kind == word) {
		return false
	}
	if p.tok.kind == '(' {
		return !p.peek().is("mod")
	}
	if p.tok.kind == number { // as in 2^j 3^k
		return p.peek().kind == '^'
	}
	return p.atVariable() || mathFunctions[p.tok.text] != 0
}

func (p *parser) atVariable() bool {
	const mostLetters = 3 // a word is the product of its letters
	t := p.tok
	return t.kind == word && !keywords[strings.ToLower(t.text)] && utf8.RuneCountInString(t.text) <= mostLetters
}

// factor reads a power or a factorial. Both hold the last letter of jk^2 alone.
func (p *parser) factor() family.Expr {
	e := p.primary()
	if p.tok.kind == '!' && !strings.HasPrefix(p.text[p.tok.at:], "!=") {
		e = family.Apply(family.Factorial, e)
		p.next()
	}
	if p.tok.kind == '^' || p.tok.isSuperscript() {
		e = family.Apply(family.Power, e, p.exponent())
	}
	return e
}

var superscripts = map[string]int{"²": 2, "³": 3, "⁴": 4}

func (t token) isSuperscript() bool { return superscripts[t.text] > 0 }

func (p *parser) exponent() family.Expr {
	raised := superscripts[p.tok.text]
	p.next()
	if raised > 0 {
		return family.Constant(raised)
	}
	p.deeper()
	defer func() { p.depth-- }()
	return p.factor()
}

func (p *parser) primary() family.Expr {
	p.symbols++
	if p.symbols > maxSymbols {
		p.fail(p.tok.at, "put finite sets in a union of their own", "the formulas have more than %d symbols", maxSymbols)
	}
	first := p.tok
	switch {
	case first.kind == number:
		p.next()
		return family.Constant(p.magnitude(first.at, first))
	case first.opens():
		return p.bracketedFormula()
	case mathFunctions[strings.ToLower(first.text)] != 0:
		return p.mathFunction()
	case first.text == "F" && p.peek().kind == '_':
		p.note(first.at, "took F for the Fibonacci numbers, with F_1 = F_2 = 1")
		p.tok = p.after(p.peek())
		p.deeper()
		defer func() { p.depth-- }()
		return family.Apply(family.FibonacciNumber, p.primary())
	case !p.atVariable():
		p.outOfPlace(formulaFix)
	}
	return p.variable()
}

// variable reads one letter, with any number after it, as in k, k1 or k_{1}.
func (p *parser) variable() family.Expr {
	_, size := utf8.DecodeRuneInString(p.tok.text)
	name := p.tok.text[:size]
	if size < len(p.tok.text) {
		if int(p.tok.length) != len(p.tok.text) { // in a font of its own, so no product
			p.outOfPlace(formulaFix)
		}
		if next := p.peek(); next.kind == '(' && len(p.tok.text) > len("jk") {
			p.fail(p.tok.at, formulaFix, "the function %q is not known", p.tok.text)
		}
		p.tok = p.scan(p.tok.at + size)
		return family.Expr{Op: family.Variable, Name: name}
	}
	p.next()
	if p.accept('_') || p.tok.kind == number && p.tok.gap == tight && name != "F" {
		braced := p.accept('{')
		name += "_" + p.tok.text
		p.expect(number, "number variables as in k_1")
		if braced {
			p.expect('}', "number variables as in k_{1}")
		}
	}
	return family.Expr{Op: family.Variable, Name: name}
}

func (p *parser) bracketedFormula() family.Expr {
	open := p.tok.kind
	if open == '[' {
		p.fail(p.tok.at, "use round brackets", "square brackets in a formula are ambiguous: they may round down")
	}
	p.deeper()
	p.next()
	e := p.formula(inPattern)
	if p.tok.text == `\choose` {
		p.next()
		e = family.Apply(family.Binomial, e, p.formula(inPattern))
	}
	p.depth--
	p.expect(closer(open), formulaFix)
	return e
}

// mathFunction reads binomial(k,2) or \binom{k}{2}.
func (p *parser) mathFunction() family.Expr {
	name := p.tok
	op := mathFunctions[strings.ToLower(name.text)]
	wanted := 1
	if op == family.Binomial || op == family.Divide {
		wanted = 2
	}
	p.next()
	var args []family.Expr
	for name.kind == command && p.tok.kind == '{' && len(args) < wanted {
		args = append(args, p.bracketedFormula())
	}
	if name.kind == word && p.tok.opens() {
		args = p.arguments()
	}
	if len(args) != wanted {
		p.fail(name.at, `write it as in factorial(k), binomial(k,2) or \frac{k}{2}`, "%s lacks its arguments in brackets", name.text)
	}
	return family.Apply(op, args...)
}
