package notation

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/engine/game/internal/fault"
	"github.com/pequiv/pequiv/internal/memory"
)

// maxNesting keeps a stray file from filling the stack.
const maxNesting = 16

// A parser fills in a Game. It builds no tree: entries go straight to their place.
type parser struct {
	Game
	ctx      context.Context
	limit    memory.Limit
	progress func(done float64)

	text    string // the source, or a string within it
	pin     int    // where in the source that string is
	latex   bool
	tok     token
	scanned int
	depth   int

	lead              // what the preamble said
	targets           // the names of the heaps, if moves are written as targets
	filled        int // entries that dots have stood for
	misereComment string

	turned  bool // a family is written as moves, so its signs are turned to give amounts
	symbols int  // of its formulas so far
}

const unpinned = -1

// start turns the parser to an offset of a text.
func (p *parser) start(text string, at int) {
	p.text = text
	p.latex = strings.Contains(text, `\`) || strings.Contains(text, "$")
	p.tok = p.scan(at)
}

func (p *parser) next()       { p.tok = p.scan(p.tok.end()) }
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

// deeper counts a level of brackets, which the caller takes off again.
func (p *parser) deeper() {
	if p.depth == maxNesting {
		p.fail(p.tok.at, bracketFix, "brackets are nested deeper than the limit of %d", maxNesting)
	}
	p.depth++
}

// reserve makes room for more entries, if the memory allows.
func (p *parser) reserve(more int) {
	need := len(p.entries) + more
	if need <= cap(p.entries) {
		return
	}
	need = max(need, cap(p.entries)+cap(p.entries)/2)
	p.check(p.limit.Check(bytesFor(p.source, cap(p.entries)+need)))
	p.entries = slices.Grow(p.entries, need-len(p.entries))
	p.offsets = slices.Grow(p.offsets, need-len(p.offsets))
}

// add appends an entry that was written at an offset.
func (p *parser) add(entry, at int) {
	p.reserve(1)
	p.entries = append(p.entries, entry)
	p.offsets = append(p.offsets, int32(p.inSource(at)))
}

// dropFrom takes back the entries from start on.
func (p *parser) dropFrom(start int) {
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

// note records an interpretation of the text at an offset. It says each thing once.
func (p *parser) note(at int, format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	if !slices.ContainsFunc(p.Notes, func(old string) bool { return strings.HasSuffix(old, text) }) {
		p.Notes = append(p.Notes, fmt.Sprintf("line %d: %s", p.lineAt(p.inSource(at)), text))
	}
}

// quote is the text between two offsets, short enough for a message.
func (p *parser) quote(from, to int) string {
	return fault.Excerpt(strings.TrimSpace(p.text[from:to]))
}
