package notation

import (
	"strings"

	"github.com/pequiv/pequiv/internal/expr"
)

const untilFix = "write it as in subtract {1,3} until x < 2"

// cutUntil ends the text before the word "until". What it returns reads the condition, once the heaps are known.
func (p *parser) cutUntil() (read func()) {
	word, found := p.findUntil()
	if !found {
		return func() {}
	}
	if word.at == p.tok.at {
		p.fail(word.at, untilFix, "`until` must follow the moves")
	}
	whole := p.text
	moves := strings.TrimRight(whole[:word.at], " \t")
	if comma, is := strings.CutSuffix(moves, ","); is && strings.HasSuffix(comma, "}") {
		p.ledger.enter(span{len(comma), len(moves)})
		moves = comma
	}
	p.text = moves
	p.cutPostscript()
	return func() {
		p.start(whole, word.at)
		p.use()
		p.until()
	}
}

func (p *parser) findUntil() (word token, found bool) {
	rest := p.text[p.tok.at:]
	if p.atObject() || !strings.Contains(rest, "ntil") && !strings.Contains(rest, "NTIL") { // which spares most texts a second reading
		return word, false
	}
	for word = p.tok; word.kind != end && !word.is("until"); {
		word = p.after(word)
	}
	return word, word.kind != end
}

// until reads the condition that comes next, which is all the rest of the text.
func (p *parser) until() {
	p.skipLines()
	p.accept(':')
	first := p.tok
	switch second, found := p.findUntil(); {
	case found:
		p.fail(second.at, "join the conditions with `or`", "the game has a second `until`")
	case p.Until != nil:
		p.fail(first.at, "join the conditions with `or`", "the game has a second `until`")
	case first.kind == end || !p.hasRelation():
		p.fail(first.at, untilFix, "`until` needs a condition on the heaps")
	}
	defer func(largest int, inBuilder bool) { p.largest, p.inBuilder = largest, inBuilder }(p.largest, p.inBuilder)
	p.largest, p.inBuilder = maxConstant, true
	f := expr.Formula{Heaps: expr.HeapNames(p.Heaps)}
	p.conjecture(&f)
	names := f.Condition.Variables(nil)
	p.noteUse(names)
	p.settleNames(&f, nil, lacking(names, lacking(names, p.declared)), first.at)
	p.Until = &f
}
