package notation

import (
	"slices"

	"github.com/pequiv/pequiv/internal/expr"
)

// dotsFollow reports whether numbers and then dots follow the sign that comes next.
func (p *parser) dotsFollow() bool {
	if p.choosing {
		return p.formulaDotsFollow()
	}
	t := p.peek()
	for t.kind == number || t.kind == ',' || t.kind == '-' {
		t = p.after(t)
	}
	return t.kind == dots
}

// progression reads 1..5, 1,3,… or 1,…,n, or a few values with no dots.
func (p *parser) progression(bracketed, denied bool) property {
	first := p.tok
	items := p.firstItems(bracketed)
	if p.tok.kind == ',' && p.peek().kind == dots {
		p.next()
	}
	if !p.accept(dots) {
		if !bracketed && (len(items) == 1 || !items[0].IsConstant()) {
			p.fail(first.at, domainFix, "%q is no set that pequiv knows", p.quote(first.at, p.tok.at))
		}
		if denied {
			return func(t expr.Term) expr.Condition { return equalsAny(t, items) }
		}
		return func(t expr.Term) expr.Condition { return oneOf(t, items) }
	}
	step := p.evenStep(first.at, items)
	last := p.progressionEnd()
	if last != nil && last.IsConstant() && items[0].IsConstant() {
		gap, err := expr.Apply(expr.Subtract, *last, items[0]).At(expr.Point{})
		if err != nil || gap < step*(len(items)-1) || gap%step != 0 {
			p.fail(first.at, domainFix, "equal steps upwards from the numbers before the dots do not reach the one after them")
		}
	}
	return func(t expr.Term) expr.Condition {
		c := expr.All(compare(items[0], lessOrEqual, t), inSteps(t, items[0], step))
		if last != nil {
			return expr.All(c, compare(t, lessOrEqual, *last))
		}
		return c
	}
}

// firstItems reads as far as any dots. With no brackets, a comma may also end the condition.
func (p *parser) firstItems(bracketed bool) []expr.Term {
	if !bracketed {
		return p.values(inCondition)
	}
	items := []expr.Term{p.formula(inCondition)}
	for p.tok.kind == ',' && p.peek().kind != dots {
		p.next()
		items = append(items, p.formula(inCondition))
	}
	return items
}

func (p *parser) evenStep(at int, items []expr.Term) int {
	step := 1
	for i := 1; i < len(items); i++ {
		own, err := expr.Apply(expr.Subtract, items[i], items[i-1]).At(expr.Point{})
		if err != nil || own < 1 || own > MaxEntry || i > 1 && own != step {
			p.fail(at, domainFix, "the numbers before the dots do not rise in equal steps, and a sequence is never guessed")
		}
		step = own
	}
	return step
}

// progressionEnd reads what follows the dots, unless that is another condition.
func (p *parser) progressionEnd() *expr.Term {
	saved := p.tok
	p.accept(',')
	if p.acceptOneOf("∞", `\infty`, "inf", "infty", "infinity") {
		return nil
	}
	if p.tok.kind == number || p.tok.kind == '-' || p.atVariable() {
		last := p.nimSum(inCondition)
		if p.tok.closes() || p.tok.kind == end || p.tok.partsClauses() || p.tok.endsPatterns() || p.tok.isOneOf(orSigns...) {
			return &last
		}
	}
	p.rewind(saved)
	return nil
}

func equalsAny(t expr.Term, values []expr.Term) expr.Condition {
	var choices []expr.Condition
	for _, value := range values {
		choices = append(choices, compare(t, equal, value))
	}
	return expr.Any(choices...)
}

// oneOf says that t has one of some values. Numbers that lie close become two
// bounds and the gaps between them, which one loop lists and format 2 can hold.
func oneOf(t expr.Term, values []expr.Term) expr.Condition {
	const widest = 256
	var numbers []int
	for _, value := range values {
		if n, err := value.At(expr.Point{}); err == nil && -MaxEntry <= n && n <= MaxEntry {
			numbers = append(numbers, n)
		}
	}
	if len(numbers) < len(values) || t.Op == expr.Mod {
		return equalsAny(t, values)
	}
	least, most := slices.Min(numbers), slices.Max(numbers)
	parts := []expr.Condition{compare(expr.Constant(least), lessOrEqual, t), compare(t, lessOrEqual, expr.Constant(most))}
	if most-least > widest {
		return expr.All(equalsAny(t, values), expr.All(parts...))
	}
	for n := least; n < most; n++ {
		if !slices.Contains(numbers, n) {
			parts = append(parts, compare(t, unequal, expr.Constant(n)))
		}
	}
	return expr.All(parts...)
}
