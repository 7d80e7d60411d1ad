package notation

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pequiv/pequiv/internal/expr"
)

// keywords are never products of their letters.
var keywords = byWord(map[bool]string{
	true: "for where such that with all any and or not if in is mod div xor odd even prime primes range to",
})

// mathFunctions gives the operation that each name stands for.
var mathFunctions = byWord(map[expr.Op]string{
	expr.Factorial: "factorial",
	expr.Binomial:  `binomial binom comb choose \binom \tbinom \dbinom`,
	expr.Fibonacci: "fibonacci fib",
	expr.Divide:    `\frac \tfrac \dfrac`,
	expr.Min:       `min \min`,
	expr.Max:       `max \max`,
	expr.Abs:       "abs",
	expr.Floor:     "floor",
	expr.Sqrt:      `sqrt \sqrt √`,
	expr.Div:       "quotient iquo",
	expr.Mod:       "mod",
	expr.Xor:       "bitxor",
	expr.Phi:       "phi goldenratio φ ϕ",
})

// floorBrackets gives the sign that closes each that opens a floor.
var floorBrackets = map[string]string{"⌊": "⌋", `\lfloor`: `\rfloor`}

func (p *parser) atMathFunction() bool {
	op := mathFunctions[strings.ToLower(p.tok.text)]
	return op != 0 && op != expr.Mod || floorBrackets[p.tok.text] != ""
}

func (p *parser) atVariable() bool {
	const mostLetters = 3 // a word is the product of its letters
	t := p.tok
	return t.kind == word && !keywords[strings.ToLower(t.text)] && utf8.RuneCountInString(t.text) <= mostLetters
}

func (p *parser) primary() expr.Term {
	p.symbols++
	if p.symbols > maxSymbols {
		p.fail(p.tok.at, "put finite sets in a union of their own", "the formulas have more than %d symbols", maxSymbols)
	}
	first := p.tok
	switch {
	case first.kind == number:
		return expr.Constant(p.takeNumber(first.at))
	case first.opens():
		return p.bracketedFormula()
	case first.kind == '|':
		return p.enclosed(expr.Abs, func(t token) bool { return t.kind == '|' })
	case floorBrackets[first.text] != "":
		return p.enclosed(expr.Floor, func(t token) bool { return t.text == floorBrackets[first.text] })
	case mathFunctions[strings.ToLower(first.text)] != 0:
		return p.mathFunction()
	case first.text == "F" && p.peek().kind == '_':
		p.note(first.at, "took F for the Fibonacci numbers, with F_1 = F_2 = 1")
		p.useUpTo(p.after(p.peek()))
		p.deeper()
		defer func() { p.depth-- }()
		return expr.Apply(expr.Fibonacci, p.primary())
	case !p.atVariable():
		p.outOfPlace(formulaFix)
	}
	return p.valued(p.variable())
}

// variable reads one letter, with any number after it, as in k, k1, k₁ or k_{1}.
func (p *parser) variable() expr.Term {
	_, size := utf8.DecodeRuneInString(p.tok.text)
	name := p.tok.text[:size]
	if size < len(p.tok.text) {
		return p.firstLetter(name)
	}
	p.use()
	if digit, is := subscript(p.tok); is {
		p.use()
		return expr.Named(name + "_" + digit)
	}
	if p.accept('_') || p.tok.kind == number && p.tok.gap == tight && name != "F" {
		braced := p.accept('{')
		if p.tok.kind != number {
			p.outOfPlace("number variables as in k_1")
		}
		name += "_" + strconv.Itoa(p.takeNumber(p.tok.at))
		if braced {
			p.expect('}', "number variables as in k_{1}")
		}
	}
	return expr.Named(name)
}

// firstLetter reads the j of jk.
func (p *parser) firstLetter(letter string) expr.Term {
	if int(p.tok.length) != len(p.tok.text) { // in a font of its own, so no product
		p.outOfPlace(formulaFix)
	}
	if next := p.peek(); (next.kind == '(' || next.kind == '[') && utf8.RuneCountInString(p.tok.text) > len("jk") {
		p.fail(p.tok.at, formulaFix, "the function %q is not known", p.tok.text)
	}
	p.tok.text = letter
	p.tok.length = int32(len(letter))
	return p.primary()
}

func (p *parser) bracketedFormula() expr.Term {
	open := p.tok.kind
	if open == '[' {
		p.fail(p.tok.at, "use round brackets, or floor", "square brackets in a formula are ambiguous: they may round down")
	}
	p.deeper()
	p.next()
	t := p.formula(inPattern)
	if p.acceptOneOf(`\choose`) {
		t = expr.Apply(expr.Binomial, t, p.formula(inPattern))
	}
	p.depth--
	p.expect(closer(open), formulaFix)
	return t
}

// enclosed reads |k| or ⌊k⌋.
func (p *parser) enclosed(op expr.Op, closes func(token) bool) expr.Term {
	p.deeper()
	p.use()
	t := p.formula(inPattern)
	if !closes(p.tok) {
		p.outOfPlace(formulaFix)
	}
	p.use()
	p.depth--
	return expr.Apply(op, t)
}

// mathFunction reads phi, √2, binomial(k,2) or \binom{k}{2}.
func (p *parser) mathFunction() expr.Term {
	name := p.tok
	op := mathFunctions[strings.ToLower(name.text)]
	p.use()
	var args []expr.Term
	switch {
	case op == expr.Phi:
		if p.tok.kind == '(' && p.tok.gap == tight {
			p.note(name.at, "took %s for the golden ratio, not for Euler's function", name.text)
		}
		return expr.Apply(op)
	case op == expr.Sqrt && name.kind != word:
		args = append(args, p.radicand())
	case name.kind == command && op != expr.Min && op != expr.Max:
		for p.tok.kind == '{' && len(args) < arity(op) {
			args = append(args, p.bracketedFormula())
		}
	case p.tok.opens():
		args = p.arguments()
	}
	if len(args) != arity(op) && (len(args) < arity(op) || op != expr.Min && op != expr.Max) {
		p.fail(name.at, `write it as in floor(k/2), min(j,k) or \frac{k}{2}`, "%s needs %d arguments in brackets", name.text, arity(op))
	}
	return expr.Apply(op, args...)
}

// arity is the least number of arguments that a function takes.
func arity(op expr.Op) int {
	switch op {
	case expr.Binomial, expr.Divide, expr.Min, expr.Max, expr.Div, expr.Mod, expr.Xor:
		return 2
	default:
		return 1
	}
}

// radicand reads what follows a root sign. On paper a bar shows its end.
func (p *parser) radicand() expr.Term {
	first := p.tok
	p.deeper()
	t := p.primary()
	p.depth--
	if !first.opens() && (p.tok.raises() || p.tok.gap == tight && p.atImpliedFactor(inPattern, t)) {
		p.fail(first.at, "write sqrt(2)*k, or sqrt(2k)", "it is ambiguous where the root ends")
	}
	return t
}

// arguments reads formulas in brackets, with commas between them.
func (p *parser) arguments() []expr.Term {
	open := p.tok.kind
	p.deeper()
	p.next()
	var list []expr.Term
	for more := true; more; more = p.accept(',') {
		p.skipLines()
		list = append(list, p.formula(inPattern))
	}
	p.depth--
	p.expect(closer(open), familyFix)
	return list
}
