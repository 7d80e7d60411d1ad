package notation

// Conditions join relations by "not", "and" and "or", from the tightest to the
// loosest. Looser still are the commas and words that part a family's clauses.

import (
	"strings"

	"github.com/pequiv/pequiv/internal/expr"
)

const conditionFix = "write conditions as in k>=1, 1<=j<=k, k odd or k ≡ 1 (mod 3), with commas between them"

var (
	andSigns    = []string{"and", "AND", "∧", `\wedge`, `\land`}
	orSigns     = []string{"or", "OR", "∨", `\vee`, `\lor`}
	notSigns    = []string{"not", "NOT", "¬", "!", `\neg`, `\lnot`}
	clauseWords = byWord(map[bool]string{true: `and for where such that with if ∧ \wedge \land`})
)

func (t token) partsClauses() bool {
	return t.kind == ',' || t.kind == ';' || t.kind == '\n' || clauseWords[strings.ToLower(t.text)]
}

// clauses reads as far as a closing bracket.
func (p *parser) clauses(closing kind) (list []clause) {
	for {
		parted := list == nil || p.tok.gap == tabbed
		for p.tok.partsClauses() {
			parted = true
			p.use()
		}
		if p.tok.kind == closing {
			return list
		}
		c := clause{at: p.tok.at, quantifier: p.quantifier()}
		if !parted && c.quantifier == unquantified {
			p.outOfPlace(conditionFix)
		}
		c.Condition = p.condition()
		list = append(list, c)
	}
}

func (p *parser) condition() expr.Condition {
	first := p.tok
	var parts []expr.Condition
	mixed := false
	for more := true; more; more = p.acceptOr() {
		p.skipLines()
		conjuncts := p.conjuncts()
		mixed = mixed || len(conjuncts) > 1
		parts = append(parts, expr.All(conjuncts...))
	}
	if mixed && len(parts) > 1 {
		p.note(first.at, "took `and` to bind more tightly than `or`")
	}
	return expr.Any(parts...)
}

func (p *parser) acceptOr() bool {
	t := p.pastLines(p.tok)
	if t.text == "|" && strings.HasPrefix(p.text[t.at:], "||") {
		t = p.after(t)
	} else if !t.isOneOf(orSigns...) {
		return false
	}
	p.useUpTo(p.after(t))
	return true
}

func (p *parser) conjuncts() (parts []expr.Condition) {
	for more := true; more; more = p.acceptAnd() {
		parts = append(parts, p.negation())
	}
	return parts
}

// acceptAnd also takes &&, which the tokenizer has left as a gap.
func (p *parser) acceptAnd() bool {
	t := p.pastLines(p.tok)
	switch {
	case t.isOneOf(andSigns...):
		t = p.pastLines(p.after(t))
	case t.gap != tabbed || !strings.HasSuffix(strings.TrimRight(p.text[:t.at], " "), "&"):
		return false
	}
	if t.partsClauses() || quantifiers[t.text] != unquantified {
		return false
	}
	p.useUpTo(t)
	return true
}

func (p *parser) negation() expr.Condition {
	negated := false
	for p.acceptOneOf(notSigns...) {
		negated = !negated
	}
	var c expr.Condition
	if p.atBracketedCondition() {
		c = p.bracketedCondition()
	} else {
		c = p.relation(negated)
	}
	if negated {
		return c.Negated()
	}
	return c
}

// atBracketedCondition tells (j<k or …) from (j+k)/2, by a sign that no formula has.
func (p *parser) atBracketedCondition() bool {
	if p.tok.kind != '(' {
		return false
	}
	openBars, afterOperand := 0, false
	for t := range p.bracket(p.tok) {
		if sign, _ := p.comparisonAt(t); sign != noComparison || t.startsPredicate() {
			return true
		}
		switch {
		case t.isOneOf(dividesSigns...) && afterOperand && openBars == 0:
			return true
		case t.kind != '|':
			afterOperand = t.kind == number || t.closes() || t.kind == word && !keywords[t.text]
		case afterOperand:
			openBars--
		default:
			openBars++
		}
	}
	return false
}

func (p *parser) bracketedCondition() expr.Condition {
	open := p.tok
	p.deeper()
	p.next()
	var parts []expr.Condition
	for _, c := range p.clauses(')') {
		if c.quantifier != unquantified {
			p.fail(c.at, "take it out of the brackets", "a quantifier may only stand among the family's own conditions")
		}
		parts = append(parts, c.Condition)
	}
	if parts == nil {
		p.fail(open.at, conditionFix, "the brackets hold no condition")
	}
	p.next()
	p.depth--
	return expr.All(parts...)
}
