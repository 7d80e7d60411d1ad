package notation

import (
	"slices"
	"strings"

	"github.com/pequiv/pequiv/engine/game/internal/family"
)

const (
	domainFix    = "write it as in k ∈ ℕ, k ∈ {1,…,5}, k = 1,3,… or k>=1"
	naturalsNote = "took ℕ to start at 0, though the zero move is never a move; to start at 1, write k>=1"
)

// A domain gives the conditions under which a formula belongs to it.
type domain func(family.Expr) []family.Condition

// membership reads the ∈ ℕ, = 1,2,… or `odd` after some formulas, or returns nil.
func (p *parser) membership() domain {
	if p.tok.is("is") {
		p.next()
	}
	first := p.tok
	switch {
	case first.is("odd"), first.is("even"):
		p.next()
		remainder := 0
		if first.is("odd") {
			remainder = 1
		}
		return func(e family.Expr) []family.Condition { return congruence(e, equal, family.Constant(remainder), 2) }
	case first.is("prime"):
		p.next()
		return primes
	case first.kind == '=' && p.dotsFollow():
		p.next()
		return p.progression()
	case first.isOneOf("∈", `\in`, "in"):
		p.next()
		return p.domain()
	}
	return nil
}

func primes(e family.Expr) []family.Condition {
	return []family.Condition{{Relation: family.IsPrime, Left: e}}
}

func (p *parser) dotsFollow() bool {
	t := p.peek()
	for t.kind == number || t.kind == ',' {
		t = p.after(t)
	}
	return t.kind == dots
}

func (p *parser) domain() domain {
	first := p.tok
	switch {
	case first.isOneOf("primes", "ℙ"):
		p.next()
		return primes
	case first.is("range") && p.peek().kind == '(':
		p.next()
		return p.pythonRange(first.at, p.arguments())
	case p.accept('{'):
		members := p.progression()
		p.expect('}', domainFix)
		return members
	case !first.namesNaturals():
		return p.progression()
	}
	least, bounded := p.naturals()
	if bounded && p.tok.at <= p.after(first).at {
		p.note(first.at, naturalsNote)
	}
	if p.tok.kind == '^' || p.tok.isSuperscript() { // as in (j,k) ∈ ℕ^2
		p.exponent()
	}
	return func(e family.Expr) []family.Condition {
		if !bounded {
			return nil
		}
		return compare(e, greaterOrEqual, family.Constant(least))
	}
}

// naturals reads ℕ or ℤ with any mark, as in ℕ_0, ℕ^*, ℤ^+ or ℤ_{≥2}, and returns its least member.
func (p *parser) naturals() (least int, bounded bool) {
	bounded = !p.tok.isOneOf("Z", "ℤ", `\Z`)
	p.next()
	mark := p.tok
	if mark.kind == '_' || mark.kind == '^' {
		mark = p.peek()
	}
	braced := mark.kind == '{' && mark != p.tok
	if braced {
		mark = p.after(mark)
	}
	sign, bound := p.comparisonAt(mark)
	switch {
	case p.tok.gap != tight:
		return 0, bounded
	case mark.isOneOf("+", "⁺", "₊"), bounded && mark.isOneOf("*", `\ast`), p.tok.kind == '_' && mark.text == "1":
		least = 1
	case bounded && mark.isOneOf("0", "₀"):
	case (sign == greater || sign == greaterOrEqual) && bound.kind == number:
		mark = bound
		least = p.magnitude(mark.at, mark)
		if sign == greater {
			least++
		}
	default:
		return 0, bounded
	}
	p.tok = p.after(mark)
	if braced {
		p.expect('}', domainFix)
	}
	return least, true
}

func (p *parser) pythonRange(at int, args []family.Expr) domain {
	if len(args) == 1 {
		args = slices.Insert(args, 0, family.Constant(0))
	}
	step := 0
	if len(args) > 2 {
		step = args[2].N
	}
	if len(args) > 3 || len(args) == 3 && step == 0 {
		p.fail(at, domainFix, "the step of a range must be a positive number")
	}
	return func(e family.Expr) []family.Condition {
		return slices.Concat(compare(args[0], lessOrEqual, e), compare(e, less, args[1]), inSteps(e, args[0], step))
	}
}

func inSteps(e, first family.Expr, step int) []family.Condition {
	if step <= 1 {
		return nil
	}
	return congruence(e, equal, first, step)
}

// progression reads 1..5, 1,3,… or 1,…,n, or a few numbers with no dots.
func (p *parser) progression() domain {
	first := p.tok
	items := []family.Expr{p.formula(inCondition)}
	for p.tok.kind == ',' && p.peek().kind == number {
		p.next()
		items = append(items, p.primary())
	}
	if p.tok.kind == ',' && p.peek().kind == dots {
		p.next()
	}
	if p.tok.kind != dots {
		return p.fewNumbers(first.at, items)
	}
	step := 1
	for i := 1; i < len(items); i++ {
		step = items[1].N - items[0].N
		if items[0].Op != family.Number || step < 1 || items[i].N-items[i-1].N != step {
			p.fail(first.at, domainFix, "the numbers before the dots do not rise in equal steps, and a sequence is never guessed")
		}
	}
	p.next()
	last := p.progressionEnd()
	return func(e family.Expr) []family.Condition {
		list := append(compare(items[0], lessOrEqual, e), inSteps(e, items[0], step)...)
		if last != nil {
			list = append(list, atMost(e, *last))
		}
		return list
	}
}

// progressionEnd reads what follows the dots, unless that is another condition.
func (p *parser) progressionEnd() *family.Expr {
	saved := p.tok
	p.accept(',')
	if p.tok.isOneOf("∞", `\infty`) || strings.HasPrefix(p.tok.text, "inf") {
		p.next()
		return nil
	}
	if p.tok.kind == number || p.atVariable() {
		last := p.formula(inCondition)
		if p.tok.closes() || p.tok.partsConditions() {
			return &last
		}
	}
	p.tok = saved
	return nil
}

// fewNumbers bars the gaps between the least and the largest of some numbers.
func (p *parser) fewNumbers(at int, items []family.Expr) domain {
	const widest = 256
	var numbers []int
	for _, item := range items {
		numbers = append(numbers, item.N)
	}
	least, most := slices.Min(numbers), slices.Max(numbers)
	if items[0].Op != family.Number || most-least > widest {
		p.fail(at, domainFix, "a variable may be taken only from ℕ, a progression, or numbers within %d of each other", widest)
	}
	return func(e family.Expr) []family.Condition {
		list := []family.Condition{atMost(family.Constant(least), e), atMost(e, family.Constant(most))}
		for n := least; n < most; n++ {
			if !slices.Contains(numbers, n) {
				list = append(list, compare(e, unequal, family.Constant(n))...)
			}
		}
		return list
	}
}
