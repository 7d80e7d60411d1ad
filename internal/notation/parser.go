package notation

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/internal/fault"
)

// maxNesting keeps a stray file from filling the stack.
const maxNesting = 16

// A parser fills in a Game. It builds no tree: entries go straight to their place.
type parser struct {
	Game
	Options
	cursor
	ctx     context.Context
	scanned int
	depth   int
	largest int // of the numbers that may be written

	lead              // what the preamble said
	targets           // the names of the heaps, if moves are written as targets
	filled        int // entries that dots have stood for
	misereComment string

	turned     bool // a family is written as moves, so its signs are turned to give amounts
	symbols    int  // of its formulas so far
	conditions int
	sharing    sharing

	parameters
	choosing bool // the text gives the values of parameters
}

// A cursor is a place in the source, or in a string within it.
type cursor struct {
	text      string
	pin       int // where in the source that string is
	ledger    ledger
	tok       token
	latex     bool
	inBuilder bool
}

func newParser(ctx context.Context, text string, o Options) *parser {
	return &parser{Game: Game{source: text, held: bytesOfText(text)}, Options: o, cursor: cursor{pin: unpinned}, ctx: ctx, largest: MaxEntry}
}

const unpinned = -1

// start turns the parser to an offset of a text.
func (p *parser) start(text string, at int) {
	p.text = text
	p.latex = strings.Contains(text, `\`) || strings.Contains(text, "$")
	p.tok = p.scan(at)
}

func (p *parser) peek() token { return p.scan(p.tok.end()) }

// accept passes a token of this kind, if one comes next.
func (p *parser) accept(k kind) bool {
	if p.tok.kind != k {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(k kind, fix string) {
	if !p.accept(k) {
		p.outOfPlace(fix)
	}
}

func (p *parser) skipLines() {
	for p.tok.kind == '\n' {
		p.next()
	}
}

func (p *parser) pastLines(t token) token {
	for t.kind == '\n' {
		t = p.after(t)
	}
	return t
}

func (p *parser) isLastLine(t token) bool {
	for !t.endsLine() {
		t = p.after(t)
	}
	return p.pastLines(t).kind == end
}

// bracket looks ahead. It yields the tokens from t to the bracket that closes it, each with the number that are then open.
func (p *parser) bracket(t token) iter.Seq2[token, int] {
	return func(yield func(token, int) bool) {
		for depth := 0; t.kind != end; t = p.after(t) {
			if t.opens() {
				depth++
			} else if t.closes() {
				depth--
			}
			if !yield(t, depth) || depth <= 0 {
				return
			}
		}
	}
}

// deeper counts a level of brackets, which the caller takes off again.
func (p *parser) deeper() {
	if p.depth == maxNesting {
		p.fail(p.tok.at, bracketFix, "brackets are nested deeper than the limit of %d", maxNesting)
	}
	p.depth++
}

// add appends an entry that was written at an offset.
func (p *parser) add(entry, at int) {
	p.reserve(1, 0)
	p.entries = append(p.entries, entry)
	p.offsets = append(p.offsets, int32(p.inSource(at)))
}

// dropFrom takes back the entries from start on.
func (p *parser) dropFrom(start int) {
	p.needNumbers(start)
	p.entries = p.entries[:start]
	p.offsets = p.offsets[:start]
}

// endMove makes a move of the entries from start on.
func (p *parser) endMove(start, at int) { p.endMoves(start, len(p.entries)-start, at) }

// endMoves makes moves on so many heaps of the entries from start on.
func (p *parser) endMoves(start, heaps, at int) {
	if heaps == 0 {
		p.fail(at, bracketFix, "a move is empty")
	}
	if p.Heaps == 0 {
		p.Heaps = heaps
	}
	if heaps != p.Heaps {
		p.check(fault.MixedDimensions(p.lineAt(p.inSource(at)), p.entries[start:start+heaps], p.Heaps))
	}
	p.checkTargets(start, at)
}

func (p *parser) inSource(at int) int {
	if p.pin != unpinned {
		return p.pin
	}
	return at
}

// A refusal carries an error up to [Read], as in go/parser, so that the rules
// of the grammar read as the grammar does.
type refusal struct{ err error }

func (p *parser) check(err error) {
	if err != nil {
		panic(refusal{err})
	}
}

func catch(err *error) {
	switch caught := recover().(type) {
	case nil:
	case refusal:
		*err = caught.err
	default:
		panic(caught)
	}
}

// fail refuses the text at an offset.
func (p *parser) fail(at int, fix, cause string, args ...any) {
	p.check(p.faultAt(at, fix, cause, args...))
}

func (p *parser) faultAt(at int, fix, cause string, args ...any) error {
	return fault.In(p.source, p.inSource(at), fix, cause, args...)
}

func (p *parser) outOfPlace(fix string) {
	if p.tok.kind == end {
		p.fail(p.tok.at, fix, "the text ends too soon")
	}
	p.fail(p.tok.at, fix, "%q is out of place", fault.Excerpt(p.tok.text))
}

// refuseUnlessStored lets a file open that a release wrote from what it did not refuse.
func (p *parser) refuseUnlessStored(at int, fix, cause string, args ...any) {
	if !p.Stored {
		p.fail(at, fix, cause, args...)
	}
	p.warn(at, cause+", so check that this is the game that was meant", args...)
}

// note records an interpretation of the text at an offset.
func (p *parser) note(at int, format string, args ...any) {
	p.record("", at, fmt.Sprintf(format, args...))
}

// warn is note, for text that may have been meant to change the game.
func (p *parser) warn(at int, format string, args ...any) {
	p.record("warning: ", at, fmt.Sprintf(format, args...))
}

// record says each thing once.
func (p *parser) record(prefix string, at int, text string) {
	if !slices.ContainsFunc(p.Notes, func(old string) bool { return strings.HasSuffix(old, text) }) {
		p.Notes = append(p.Notes, fmt.Sprintf("%sline %d: %s", prefix, p.lineAt(p.inSource(at)), text))
	}
}

func (p *parser) textIn(s span) string { return p.text[s.from:s.to] }

// quote is the text between two offsets, short enough for a message.
func (p *parser) quote(from, to int) string {
	return fault.Excerpt(strings.TrimSpace(p.text[from:to]))
}
