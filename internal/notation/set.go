package notation

import "slices"

const bracketFix = "write moves as in {(-1,-3),(-2,1)}"

// atSet reports whether moves in brackets come next, or a bare range.
func (p *parser) atSet() bool {
	t := p.tok
	for t.isQuote() || t.kind == ',' || t.kind == ';' {
		t = p.after(t)
	}
	if t.opens() {
		return !p.atMatrixHeader() && !p.isRowLabel(t)
	}
	return p.isFunction(t) || t.isBinomial() || t.isMatrix(`\begin`) || p.atBareRange() ||
		p.atHeapName() && p.peek().kind == arrow
}

// atBareRange reports whether the rest is one line such as 1..5 or 1,3,…,9.
func (p *parser) atBareRange() bool {
	t := p.tok
	for t.kind == number || t.isSign() || t.kind == ',' || t.kind == '^' {
		t = p.after(t)
	}
	if t == p.tok || t.kind != dots && t.kind != ':' {
		return false
	}
	return p.isLastLine(t)
}

// set reads the moves of a game, or of one residue of a modular game.
func (p *parser) set() {
	ownLine := p.byteBefore(p.tok.at) == '\n'
	g := p.items(&list{group: p.newGroup(unbracketed), loose: true})
	if g.shape == moves || g.start == len(p.entries) {
		return
	}
	if p.holdsAmounts(g, ownLine) {
		p.endMoves(g.start, 1, g.at)
	} else {
		p.endMove(g.start, g.at)
	}
}

// holdsAmounts decides whether a game's only list of numbers is several moves
// on one heap, or one move on several.
func (p *parser) holdsAmounts(g group, ownLine bool) bool {
	entries := p.entries[g.start:]
	positive := slices.Min(entries) > 0
	switch {
	case g.ranged, len(p.heapNames) == 1:
		return true
	case g.shape == square && p.latex && positive && len(entries) <= 2:
		p.listOrInterval(g.at)
	case g.shape == unbracketed:
		p.fail(g.at, bracketFix, "the number %d stands outside any move", entries[0])
	case g.shape == vector || len(entries) == 1 || p.Modular && g.shape != braced:
		return false
	case len(p.pendingNames) > 1:
		return p.pendingNames[0] == p.pendingNames[1]
	case g.shape == braced || g.shape == square && (p.subtract || positive):
		return true
	case g.shape == square:
		p.fail(g.at, "write [[-1,-3]] for one move, or {-1,-3} for two moves on one heap",
			"a flat list is ambiguous: it may be one move, or several moves on one heap")
	}
	return p.roundHoldsAmounts(g, positive, ownLine)
}

func (p *parser) roundHoldsAmounts(g group, positive, ownLine bool) bool {
	switch {
	case positive && p.call:
		p.note(g.at, "took the numbers in round brackets for amounts on one heap")
		return true
	case positive && (!p.subtract || !ownLine):
		p.fail(g.at, oneRowFix, "one list in round brackets is ambiguous")
	case p.subtract:
		p.note(g.at, "took the numbers in round brackets for one move")
	}
	return false
}

const oneRowFix = "write subtract {2,3,7} for amounts on one heap, or subtract {(2,3,7)} for one move"
