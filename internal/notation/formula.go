package notation

// The operators of a formula, from the loosest to the tightest. Where people
// differ on what binds first, the formula is refused, and brackets settle it.

import (
	"strings"

	"github.com/pequiv/pequiv/internal/expr"
)

// maxSymbols bounds the numbers, variables and signs of a family's formulas.
const maxSymbols = 1 << 13

const (
	formulaFix = "write a formula in letters and whole numbers with + - * / ^ ! div mod xor and brackets, as in k(k+1)/2"
	modFix     = "put brackets, as in (j+k) mod 3 or j + (k mod 3)"
)

// A place says how a formula may go on.
type place struct {
	// spacedProducts is false between conditions, where a space may be a missing comma.
	spacedProducts bool
	// leavesMod is true where a mod may apply to more than the product before it.
	leavesMod bool
	// inSum is true after the first summand.
	inSum bool
}

var (
	inPattern   = place{spacedProducts: true}
	inCondition = place{}
)

var (
	productSigns = byWord(map[expr.Op]string{
		expr.Multiply: `* · ⋅ × ∗ \cdot \times \ast`,
		expr.Divide:   "/",
		expr.Div:      "div",
		expr.Mod:      `% mod \bmod \mod`,
	})
	xorSigns = []string{"xor", "XOR", "⊕", `\oplus`}
)

func (p *parser) formula(where place) expr.Term {
	t := p.nimSum(where)
	if productSigns[p.tok.text] == expr.Mod {
		p.fail(p.tok.at, modFix, "it is ambiguous how much mod applies to")
	}
	return t
}

// nimSum reads a formula, but may stop at a mod.
func (p *parser) nimSum(where place) expr.Term {
	t := p.sum(where)
	where.leavesMod = true
	for p.acceptOneOf(xorSigns...) {
		t = expr.Apply(expr.Xor, t, p.sum(where))
	}
	return t
}

func (p *parser) sum(where place) expr.Term {
	negative := p.accept('-')
	if !negative {
		p.accept('+')
	}
	where.leavesMod = where.leavesMod || negative
	sum := p.product(where, negative)
	where.leavesMod, where.inSum = true, true
	for p.tok.isSign() {
		op := expr.Add
		if p.tok.kind == '-' {
			op = expr.Subtract
		}
		p.next()
		sum = expr.Apply(op, sum, p.product(where, false))
	}
	return sum
}

func (p *parser) product(where place, negative bool) expr.Term {
	product := p.factor()
	for op := p.productSign(where, product); op != 0; op = p.productSign(where, product) {
		rounds := op == expr.Div || op == expr.Mod
		if rounds && negative { // as Python has it
			product = expr.Apply(expr.Negate, product)
			negative = false
		}
		right := p.factor()
		if rounds && p.atImpliedFactor(where, right) {
			p.fail(p.tok.at, "put brackets round the divisor", "it is ambiguous where the divisor ends")
		}
		product = expr.Apply(op, product, right)
	}
	if negative {
		return expr.Apply(expr.Negate, product)
	}
	return product
}

// productSign passes the sign before the next factor. It returns 0 at the end of the product.
func (p *parser) productSign(where place, before expr.Term) expr.Op {
	op := productSigns[p.tok.text]
	switch {
	case p.tok.text == "%" && where.inSum:
		p.fail(p.tok.at, modFix, "it is ambiguous how much %% applies to")
	case op == expr.Mod && where.leavesMod && p.tok.text != "%":
		return 0
	case op != 0:
		p.use()
	case p.atImpliedFactor(where, before):
		return expr.Multiply
	}
	if op == expr.Divide && p.acceptOneOf("/") {
		return expr.Div
	}
	return op
}

// atImpliedFactor reports whether a product goes on with no sign, as in 2k.
// It does not in (k k), where a comma may be missing.
func (p *parser) atImpliedFactor(where place, before expr.Term) bool {
	if p.tok.gap != tight && (!where.spacedProducts || before.Op == expr.Variable && p.atVariable()) {
		return false
	}
	if p.tok.kind == '(' {
		return !p.peek().is("mod")
	}
	if p.tok.kind == '|' { // as in φ|x-y|, where it cannot say "divides"
		next := p.peek()
		return (before.Op == expr.Phi || before.Op == expr.Sqrt) && next.gap == tight && (next.kind == word || next.kind == number)
	}
	if p.tok.kind == number { // as in 2^j 3^k
		return p.peek().raises()
	}
	return p.atVariable() || p.atMathFunction()
}

// factor reads a power or a factorial. Both hold the last letter of jk^2 alone.
func (p *parser) factor() expr.Term {
	t := p.primary()
	if p.tok.kind == '!' && !strings.HasPrefix(p.text[p.tok.at:], "!=") {
		t = expr.Apply(expr.Factorial, t)
		p.next()
	}
	if p.tok.raises() {
		t = expr.Apply(expr.Power, t, p.exponent())
	}
	return t
}

// exponent reads on from a ^, or a superscript.
func (p *parser) exponent() (t expr.Term) {
	sign := p.tok
	p.deeper()
	defer func() { p.depth-- }()
	p.use()
	if sign.kind == raised {
		p.within(lowered(sign.text), sign.at, func() { t = p.formula(inPattern) })
		return t
	}
	bare := !p.tok.opens()
	t = p.factor()
	if bare && p.tok.gap == tight && p.atVariable() && p.byteBefore(p.tok.at) != '}' {
		p.fail(sign.at, "write 3^(2k), or 3^2*k", "it is ambiguous where the exponent ends")
	}
	return t
}
