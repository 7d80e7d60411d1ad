package notation

import (
	"strings"

	"github.com/pequiv/pequiv/engine/game/internal/family"
)

const conditionFix = "write conditions as in k>=1, 1<=j<=k, k odd or k ≡ 1 (mod 3), with commas between them"

// A comparison is a sign between two formulas.
type comparison byte

const (
	noComparison comparison = iota
	less
	lessOrEqual
	greater
	greaterOrEqual
	equal
	unequal
)

var comparisons = byWord(map[comparison]string{
	less:           `< \lt`,
	lessOrEqual:    `<= ≤ ⩽ ≦ \le \leq \leqslant`,
	greater:        `> \gt`,
	greaterOrEqual: `>= ≥ ⩾ ≧ \ge \geq \geqslant`,
	equal:          `= == ≡ \equiv`,
	unequal:        `!= ≠ ≢ \ne \neq`,
})

// comparisonAt returns the sign at t, which may be two tokens, and the token after it.
func (p *parser) comparisonAt(t token) (comparison, token) {
	next := p.after(t)
	if next.kind == '=' && next.gap == tight && comparisons[t.text+"="] != noComparison {
		return comparisons[t.text+"="], p.after(next)
	}
	return comparisons[t.text], next
}

func atMost(left, right family.Expr) family.Condition {
	return family.Condition{Relation: family.AtMost, Left: left, Right: right}
}

// conditions reads as far as the bracket that closes a family.
func (p *parser) conditions(closing kind) (list []family.Condition) {
	for count := 0; ; count++ {
		parted := count == 0 || p.tok.gap == tabbed // by &&
		for p.tok.partsConditions() {
			parted = true
			p.next()
		}
		switch {
		case p.tok.kind == closing:
			return list
		case !parted:
			p.outOfPlace(conditionFix)
		}
		list = append(list, p.condition()...)
		if len(list) > maxSymbols {
			p.fail(p.tok.at, conditionFix, "the family has more than %d conditions", maxSymbols)
		}
	}
}

var conjunctions = byWord(map[bool]string{true: `and for all any where such that with if ∧ \wedge \land`})

func (t token) partsConditions() bool {
	return t.kind == ',' || t.kind == ';' || t.kind == '\n' || conjunctions[strings.ToLower(t.text)]
}

func (p *parser) condition() (list []family.Condition) {
	if p.tok.kind == '|' || p.tok.text == `\lvert` {
		return p.distance()
	}
	var subjects []family.Expr
	if p.atTuple() {
		subjects = p.arguments()
	}
	for more := subjects == nil; more; more = p.accept(',') {
		subjects = append(subjects, p.formula(inCondition))
	}
	if member := p.membership(); member != nil {
		for _, e := range subjects {
			list = append(list, member(e)...)
		}
		return list
	}
	return p.chain(subjects)
}

// distance reads |j-k| < 2.
func (p *parser) distance() []family.Condition {
	p.next()
	inner := p.formula(inPattern)
	if p.tok.kind != '|' && p.tok.text != `\rvert` {
		p.outOfPlace(conditionFix)
	}
	p.next()
	sign, next := p.comparisonAt(p.tok)
	if sign != less && sign != lessOrEqual {
		p.outOfPlace("bound a distance from above, as in |j-k| <= 2, or write two families")
	}
	p.tok = next
	bound := p.formula(inCondition)
	return append(compare(inner, sign, bound), compare(family.Apply(family.Negate, inner), sign, bound)...)
}

// chain reads on from the first formulas of 1 <= j < k, or of a congruence.
func (p *parser) chain(lefts []family.Expr) (list []family.Condition) {
	modulus := p.modulus()
	for links := 0; ; links++ {
		sign, next := p.comparisonAt(p.tok)
		if sign == noComparison && links > 0 {
			return list
		}
		if sign == noComparison || modulus > 0 && links > 0 {
			p.outOfPlace(conditionFix)
		}
		signed := p.tok
		p.tok = next
		rights := p.sharers(lefts[0], p.formula(inCondition))
		if modulus > 0 && (rights[0].Op != family.Number || rights[0].N >= modulus) {
			p.fail(next.at, conditionFix, "a remainder must be a number below %d", modulus)
		}
		if modulus == 0 {
			modulus = p.modulus()
		}
		if modulus > 0 && sign != equal && sign != unequal || modulus == 0 && signed.isOneOf("≡", "≢", `\equiv`) {
			p.fail(signed.at, conditionFix, "a congruence needs both a sign of equality and a modulus")
		}
		for _, left := range lefts {
			for _, right := range rights {
				list = append(list, congruence(left, sign, right, modulus)...)
			}
		}
		lefts = rights
	}
}

// sharers reads the other variables of 1 <= j,k <= 5, which has no space after its comma.
func (p *parser) sharers(bound, first family.Expr) []family.Expr {
	list := []family.Expr{first}
	for bound.Op == family.Number && first.Op == family.Variable && p.tok.kind == ',' && len(list) < family.MaxVariables {
		next := p.peek()
		after := p.after(next)
		sign, _ := p.comparisonAt(after)
		if next.kind != word || next.gap != tight || sign != less && sign != lessOrEqual && !after.closes() && after.kind != ',' {
			break
		}
		p.note(next.at, "took variables with only a comma between them to share their bounds")
		p.next()
		list = append(list, p.primary())
	}
	return list
}

// modulus reads mod 3, (mod 3) or \pmod{3}, and returns 0 if none comes next.
func (p *parser) modulus() int {
	bracket := p.tok.kind == '(' && p.peek().is("mod")
	if bracket {
		p.next()
	}
	if !p.tok.isOneOf("mod", "%", `\mod`, `\bmod`, `\pmod`) {
		return 0
	}
	p.next()
	first := p.tok
	modulus := p.primary()
	if modulus.Op != family.Number || modulus.N == 0 {
		p.fail(first.at, conditionFix, "a modulus must be a positive number")
	}
	if bracket {
		p.expect(')', conditionFix)
	}
	return modulus.N
}

// congruence is compare, with a modulus unless that is 0.
func congruence(left family.Expr, sign comparison, right family.Expr, modulus int) []family.Condition {
	if modulus == 0 {
		return compare(left, sign, right)
	}
	c := family.Condition{Relation: family.Congruent, Left: left, Right: right, Modulus: modulus}
	if sign == unequal {
		c.Relation = family.Incongruent
	}
	return []family.Condition{c}
}

func compare(left family.Expr, sign comparison, right family.Expr) []family.Condition {
	switch sign {
	case less:
		return []family.Condition{{Relation: family.Below, Left: left, Right: right}}
	case lessOrEqual:
		return []family.Condition{atMost(left, right)}
	case greater:
		return compare(right, less, left)
	case greaterOrEqual:
		return compare(right, lessOrEqual, left)
	case equal:
		return []family.Condition{atMost(left, right), atMost(right, left)}
	default:
		return []family.Condition{{Relation: family.Unequal, Left: left, Right: right}}
	}
}
