package notation

import "github.com/pequiv/pequiv/internal/expr"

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
	congruent
	incongruent
)

var comparisons = byWord(map[comparison]string{
	less:           `< \lt`,
	lessOrEqual:    `<= ≤ ⩽ ≦ \le \leq \leqslant \leqq`,
	greater:        `> \gt`,
	greaterOrEqual: `>= ≥ ⩾ ≧ \ge \geq \geqslant \geqq`,
	equal:          `= ==`,
	unequal:        `!= <> ≠ \ne \neq \not=`,
	congruent:      `≡ \equiv`,
	incongruent:    `≢ \not\equiv`,
})

func (s comparison) ascends() bool { return s == less || s == lessOrEqual }
func (s comparison) equates() bool { return s >= equal }
func (s comparison) denies() bool  { return s == unequal || s == incongruent }

// comparisonAt returns the sign at t, which may be two tokens, and the token after it.
func (p *parser) comparisonAt(t token) (comparison, token) {
	next := p.after(t)
	if both := comparisons[t.text+next.text]; both != noComparison && next.kind != end && (next.gap == tight || t.text == `\not`) {
		return both, p.after(next)
	}
	return comparisons[t.text], next
}

func compare(left expr.Term, sign comparison, right expr.Term) expr.Condition {
	switch sign {
	case less:
		return expr.Compare(left, expr.Below, right)
	case lessOrEqual:
		return expr.Compare(left, expr.AtMost, right)
	case greater:
		return compare(right, less, left)
	case greaterOrEqual:
		return compare(right, lessOrEqual, left)
	case equal, congruent:
		return expr.Compare(left, expr.Equal, right)
	default:
		return expr.Compare(left, expr.Unequal, right)
	}
}

// relation reads what is said of one formula, or of each of several, as in j,k>=1.
func (p *parser) relation(negated bool) expr.Condition {
	first := p.tok
	if p.atTuple() {
		return p.tupleRelation()
	}
	var subjects []expr.Term
	for more := true; more; more = p.accept(',') {
		if subjects != nil && p.tok.gap != tight && p.byteBefore(first.at) == ',' {
			p.fail(first.at, "write j ∈ {0,i} for a list of values", "it is ambiguous whether %v belongs to the condition before it, or the one after", subjects[0])
		}
		subjects = append(subjects, p.nimSum(inCondition))
	}
	if negated && len(subjects) > 1 {
		p.fail(first.at, "put brackets after `not`", "it is ambiguous whether `not` applies to each formula or to all at once")
	}
	if c, found := p.predicate(first, subjects); found {
		return c
	}
	if sign, _ := p.comparisonAt(p.tok); sign == noComparison || sign.equates() {
		return p.equation(first, subjects)
	}
	return p.chain(first, subjects)
}

// tupleRelation reads (j,k) ∈ ℕ^2, (j,k) >= 1 or (j,k) != (0,0).
func (p *parser) tupleRelation() expr.Condition {
	first := p.tok
	subjects := p.arguments()
	if p.tok.isOneOf(nonMemberSigns...) || p.tok.isOneOf("not", `\not`) {
		p.fail(p.tok.at, "write it as in (j,k) != (0,0)", "a tuple may be barred only from one other")
	}
	if c, found := p.predicate(first, subjects); found {
		return c
	}
	sign, next := p.comparisonAt(p.tok)
	if !sign.equates() {
		return p.chain(first, subjects)
	}
	p.useUpTo(next)
	if sign > unequal || !p.atTuple() {
		p.fail(first.at, "write it as in (j,k) != (0,0)", "a tuple may be equal only to another")
	}
	others := p.arguments()
	if len(others) != len(subjects) {
		p.fail(first.at, conditionFix, "the tuples have %d and %d entries", len(subjects), len(others))
	}
	var same []expr.Condition
	for j, subject := range subjects {
		same = append(same, p.link(first, subject, equal, others[j]))
	}
	if sign == unequal {
		return expr.All(same...).Negated()
	}
	return expr.All(same...)
}

// link compares two formulas of the relation that starts at first.
func (p *parser) link(first token, left expr.Term, sign comparison, right expr.Term) expr.Condition {
	p.countConditions(1)
	if right.IsConstant() {
		p.needVariable(first, left)
	}
	return compare(left, sign, right)
}

// countConditions keeps a short text, in which many formulas share many bounds, from filling memory.
func (p *parser) countConditions(more int) {
	p.conditions += more
	if p.conditions > maxSymbols {
		p.fail(p.tok.at, "put finite sets in a union of their own", "the family has more than %d conditions", maxSymbols)
	}
}

// needVariable refuses a condition on a mere number, which has most likely strayed from a list.
func (p *parser) needVariable(first token, subject expr.Term) {
	if subject.IsConstant() {
		p.refuseUnlessStored(first.at, conditionFix, "the condition on %v has no variable", subject)
	}
}

// chain reads on from the first formulas of 1 <= j < k.
func (p *parser) chain(first token, lefts []expr.Term) expr.Condition {
	var links []expr.Condition
	denied := false
	for {
		sign, next := p.comparisonAt(p.tok)
		switch {
		case sign == noComparison && links != nil:
			return expr.All(links...)
		case sign == noComparison || sign > unequal:
			p.outOfPlace(conditionFix)
		case sign == unequal && denied:
			p.fail(p.tok.at, "compare each pair by itself", "it is ambiguous whether the first and the last may be equal")
		}
		denied = denied || sign == unequal
		p.useUpTo(next)
		rights := []expr.Term{p.formula(inCondition)}
		if links == nil && sign.ascends() && lefts[0].IsConstant() && rights[0].Op == expr.Variable {
			rights = append(rights, p.sharers(rights[0])...)
		}
		for _, left := range lefts {
			for _, right := range rights {
				links = append(links, p.link(first, left, sign, right))
			}
		}
		lefts = rights
	}
}

// sharing is what is known of bounds such as "1 <= j, k <= 5", which may be two
// conditions, or one on both variables.
type sharing struct {
	spaced []string // the variables that have shared a bound across a space
	barred bool     // none may, since one of those has another lower bound
}

// sharers reads the other variables of 1 <= j,k <= 5.
func (p *parser) sharers(first expr.Term) (others []expr.Term) {
	start := p.tok
	var spaced []string
	for p.tok.kind == ',' && p.peek().kind == word {
		comma := p.tok
		p.next()
		gap := p.tok.gap
		if !p.atVariable() || p.atMathFunction() || gap != tight && p.sharing.barred {
			p.rewind(comma)
			break
		}
		other := p.primary()
		if sign, _ := p.comparisonAt(p.tok); other.Name == first.Name || !sign.ascends() && !p.tok.closes() && p.tok.kind != ',' {
			p.rewind(comma)
			break
		}
		others = append(others, other)
		if gap != tight {
			spaced = append(spaced, other.Name)
		}
	}
	// In "1<=i, j,k>=2", j belongs with k.
	if p.tok.kind == ',' && spaced != nil {
		p.rewind(start)
		return nil
	}
	if others != nil {
		p.sharing.spaced = append(p.sharing.spaced, spaced...)
		p.note(start.at, "took variables with only a comma between them to share their bounds")
	}
	return others
}
