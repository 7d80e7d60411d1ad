package notation

// A family is read as amounts to subtract. One that turns out finite joins the
// entries, as if it had been written out.

import (
	"errors"
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/internal/family"
	"github.com/pequiv/pequiv/internal/memory"
)

const familyFix = "write a family as in subtract {k^2 : k>=1}"

// maxOperands keeps a stray file from nesting sets without end.
const maxOperands = 64

// familyBody reads the rest of the text as sets joined by operators.
func (p *parser) familyBody() {
	first, notes := p.tok, len(p.Notes)
	set, err := p.trySets()
	if errors.Is(err, family.ErrAdds) && !p.subtract {
		p.rewind(first)
		p.Notes = p.Notes[:notes]
		p.turned = true
		var again error
		if set, again = p.trySets(); !errors.Is(again, family.ErrAdds) {
			err = again
		}
	}
	p.check(err)
	if p.turned && isOpen(set) && !p.complement {
		p.asMoves = p.spelt(first.at)
	}
	for p.tok.kind == '\n' || p.tok.kind == '.' || p.tok.kind == ';' || p.tok.kind == ',' || p.tok.kind == ':' {
		p.next()
	}
	p.expect(end, "join sets with `union`")
	p.Heaps = set.Heaps()
	if listed, finite := set.(family.Listed); finite {
		p.addListed(listed, first.at)
		return
	}
	switch {
	case p.subtract:
	case p.turned && p.said.has(takingAway), !p.turned && p.said.has(adding):
		p.fail(first.at, "write `subtract` before the amounts, and start the title with #", "the title and the signs of the family disagree")
	case !p.turned:
		p.note(first.at, "no entry is negative, so they are taken for amounts to subtract")
	}
	p.Family = set
}

func (p *parser) trySets() (set family.Set, err error) {
	defer catch(&err)
	defer func(depth int) { p.depth = depth }(p.depth)
	p.symbols, p.conditions = 0, 0
	p.heapNames = nil
	p.formulas, p.progressions = nil, nil
	p.dropFrom(0)
	if p.complement {
		barred, _ := p.operand()
		return p.allBut(p.tok.at, barred), nil
	}
	return p.sets(), nil
}

// addListed makes the members of s the game's entries, where they are.
func (p *parser) addListed(s family.Listed, at int) {
	p.held -= 8 * float64(len(s.Entries)) // which now count as entries
	p.check(p.affords(len(s.Entries), len(s.Entries)/s.Width))
	for i, entry := range s.Entries {
		if entry > MaxEntry || entry < -MaxEntry {
			p.fail(at, "lower the bound, or leave it out", "the family has the entry %d, which is too large for a finite game", entry)
		}
		if p.turned {
			s.Entries[i] = -entry
		}
	}
	p.held += bytesPerEntry * float64(cap(p.entries))
	p.entries = s.Entries
	p.offsets = slices.Repeat([]int32{int32(p.inSource(at))}, len(s.Entries))
}

// needMoves has the sets read again as moves, not amounts, since targets stand among them.
func (p *parser) needMoves(at int) {
	if !p.turned {
		p.check(signFault{p.faultAt(at, "leave out `subtract`", "targets say already what is taken away")})
	}
}

// sets reads a union or a difference. The two do not mix without brackets.
func (p *parser) sets() family.Set {
	at := p.tok.at
	set, complement := p.operand()
	first := noOperator
	for count := 1; ; count++ {
		op, next := p.operatorAt(p.tok)
		switch {
		case op == noOperator:
			return set
		case complement || first != noOperator && op != first:
			p.fail(p.tok.at, `put round brackets, as in (A ∪ B) \ C`, "it is ambiguous which sets are joined first")
		case count == maxOperands:
			p.fail(p.tok.at, "put finite sets together in one", "more than %d sets are joined", maxOperands)
		}
		first = op
		p.useUpTo(next)
		p.skipLines()
		var other family.Set
		other, complement = p.operand()
		set = p.join(at, op, set, other)
	}
}

// operand reads one set, and says whether it began with `all but`.
func (p *parser) operand() (set family.Set, complement bool) {
	p.deeper()
	defer func() { p.depth-- }()
	first := p.tok
	if next, found := p.afterAllBut(first); found {
		p.useUpTo(next)
		return p.allBut(first.at, p.barred()), true
	}
	switch {
	case p.accept('('):
		set = p.sets()
		p.expect(')', "check that the brackets match")
	case p.atSetBuilder(first):
		set = p.setBuilder()
	case first.kind == '{' || first.kind == '[':
		set = p.listedSet()
	default:
		set = p.namedSet()
	}
	return set, false
}

