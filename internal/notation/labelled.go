package notation

// A list of moves may give each a label, as in "a: -1,-3" or "1. (-1,-3)".

import (
	"strings"

	"github.com/pequiv/pequiv/internal/fault"
)

const labelledFix = "write one move after each label, as in `a: -1,-3`"

// A tag is the label before a move.
type tag struct {
	first token
	end   int
	rest  token // the first of the move
}

// tagAt returns the label that starts at t, if one does and a move follows it.
func (p *parser) tagAt(t token) (label tag, found bool) {
	last, found := p.endOfTag(t)
	label = tag{first: t, end: last.end(), rest: p.after(last)}
	rest := label.rest
	switch {
	case !found:
	case p.startsVector(rest):
		return label, true
	case t.kind == word && last.kind != '=', t.kind == number && rest.gap != tight:
		return label, rest.kind == number || rest.isSign()
	}
	return label, false
}

func (p *parser) startsVector(t token) bool { return t.opens() || t.isBinomial() || p.isFunction(t) }

func (p *parser) endOfTag(t token) (last token, found bool) {
	const longest = 8 // tokens
	switch {
	case t.isOneOf("-", "*", "•", `\item`):
		return t, p.after(t).gap != tight
	case t.kind == number && strings.HasSuffix(t.text, "."): // unless the row is of decimals
		return t, p.after(t).opens() || !strings.Contains(firstLine(p.text[t.end():]), ".")
	case t.kind == number:
		last = p.after(t)
		return last, last.kind == ':' || last.kind == ')'
	case t.kind != word:
		return t, false
	}
	for i := 0; i < longest && (t.kind == word || t.kind == number || t.kind == '_' || t.kind == '{' || t.kind == '}'); i++ {
		t = p.after(t)
	}
	return t, t.kind == ':' || t.kind == ')' || t.kind == '='
}

// atLabelled reports whether two rows with labels come next, or just a numbered move in brackets.
func (p *parser) atLabelled() bool {
	first, found := p.tagAt(p.tok)
	if !found {
		return false
	}
	t := first.rest
	for !t.endsLine() && t.kind != ';' {
		t = p.after(t)
	}
	t = p.pastLines(p.after(t))
	inBrackets := p.startsVector(first.rest)
	if t.kind == end {
		return inBrackets && first.first.kind != word
	}
	second, found := p.tagAt(t)
	if !found || inBrackets != p.startsVector(second.rest) {
		return false
	}
	// "heaps: 2" and "period: 7" are no moves.
	alike := first.first.text == second.first.text || len(first.first.text) == 1 && len(second.first.text) == 1
	return inBrackets || alike || first.first.kind == number || !p.after(first.rest).endsLine()
}

func (p *parser) labelled() {
	var seen labels
	for row := 0; p.tok.kind != end; row++ {
		label, found := p.tagAt(p.tok)
		if !found {
			p.fail(p.tok.at, labelledFix, "%q has no label, unlike the moves before it", p.quote(p.tok.at, len(p.text)))
		}
		p.checkTag(label, row)
		if first := label.first; first.kind == word || first.kind == number {
			p.addLabel(&seen, span{first.at, label.end}, false)
		}
		if label.first.kind == '-' {
			p.note(label.first.at, "took the dashes for bullets, not for minus signs")
		}
		p.useUpTo(label.rest)
		p.labelledMove()
		for p.tok.kind == '\n' || p.tok.kind == ',' || p.tok.kind == ';' || p.tok.kind == '.' {
			p.next()
		}
	}
	p.settleLabels(&seen, "")
}

func (p *parser) checkTag(label tag, row int) {
	first := label.first
	text := p.text[first.at:label.end]
	switch {
	case first.kind == number && text == "0:":
		p.fail(first.at, modularFix+"; or number the moves from 1", "the rows may be those of a modular game")
	case first.kind == number && p.magnitude(first.at, first) != row+1:
		p.fail(first.at, "number the moves from 1, or leave the numbers out", "%q does not count the rows, so it may be part of a move", text)
	case p.hear(first.at, text)&^(harmless|unknown) != 0:
		p.fail(first.at, "delete the label", "the label %q may change the game", fault.Excerpt(text))
	}
}

func (p *parser) labelledMove() {
	g := p.newGroup(unbracketed)
	if p.startsVector(p.tok) {
		g = p.term()
	} else {
		p.bareRow()
	}
	if g.shape == moves || g.shape == braced || g.ranged {
		p.fail(g.at, labelledFix, "a label stands before a set, not a move")
	}
	if !p.tok.endsLine() && p.tok.kind != ',' && p.tok.kind != ';' && p.tok.kind != '.' {
		p.outOfPlace(labelledFix)
	}
	p.endMove(g.start, g.at)
}

// bareRow reads numbers as far as a semicolon, or the end of the line.
func (p *parser) bareRow() {
	var l list
	for p.entry(); !p.tok.endsLine() && p.tok.kind != ';'; p.entry() {
		before := bySpace
		if p.accept(',') {
			before = byComma
		}
		p.betweenNumbers(&l, before)
	}
}
