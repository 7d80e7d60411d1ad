package notation

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/family"
)

// A Template is a game with parameters, as it was written. It never changes.
type Template struct {
	// Game has the notes, the heaps and the convention. It is the whole game if Uses is empty.
	*Game
	// Uses lists the parameters that the text has.
	Uses []string

	declared []string
	set      openSet
	options  Options
	asMoves  string // the text of a family that is written as moves, not amounts
}

// ReadTemplate is [Read] for a text that may have parameters with these names.
func ReadTemplate(ctx context.Context, text string, names []string, o Options) (*Template, error) {
	p := newParser(ctx, text, o)
	p.declared = append([]string{}, names...)
	if err := p.game(); err != nil {
		return nil, p.explained(err)
	}
	o.Progress = nil
	set, _ := p.Family.(openSet)
	return &Template{Game: &p.Game, Uses: p.used, declared: p.declared, set: set, options: o, asMoves: p.asMoves}, nil
}

// Moves spells the moves of a template, unless they use no parameter.
func (t *Template) Moves() (text string, open bool) {
	return cmp.Or(t.asMoves, "subtract "+t.set.text), t.set.build != nil
}

// Amounts is nil unless t uses parameters, and is on one heap with a list that is as long for all values.
func (t *Template) Amounts() []expr.Term { return t.set.amounts }

// At returns the game for values of the declared parameters, of which t must use some.
func (t *Template) At(ctx context.Context, values []int) (*Game, error) {
	g, err := t.movesAt(ctx, values)
	if err != nil {
		return nil, err
	}
	if g.Sink = t.Sink; t.Until != nil {
		g.Until = new(*t.Until)
		for i, name := range t.declared {
			if slices.Contains(t.Uses, name) {
				*g.Until = g.Until.With(name, expr.Constant(values[i]))
			}
		}
	}
	return g, nil
}

func (t *Template) movesAt(ctx context.Context, values []int) (g *Game, err error) {
	if t.set.build == nil {
		return new(*t.Game), nil
	}
	defer catch(&err)
	p := newParser(ctx, "", t.options)
	p.declared, p.given, p.subtract = t.declared, values, true
	set := t.set.build(p)
	g = &Game{Heaps: t.Heaps, Misere: t.Misere}
	listed, finite := set.(family.Listed)
	if !finite {
		g.Family = set
		return g, nil
	}
	if len(listed.Entries) == 0 {
		p.noGame("the game has no moves")
	}
	for i := range listed.Entries {
		listed.Entries[i] *= -1
	}
	g.Sets = [][]int{listed.Entries}
	return g, nil
}

// An openSet is a set of amounts that waits for the values of parameters. It
// passes for a family while the text is read, and is asked only for its heaps.
type openSet struct {
	family.Set
	heaps   int
	text    string
	joined  bool        // text needs brackets as an operand
	amounts []expr.Term // see Template.Amounts
	build   func(valued *parser) family.Set
}

func (s openSet) Heaps() int { return s.heaps }

func isOpen(s family.Set) bool {
	_, open := s.(openSet)
	return open
}

// opened lets a set with no parameters be joined to one that has some.
func (p *parser) opened(at int, s family.Set) openSet {
	switch s := s.(type) {
	case openSet:
		return s
	case family.Listed:
		if !p.mayAdd() {
			p.checkFamily(at, s.CheckSigns())
		}
		l := openList{width: s.Width}
		for _, entry := range s.Entries {
			l.entries = append(l.entries, expr.Constant(entry))
		}
		build := func(*parser) family.Set { return family.Listed{Width: s.Width, Entries: slices.Clone(s.Entries)} }
		return openSet{heaps: s.Width, text: l.String(), amounts: l.amounts(), build: build}
	case family.Union:
		return openSet{heaps: s.Heaps(), text: s.String(), joined: true, build: func(*parser) family.Set { return slices.Clip(s) }}
	}
	_, joined := s.(family.Difference)
	return openSet{heaps: s.Heaps(), text: s.String(), joined: joined, build: func(*parser) family.Set { return s }}
}

func (s openSet) operand() string {
	if s.joined {
		return "(" + s.text + ")"
	}
	return s.text
}

func joinOpen(op operator, a, b openSet) openSet {
	s := openSet{heaps: a.heaps, text: a.operand() + " except " + b.operand(), joined: true}
	if op == union {
		s.text = a.operand() + " union " + b.operand()
	}
	if op == union && a.amounts != nil && b.amounts != nil {
		s.amounts = slices.Concat(a.amounts, b.amounts)
	}
	s.build = func(p *parser) family.Set { return p.join(0, op, a.build(p), b.build(p)) }
	return s
}

// needAmounts has the sets read again as moves, if they turn out to be written so.
func (p *parser) needAmounts(at int, negative bool) {
	if negative && !p.mayAdd() {
		p.checkFamily(at, family.ErrAdds)
	}
}

// openBuilder keeps a set-builder for later, if it has parameters. Its text is then
// read with each as one number, since a modulus or a step must be known to be read.
func (p *parser) openBuilder(d draft) (set openSet, open bool) {
	var conditions []expr.Condition
	for _, c := range d.clauses {
		conditions = append(conditions, c.Condition)
	}
	condition := expr.All(conditions...)
	names := condition.Variables(family.Shown(append(d.patterns, p.moduli)))
	own := p.noteUse(names)
	if p.moduli = nil; len(own) == len(names) {
		return set, false
	}
	if len(own) == 0 {
		p.fail(d.at, "give the set a variable of its own, as in {k^2 : 1<=k<=n}", "%s is a parameter, so it has one value in each game", names[0])
	}
	p.checkBound(d, condition, own)
	text := p.text[d.at:p.tok.at]
	subtract, turned := p.subtract, p.turned
	set = openSet{heaps: len(d.patterns[0]), text: p.spelt(d.at)}
	set.build = func(outer *parser) (set family.Set) {
		inner := newParser(outer.ctx, text, outer.Options)
		inner.parameters, inner.subtract, inner.turned = outer.parameters, subtract, turned
		inner.readAll(text, func() { set = inner.setBuilder() })
		outer.hold(set)
		return set
	}
	return set, true
}

// spelt is the text from an offset to the token that comes next, on one line and with no comments.
func (p *parser) spelt(from int) string {
	var text strings.Builder
	for t := p.scan(from); t.at < p.tok.at; t = p.after(t) {
		if t.gap != tight || t.kind == '\n' {
			text.WriteString(" ")
		}
		text.WriteString(p.textIn(t.span()))
	}
	return strings.Join(strings.Fields(text.String()), " ")
}

// checkBound settles the signs of a set-builder, and refuses a variable that is more likely a parameter left out.
func (p *parser) checkBound(d draft, condition expr.Condition, own []string) {
	first, _ := splitTarget(d.patterns[0][0])
	targets := !p.subtract && isAxis(first) && slices.Contains(own, first) && d.patterns[0][0].Op != expr.Variable
	p.needAmounts(d.at, targets || slices.ContainsFunc(slices.Concat(d.patterns...), func(t expr.Term) bool { return writtenSign(t) < 0 }))
	quantified := slices.ContainsFunc(d.clauses, func(c clause) bool { return c.quantifier != unquantified })
	for _, name := range own {
		shown, bound := slices.Contains(family.Shown(d.patterns), name), slices.Contains(condition.Variables(nil), name)
		if shown && !bound && !isAxis(name) || !shown && !quantified {
			p.refuseFree(d.at, name)
		}
	}
}