// barred reads what follows "all but", which may be bare amounts, or be written as a call.
func (p *parser) barred() family.Set {
	switch {
	case p.tok.kind == number:
		p.Heaps = 0
		p.amounts()
		return p.entriesAsSet()
	case p.tok.kind == '(' && p.tok.gap == tight && p.peek().kind == number:
		return p.listedSet()
	}
	set, _ := p.operand()
	return set
}

func (p *parser) allBut(at int, barred family.Set) family.Set {
	set := p.join(at, without, family.Everything(barred.Heaps()), barred)
	if open, is := set.(openSet); is {
		open.text = "all but " + p.opened(at, barred).operand()
		return open
	}
	return set
}

func (p *parser) listedSet() family.Set {
	p.Heaps = 0
	g := p.term()
	if g.shape == square && (len(p.entries) == 1 || len(p.entries) == 2) && !g.ranged {
		p.listOrInterval(g.at)
	}
	if g.shape != moves && len(p.entries) > 0 {
		p.endMoves(g.start, 1, g.at)
	}
	if p.heapNames != nil && p.subtract {
		p.fail(g.at, familyFix, "a set that is joined to another holds a variable with no condition")
	}
	if p.heapNames != nil {
		p.needMoves(g.at)
	}
	return p.entriesAsSet()
}

// entriesAsSet takes the entries out of the game.
func (p *parser) entriesAsSet() family.Set {
	if p.hasFormulaFrom(0) {
		p.needAmounts(p.tok.at, slices.Min(p.entries) < 0)
		return p.takeOpenList(p.turned)
	}
	p.check(p.affords(len(p.entries), 0))
	set := family.Listed{Width: max(1, p.Heaps), Entries: slices.Clone(p.entries)}
	p.hold(set)
	p.dropFrom(0)
	for i := 0; p.turned && i < len(set.Entries); i++ {
		set.Entries[i] = -set.Entries[i]
	}
	return set
}

// join returns a finite list wherever it can.
func (p *parser) join(at int, op operator, a, b family.Set) family.Set {
	if a.Heaps() != b.Heaps() {
		p.fail(at, "give every move one entry for each heap", "mixed dimensions: a set on %d heaps is joined to one on %d", a.Heaps(), b.Heaps())
	}
	if isOpen(a) || isOpen(b) {
		return joinOpen(op, p.opened(at, a), p.opened(at, b))
	}
	listedA, finiteA := a.(family.Listed)
	listedB, finiteB := b.(family.Listed)
	switch {
	case finiteA && op == without:
		return p.remaining(at, listedA, b)
	case finiteA && finiteB:
		p.check(p.affords(len(listedA.Entries)+len(listedB.Entries), 0))
		both := family.Listed{Width: a.Heaps(), Entries: slices.Concat(listedA.Entries, listedB.Entries)}
		p.hold(both)
		return both
	case op == without && len(family.Adding(a)) == 0 && len(family.Adding(b)) > 0:
		p.checkFamily(at, fmt.Errorf("a move that is left out adds matches, and %w", family.ErrAdds))
	case p.mayAdd():
	case finiteA:
		p.checkFamily(at, listedA.CheckSigns())
	case finiteB:
		p.checkFamily(at, listedB.CheckSigns())
	}
	if op == without {
		return family.Difference{Of: a, Without: b}
	}
	if union, is := a.(family.Union); is {
		return append(union, b)
	}
	return family.Union{a, b}
}

// mayAdd reports whether the signs are settled. Until then, what adds is read again as moves.
func (p *parser) mayAdd() bool { return p.subtract || p.turned }

// remaining takes the members of another set out of a finite one, in place.
func (p *parser) remaining(at int, of family.Listed, barred family.Set) family.Listed {
	p.held += family.BytesToSift * float64(len(of.Entries)/of.Width)
	p.check(p.affords(0, 0))
	left, err := of.Without(p.ctx, barred, MaxEntry, p.Limit)
	p.checkFamily(at, err)
	return left
}

// A signFault is a refusal that may not hold once the signs are turned.
type signFault struct{ error }

func (signFault) Is(target error) bool { return target == family.ErrAdds }

// checkFamily refuses a set that package family has found fault with.
func (p *parser) checkFamily(at int, fault error) {
	switch {
	case fault == nil:
	case p.ctx.Err() != nil, memory.Exceeded(fault):
		p.check(fault)
	case errors.Is(fault, family.ErrAdds):
		p.check(signFault{p.faultAt(at, "check the signs", "%v", fault)})
	default:
		p.fail(at, "change the formula or its bounds", "%v", fault)
	}
}
