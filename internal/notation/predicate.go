package notation

import (
	"strings"

	"github.com/pequiv/pequiv/internal/expr"
)

var (
	memberSigns    = []string{"∈", `\in`, "in"}
	nonMemberSigns = []string{"∉", `\notin`}
	dividesSigns   = []string{"|", "∣", `\mid`, "divides", "∤", `\nmid`}
)

// A property gives the condition under which a formula has it.
type property func(expr.Term) expr.Condition

func isPrime(t expr.Term) expr.Condition { return expr.Condition{Relation: expr.IsPrime, Left: t} }

var properties = map[string]property{
	"odd":   func(t expr.Term) expr.Condition { return expr.Congruence(t, expr.Constant(1), 2) },
	"even":  func(t expr.Term) expr.Condition { return expr.Congruence(t, expr.Constant(0), 2) },
	"prime": isPrime,
}

func (t token) startsPredicate() bool {
	return properties[strings.ToLower(t.text)] != nil || t.isOneOf(memberSigns...) || t.isOneOf(nonMemberSigns...) || t.isOneOf("is", "not")
}

// predicate reads the ∈ ℕ, = 1,2,…, `odd` or | k after the formulas that start at first.
func (p *parser) predicate(first token, subjects []expr.Term) (c expr.Condition, found bool) {
	if p.atDivides() && len(subjects) == 1 {
		return p.divides(first, subjects[0]), true
	}
	start := p.tok
	p.acceptOneOf("is", "are")
	denied := p.acceptOneOf("not", `\not`) != p.tok.isOneOf(nonMemberSigns...)
	if p.tok.is("a") && p.peek().is("prime") {
		p.use()
	}
	var has []property
	sign := p.tok
	switch {
	case properties[strings.ToLower(sign.text)] != nil:
		p.use()
		has = append(has, properties[strings.ToLower(sign.text)])
	case p.acceptOneOf(memberSigns...), p.acceptOneOf(nonMemberSigns...):
		has = p.domains(len(subjects), membership{programmed: sign.kind == word, denied: denied})
	case sign.kind == '=' && p.dotsFollow():
		p.next()
		has = append(has, wholly(p.progression(false, false)))
	default:
		p.rewind(start)
		return c, false
	}
	var all []expr.Condition
	for j, subject := range subjects {
		p.needVariable(first, subject)
		own := has[j%len(has)](subject)
		p.countConditions(len(own.Parts))
		all = append(all, deniedIf(denied, own))
	}
	return expr.All(all...), true
}

func deniedIf(denied bool, c expr.Condition) expr.Condition {
	if denied {
		return c.Negated()
	}
	return c
}

func (p *parser) atDivides() bool {
	return p.tok.isOneOf(dividesSigns...) && !strings.HasPrefix(p.text[p.tok.at:], "||")
}

// divides reads on from the 3 of 3 | k.
func (p *parser) divides(first token, divisor expr.Term) expr.Condition {
	denied := p.tok.kind != '|' && p.tok.kind != word
	p.use()
	multiple := p.formula(inCondition)
	return deniedIf(denied, p.link(first, expr.Apply(expr.Mod, multiple, divisor), equal, expr.Constant(0)))
}
