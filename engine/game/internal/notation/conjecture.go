package notation

// A formula may stand alone, and then speaks of the heaps of a position.

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/internal/expr"
)

// maxConstant bounds the numbers of such a formula. It is above any heap.
const maxConstant = 1 << 60

// ReadFormula reads the condition under which a position is P or, under
// Grundy, the term for its value. It also returns notes, as a [Game] has.
func ReadFormula(ctx context.Context, text string, heaps int, grundy bool) (f expr.Formula, notes []string, err error) {
	defer catch(&err)
	p := newParser(ctx, text, Options{Typed: true})
	p.largest = maxConstant
	f = expr.Formula{Heaps: expr.HeapNames(heaps), Grundy: grundy}
	p.inBuilder = true
	p.readAll(text, func() { p.conjecture(&f) })
	p.renameToHeaps(&f)
	return f, p.Notes, nil
}

func (p *parser) conjecture(f *expr.Formula) {
	p.skipLines()
	first := p.tok
	switch {
	case first.kind == end:
		p.fail(0, "write one such as x xor y = 0", "the formula is empty")
	case f.Grundy && p.hasRelation():
		p.fail(first.at, "write one such as x xor y, with no = sign", "for Grundy values the formula must be a number, not a condition")
	case f.Grundy:
		f.Term = p.formula(inPattern)
	case !p.hasRelation():
		p.fail(first.at, "add = 0, or ask for Grundy values", "for outcomes the formula must be a condition, not a number")
	default:
		f.Condition = p.conjecturedCondition()
	}
	p.skipLines()
	if p.tok.kind != end {
		p.outOfPlace(formulaFix)
	}
	isCaret := func(t expr.Term) bool {
		return t.Op == expr.Power && !t.Args[0].IsConstant() && !t.Args[1].IsConstant()
	}
	if f.Has(isCaret) {
		p.fail(max(strings.IndexByte(p.text, '^'), 0), "write x xor y for a nim-sum", "^ is a power, and one heap to the power of another is seldom meant")
	}
}

// hasRelation looks ahead for a sign that no term has.
func (p *parser) hasRelation() bool {
	bars := 0
	for t := p.tok; t.kind != end; t = p.after(t) {
		if t.kind == '|' {
			bars++
		} else if sign, _ := p.comparisonAt(t); sign != noComparison || t.startsPredicate() || t.isOneOf(dividesSigns...) {
			return true
		}
	}
	return bars%2 == 1 || bars > 0 && p.tok.kind == number && p.peek().kind == '|' && p.peek().gap != tight
}

// conjecturedCondition takes a comma for "and", except beside an "or", where people differ on what binds first.
func (p *parser) conjecturedCondition() expr.Condition {
	var parts []expr.Condition
	for more := true; more; more = p.accept(',') {
		first := p.tok
		bracketed := p.atBracketedCondition()
		parts = append(parts, p.condition())
		if parts[len(parts)-1].Relation == expr.Or && !bracketed && (len(parts) > 1 || p.tok.kind == ',') {
			p.fail(first.at, "write `and` for the comma, and put brackets", "it is ambiguous whether the comma or the `or` binds more tightly")
		}
	}
	return expr.All(parts...)
}

// renameToHeaps accepts x, y and z, or x1, x2 and so on, or n for a single heap, but no mixture.
func (p *parser) renameToHeaps(f *expr.Formula) {
	heaps := len(f.Heaps)
	numbered := make([]string, heaps)
	for j := range numbered {
		numbered[j] = fmt.Sprint("x_", j+1)
	}
	schemes := [][]string{f.Heaps, numbered}
	if heaps == 1 {
		schemes = append(schemes, []string{"n"})
	}
	used := f.Term.Variables(f.Condition.Variables(nil))
	if len(used) == 0 {
		return
	}
	scheme := schemes[max(slices.IndexFunc(schemes, func(names []string) bool { return slices.Contains(names, used[0]) }), 0)]
	for _, name := range used {
		j := slices.Index(scheme, name)
		if j < 0 {
			p.fail(0, "call the heaps "+strings.Join(f.Heaps, ", "), "the formula has the variable %s, which is no heap of this game", strings.Replace(name, "_", "", 1))
		}
		f.Term = f.Term.With(name, expr.Named(f.Heaps[j]))
		f.Condition = f.Condition.With(name, expr.Named(f.Heaps[j]))
	}
}
