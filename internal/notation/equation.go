package notation

// An equation may have several values, as in r = 1,4, and a modulus on either side.

import "github.com/pequiv/pequiv/internal/expr"

const congruenceFix = "write a congruence as in j ≡ k (mod 3), and a remainder as in j = (k mod 3)"

func (p *parser) equation(first token, lefts []expr.Term) expr.Condition {
	leftModulus := p.modulus()
	signed := p.tok
	sign, next := p.comparisonAt(signed)
	if !sign.equates() {
		p.needVariable(first, lefts[0])
		p.outOfPlace(conditionFix)
	}
	p.useUpTo(next)
	hasRemainder := lefts[0].Op == expr.Mod
	values := p.values(place{leavesMod: !hasRemainder})
	modulus := leftModulus
	if leftModulus > 0 {
		p.note(first.at, "took mod to apply to the whole side before it")
		p.checkRemainders(next.at, values, leftModulus)
	} else {
		modulus = p.rightModulus(sign, values)
	}
	if hasRemainder && lefts[0].Args[1].Op == expr.Number && values[0].Op == expr.Number && first.kind != '(' {
		p.checkRemainders(next.at, values, lefts[0].Args[1].N)
	}
	if later, _ := p.comparisonAt(p.tok); later != noComparison && modulus == 0 && len(values) == 1 && sign <= unequal {
		return p.equationInChain(first, lefts)
	}
	if sign > unequal && modulus == 0 && !hasRemainder {
		p.fail(signed.at, congruenceFix, "a congruence needs a modulus")
	}
	if len(lefts) > 1 && len(values) > 1 && sign == equal {
		p.note(first.at, "took each variable to have any of the values")
	}
	var all []expr.Condition
	for _, left := range lefts {
		all = append(all, p.equated(first, left, sign, values, modulus))
	}
	return expr.All(all...)
}

// equationInChain reads an equation again, as it has turned out to be the start of j = k < 5.
func (p *parser) equationInChain(first token, lefts []expr.Term) expr.Condition {
	p.rewind(first)
	for more := true; more; more = p.accept(',') {
		p.nimSum(inCondition)
	}
	return p.chain(first, lefts)
}

// equated says that left is one of some values, or under a denial none.
func (p *parser) equated(first token, left expr.Term, sign comparison, values []expr.Term, modulus int) expr.Condition {
	p.checkCarets(first, left, values[0])
	var choices []expr.Condition
	for _, value := range values {
		choice := p.link(first, left, equal, value)
		if modulus > 0 {
			choice = expr.Congruence(left, value, modulus)
		}
		choices = append(choices, choice)
	}
	switch {
	case sign.denies():
		return expr.Any(choices...).Negated()
	case modulus == 0 && len(values) > 1 && left.Op == expr.Variable:
		c := oneOf(left, values)
		p.countConditions(len(c.Parts))
		return c
	}
	return expr.Any(choices...)
}

// values reads the right side of an equation: a formula, ±1, or numbers such as 1,4 and 1 or 4.
func (p *parser) values(where place) (list []expr.Term) {
	for {
		before := p.tok
		if list != nil && !p.acceptBetweenValues() {
			return list
		}
		both := p.acceptOneOf("±", `\pm`)
		if list != nil && p.tok.kind != number && (!p.tok.isSign() || p.peek().kind != number) {
			p.rewind(before)
			return list
		}
		value := p.nimSum(where)
		if list != nil && (!value.IsConstant() || !p.atEndOfValue()) {
			p.rewind(before)
			return list
		}
		list = append(list, value)
		if both && value.Op != expr.Number {
			p.fail(before.at, "write both values", "± may stand only before a number")
		}
		if both {
			list = append(list, negated(value))
		}
		if !value.IsConstant() {
			return list
		}
	}
}

func (p *parser) acceptBetweenValues() bool {
	comma := p.accept(',')
	return p.acceptOneOf("or") || comma
}

// atEndOfValue reports whether the number just read starts no condition of its own, as the 1 of 1<=j does.
func (p *parser) atEndOfValue() bool {
	sign, _ := p.comparisonAt(p.tok)
	return sign == noComparison && !p.tok.startsPredicate() && !p.atDivides()
}

// rightModulus reads the modulus after the values, if they have one.
func (p *parser) rightModulus(sign comparison, values []expr.Term) int {
	first := p.tok
	bare := productSigns[first.text] == expr.Mod
	if last := values[len(values)-1]; last.Op == expr.Mod && last.IsConstant() {
		p.fail(first.at, congruenceFix, "%v may be a number, or a congruence", last)
	}
	modulus := p.modulus()
	if bare && sign <= unequal && !values[0].IsConstant() {
		p.fail(first.at, congruenceFix, "it is ambiguous whether this is a congruence, or a remainder")
	}
	return modulus
}

// modulus reads mod 3, (mod 3) or \pmod{3}, and returns 0 if none comes next.
func (p *parser) modulus() int {
	bracket := p.tok.kind == '(' && p.peek().isOneOf("mod", `\bmod`, `\mod`)
	if bracket {
		p.next()
	}
	if !p.acceptOneOf("mod", `\mod`, `\bmod`, `\pmod`) {
		return 0
	}
	first := p.tok
	t := p.factor()
	if p.readsTemplate() && !t.IsConstant() && len(lacking(t.Variables(nil), p.declared)) == 0 {
		p.moduli = append(p.moduli, t)
		t = expr.Constant(MaxEntry) // until it is read with its value
	}
	modulus, err := t.At(expr.Point{})
	if err != nil || modulus < 1 || modulus > MaxEntry {
		p.fail(first.at, "for a modulus that varies, write (j-k) mod n = 0", "a modulus must be a positive number")
	}
	if bracket {
		p.expect(')', conditionFix)
	}
	return modulus
}

func (p *parser) checkRemainders(at int, values []expr.Term, modulus int) {
	for _, value := range values {
		if value.Op != expr.Number || value.N >= modulus {
			p.fail(at, modFix, "a remainder must be a number below %d", modulus)
		}
	}
}

// checkCarets refuses x^y = 0, in which a programmer means the nim-sum of the heaps.
func (p *parser) checkCarets(first token, sides ...expr.Term) {
	isHeap := func(t expr.Term) bool { return t.Op == expr.Variable && isAxis(t.Name) }
	isCaret := func(t expr.Term) bool {
		return t.Op == expr.Power && isHeap(t.Args[0]) && isHeap(t.Args[1]) && t.Args[0].Name != t.Args[1].Name
	}
	for _, side := range sides {
		if side.Has(isCaret) {
			p.refuseUnlessStored(first.at, "write x xor y for a nim-sum, or use other letters for a power", "^ is a power, so %v is ambiguous", side)
		}
	}
}
