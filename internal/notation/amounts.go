package notation

// Amounts on one heap may be listed as in a sentence: "take 1, 2 or 3 matches".

var counterNouns = []string{"match", "matches", "token", "tokens", "counter", "counters", "stone", "stones", "objects", "coins"}

// amountsAt reports whether the text from t on is such a list. Without its "or", a list may be one move.
func (p *parser) amountsAt(t token) bool {
	count, choice := 0, false
	for ; t.kind == number; count++ {
		t = p.after(t)
		if t.kind == ',' {
			t = p.after(t)
		}
		if t.is("or") || t.is("to") {
			choice = true
			t = p.after(t)
		}
	}
	for t.isOneOf(counterNouns...) || t.kind == '.' || t.kind == '\n' {
		t = p.after(t)
	}
	return t.kind == end && (choice || count == 1)
}

func (p *parser) amountsBody() {
	p.amounts()
	p.acceptOneOf(counterNouns...)
	p.accept('.')
	p.skipLines()
	p.expect(end, "write it as in take 1, 2 or 3")
}

// amounts reads numbers with commas or words between them.
func (p *parser) amounts() {
	g := p.newGroup(unbracketed)
	for more := true; more; {
		p.entry()
		if to := p.tok; p.acceptOneOf("to") {
			p.fill([]int{1}, []int{p.number()}, to.at)
		}
		more = p.accept(',')
		more = p.acceptOneOf("or", "and") || more
	}
	p.endMoves(g.start, 1, g.at)
}

// takingVerb reads the "take" or "take away" before a last line of numbers, or before a set that has a name.
func (p *parser) takingVerb() bool {
	if !p.tok.is("take") && !p.tok.is("remove") {
		return false
	}
	t := p.peek()
	if t.is("away") {
		t = p.after(t)
	}
	if (t.kind != number || !p.isLastLine(t)) && !p.atNamedSet(t) {
		return false
	}
	p.subtract = true
	p.useUpTo(t)
	return true
}
