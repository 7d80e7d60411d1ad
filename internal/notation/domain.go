package notation

import (
	"slices"

	"github.com/pequiv/pequiv/internal/expr"
)

const (
	domainFix    = "write it as in k ∈ ℕ, k ∈ {1,…,5}, k = 1,3,… or k>=1"
	naturalsNote = "took ℕ to start at 0, though the zero move is never a move; to start at 1, write k>=1"
)

// A membership is how a formula is said to belong to a set.
type membership struct {
	programmed bool // by the word "in", after which [1,5] may be a list
	denied     bool
}

// domains reads the set to which so many formulas belong, or one for each, as in ℕ×ℕ or ℕ^2.
func (p *parser) domains(subjects int, m membership) (list []property) {
	first := p.tok
	for more := true; more; more = p.acceptOneOf("×", `\times`) {
		list = append(list, wholly(p.less(p.domain(m))))
	}
	entries := len(list)
	raised := entries == 1 && p.tok.raises()
	if raised {
		entries = p.exponent().N
	}
	if (raised || entries > 1) && (entries != subjects || m.denied) {
		p.fail(first.at, domainFix, "%q is no set of tuples of %d entries", p.quote(first.at, p.tok.at), subjects)
	}
	return list
}

// less reads the ∖ {0} after a domain, if that comes next.
func (p *parser) less(has property) property {
	op, next := p.operatorAt(p.tok)
	if op != without || next.kind != '{' {
		return has
	}
	p.useUpTo(next)
	barred := p.domain(membership{denied: true})
	return func(t expr.Term) expr.Condition { return expr.All(has(t), barred(t).Negated()) }
}

// wholly adds that a formula is whole, since bounds alone would let k/2 ∈ ℕ hold for odd k.
func wholly(has property) property {
	breaks := func(t expr.Term) bool { return t.Op == expr.Divide || t.Op == expr.Sqrt || t.Op == expr.Phi }
	return func(t expr.Term) expr.Condition {
		if t.Has(breaks) {
			return expr.All(has(t), expr.Congruence(t, expr.Constant(0), 1))
		}
		return has(t)
	}
}

func (p *parser) domain(m membership) property {
	first := p.tok
	switch {
	case p.acceptOneOf("primes", "ℙ"):
		return isPrime
	case first.is("range") && p.peek().kind == '(':
		p.use()
		return p.pythonRange(first.at, p.arguments())
	case first.kind == '[' && p.mayBeInterval():
		return p.interval(m.programmed)
	case first.kind == '{' || first.kind == '[':
		p.next()
		has := p.progression(true, m.denied)
		p.expect(closer(first.kind), domainFix)
		return has
	case !first.namesNaturals():
		return p.progression(false, m.denied)
	}
	least, bounded := p.naturals()
	if bounded && p.tok.at <= p.after(first).at {
		p.note(first.at, naturalsNote)
	}
	return func(t expr.Term) expr.Condition {
		if !bounded {
			return expr.All()
		}
		return compare(t, greaterOrEqual, expr.Constant(least))
	}
}

// mayBeInterval reports whether a bracket comes next with no dots, and as few items as [1,5] or [5].
func (p *parser) mayBeInterval() bool {
	commas := 0
	for t, depth := range p.bracket(p.tok) {
		if t.kind == dots {
			return false
		}
		if t.kind == ',' && depth == 1 {
			commas++
		}
	}
	return commas <= 1
}

func (p *parser) interval(programmed bool) property {
	first := p.tok
	ends := p.arguments()
	if programmed || len(ends) == 1 {
		p.listOrInterval(first.at)
	}
	p.note(first.at, "took the square brackets for an interval")
	return func(t expr.Term) expr.Condition {
		return expr.All(compare(ends[0], lessOrEqual, t), compare(t, lessOrEqual, ends[1]))
	}
}

func (p *parser) listOrInterval(at int) {
	p.fail(at, "write {1,5} for a list, or {1..5}", "the square brackets are ambiguous: they may be a list, or an interval")
}

// naturals reads ℕ or ℤ with any mark, as in ℕ_0, ℕ^*, ℤ^+ or ℤ_{≥2}, and returns its least member.
func (p *parser) naturals() (least int, bounded bool) {
	bounded = !p.tok.isOneOf("Z", "ℤ", `\Z`)
	p.use()
	start := p.tok
	if start.gap != tight {
		return 0, bounded
	}
	braced := (p.accept('_') || p.accept('^')) && p.accept('{')
	sign, bound := p.comparisonAt(p.tok)
	switch {
	case p.acceptOneOf("+", "⁺", "₊"), bounded && p.acceptOneOf("*", `\ast`):
		least = 1
	case bounded && p.acceptOneOf("₀"):
	case bounded && p.tok.text == "0", start.kind == '_' && p.tok.text == "1":
		least = p.takeNumber(p.tok.at)
	case (sign == greater || sign == greaterOrEqual) && bound.kind == number:
		p.useUpTo(bound)
		least = p.takeNumber(bound.at)
		if sign == greater {
			least++
		}
	default:
		p.rewind(start)
		return 0, bounded
	}
	if braced {
		p.expect('}', domainFix)
	}
	return least, true
}

func (p *parser) pythonRange(at int, args []expr.Term) property {
	if len(args) == 1 {
		args = slices.Insert(args, 0, expr.Constant(0))
	}
	step := 0
	if len(args) > 2 {
		step = args[2].N
	}
	if len(args) > 3 || len(args) == 3 && step == 0 {
		p.fail(at, domainFix, "the step of a range must be a positive number")
	}
	return func(t expr.Term) expr.Condition {
		return expr.All(compare(args[0], lessOrEqual, t), compare(t, less, args[1]), inSteps(t, args[0], step))
	}
}

func inSteps(t, first expr.Term, step int) expr.Condition {
	if step <= 1 {
		return expr.All()
	}
	return expr.Congruence(t, first, step)
}
