package notation

import (
	"errors"
	"slices"

	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/family"
)

func (t token) endsPatterns() bool {
	return t.kind == ':' || t.kind == '|' || t.is("for") || t.is("where") || t.is("such") || t.is("with")
}

// A draft is a family as it is written.
type draft struct {
	at       int
	patterns [][]expr.Term
	clauses  []clause
}

// setBuilder reads patterns and their conditions, with the brackets round them.
func (p *parser) setBuilder() family.Set {
	d := p.settledDraft()
	if p.readsTemplate() {
		if set, open := p.openBuilder(d); open {
			return set
		}
	}
	condition := p.conditionOf(d)
	if heaps := p.heapsOf(d.patterns, condition); heaps != nil {
		condition = p.fromTargets(d, heaps, condition)
	}
	for _, pattern := range d.patterns {
		for j := 0; p.turned && j < len(pattern); j++ {
			pattern[j] = negated(pattern[j])
		}
	}
	width := len(d.patterns[0])
	set, err := family.NewBuilder(p.ctx, d.patterns, condition, p.mayAdd(), func(moves int) error { return p.affords(moves*width, moves) })
	unbounded := errors.Is(err, family.ErrEndless) || errors.Is(err, family.ErrNoLowerBound)
	if hidden := lacking(condition.Variables(nil), family.Shown(d.patterns)); unbounded && len(hidden) > 0 {
		p.cannotPlay(d.at, "%v; if %s is the size of a heap, %s", err, hidden[0], byPosition)
	}
	p.checkFamily(d.at, err)
	p.hold(set)
	return set
}

// conditionOf joins the clauses of d, less what "for all" has left with no variable.
func (p *parser) conditionOf(d draft) expr.Condition {
	condition := p.quantified(d.clauses, family.Shown(d.patterns))
	if folded := condition.Folded(); len(folded.Split(expr.Or)) > 0 {
		return folded
	}
	p.refuseUnlessStored(d.at, conditionFix, "the conditions never hold")
	return condition
}

// settledDraft reads "1 <= j, k <= 5" as bounds on both, unless k has another lower bound.
func (p *parser) settledDraft() draft {
	start, notes := p.tok, len(p.Notes)
	p.sharing = sharing{}
	d := p.draft()
	if !slices.ContainsFunc(p.sharing.spaced, d.needsNoShare) {
		return d
	}
	p.rewind(start)
	p.Notes = p.Notes[:notes]
	p.sharing.barred = true
	p.note(start.at, "took each comma with a space after it to part two conditions")
	return p.draft()
}

// needsNoShare reports whether a variable that has shared a lower bound has one of
// its own, or is then under a bound that makes no sense, as in "1<=i, j<=i".
func (d draft) needsNoShare(name string) bool {
	bounds := 0
	for _, c := range d.clauses {
		for _, part := range c.Split(expr.And) {
			left, right := part.Left.Name, part.Right.Name
			switch {
			case part.IsBound() && left != "" && slices.Contains(part.Right.Variables(nil), left):
				return true
			case !slices.Contains(part.Variables(nil), name):
			case part.IsBound() && right == name, part.Relation == expr.IsPrime && left == name, part.Relation == expr.Equal && left+right != "":
				bounds++
			}
		}
	}
	return bounds > 1
}

func (p *parser) draft() draft {
	if open, found := p.generatorAt(p.tok); found {
		return p.generator(open)
	}
	open := p.tok
	d := draft{at: open.at}
	p.inBuilder = true
	p.next()
	for more := true; more; more = p.accept(',') {
		p.skipLines()
		d.patterns = append(d.patterns, p.pattern())
		if heaps := len(d.patterns[len(d.patterns)-1]); heaps != len(d.patterns[0]) || heaps > maxHeaps {
			p.fail(open.at, "give every move one entry for each heap", "mixed dimensions: the patterns have %d and %d entries", len(d.patterns[0]), heaps)
		}
		p.skipLines()
	}
	if first := p.tok; len(d.patterns) == 1 && first.isOneOf(memberSigns...) { // as in {k ∈ ℕ : …}
		membership, _ := p.predicate(first, d.patterns[0])
		d.clauses = append(d.clauses, clause{Condition: membership, at: first.at})
	}
	if !p.tok.endsPatterns() {
		p.outOfPlace(familyFix)
	}
	p.use()
	d.clauses = append(d.clauses, p.clauses(closer(open.kind))...)
	p.inBuilder = false
	p.next()
	return d
}

// pattern reads the entries of one move.
func (p *parser) pattern() []expr.Term {
	if first := p.tok; first.isBinomial() {
		p.note(first.at, "took %s for a binomial coefficient, not for a column", first.text)
	}
	if p.atTuple() {
		return p.arguments()
	}
	return []expr.Term{p.formula(inPattern)}
}

// negated is −t, with no more signs than it needs.
func negated(t expr.Term) expr.Term {
	switch {
	case t.Op == expr.Negate:
		return t.Args[0]
	case t.Op == expr.Number && t.N == 0:
		return t
	case t.Op == expr.Subtract:
		return expr.Apply(expr.Add, negated(t.Args[0]), t.Args[1])
	}
	return expr.Apply(expr.Negate, t)
}

// atTuple reports whether a bracket comes next that holds a comma of its own.
func (p *parser) atTuple() bool {
	for t, depth := range p.bracket(p.tok) {
		if depth == 1 && t.kind == ',' {
			return true
		}
	}
	return false
}
