package notation

// A reader that passes over what it does not understand answers about another
// game. So the parser keeps a ledger of the text that it has accounted for, and
// refuses a text that has anything but spacing and comments left at the end.
//
// Moving on accounts for punctuation alone. A word is accounted for by the rule
// that knows it, and a number by taking its value. The only other way is with a
// warning that quotes it. A rule that skips a token can thus only cause a refusal.

import "strings"

// A ledger has a bit for each byte of a text.
type ledger []uint64

func newLedger(text string) ledger { return make(ledger, len(text)/64+1) }

func (l ledger) has(at int) bool { return l[at/64]>>(at%64)&1 == 1 }

func (l ledger) enter(s span) {
	for at := s.from; at < s.to; at++ {
		l[at/64] |= 1 << (at % 64)
	}
}

// A span is a run of the text, or of the entries.
type span struct{ from, to int }

func (t token) span() span { return span{t.at, t.end()} }

func (t token) isPunctuation() bool {
	return t.kind != number && t.kind != word && t.kind != command && t.kind != raised && t.kind != stranger
}

// next moves on by a token.
func (p *parser) next() {
	if p.tok.isPunctuation() {
		p.ledger.enter(p.tok.span())
	}
	p.tok = p.peek()
}

// use moves on by a token that a rule has recognised. That will not do for a number.
func (p *parser) use() {
	if p.tok.kind != number {
		p.ledger.enter(p.tok.span())
	}
	p.tok = p.peek()
}

// useUpTo uses the tokens that a rule has recognised by looking ahead.
func (p *parser) useUpTo(t token) {
	for p.tok.at < t.at {
		p.use()
	}
}

// acceptOneOf uses a token with one of these texts, if one comes next.
func (p *parser) acceptOneOf(texts ...string) bool {
	found := p.tok.isOneOf(texts...)
	if found {
		p.use()
	}
	return found
}

// takeNumber returns the value of the number that comes next, whose sign is at an offset.
func (p *parser) takeNumber(at int) int {
	n := p.magnitude(at, p.tok)
	p.ledger.enter(p.tok.span())
	p.tok = p.peek()
	return n
}

// rewind goes back to a token, and takes all that was read since out of the ledger.
func (p *parser) rewind(t token) {
	for at := t.at; at < p.tok.at; at++ {
		p.ledger[at/64] &^= 1 << (at % 64)
	}
	p.tok = t
}

// longestQuoted is the most characters that a warning quotes of a title.
const longestQuoted = 200

// passOver accounts for text that has no part in the game, by a warning that says what it was taken for.
func (p *parser) passOver(s span, takenFor string) {
	p.ledger.enter(s)
	p.warn(s.from, "took %.*q for %s, and passed over it", longestQuoted, strings.TrimSpace(p.textIn(s)), takenFor)
}

// audit refuses the first token that is not accounted for.
func (p *parser) audit() {
	for at := 0; at < len(p.text); {
		if p.ledger.has(at) {
			at++
			continue
		}
		k, length := p.lexeme(at)
		if k != blank {
			p.fail(at, "remove it, or start a remark with #", "%q has no part in the game as it was read", p.quote(at, at+length))
		}
		at += length
	}
}

// within reads a text of its own, which stands for what is at an offset.
func (p *parser) within(text string, at int, read func()) {
	defer func(outer cursor) { p.cursor = outer }(p.cursor)
	p.pin = p.inSource(at)
	p.readAll(text, read)
}

// readAll is the only way to read a text.
func (p *parser) readAll(text string, read func()) {
	p.ledger = newLedger(text)
	p.start(text, 0)
	read()
	p.text = text
	p.audit()
}
