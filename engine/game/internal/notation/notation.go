// Package notation reads the text forms of games, by one tokenizer and this
// grammar. Each rule is a method of the parser, in the file named beside it.
//
//	document = preamble body                                       notation.go
//	preamble = { title | name "=" | "misere" | "subtract" }        preamble.go
//	body     = object | modular | family | set | table
//	object   = "{" key ":" value { "," key ":" value } "}"         json.go
//	modular  = "mod" number { number ":" set }                     modular.go
//	family   = operand { ( "∪" | "∖" ) operand }                   family.go
//	operand  = "all but" operand | "(" family ")" | term | builder
//	         | "primes" | "fibonacci" | "ℕ"                        named.go
//	builder  = "{" pattern { "," pattern } ":" conditions "}"      builder.go, condition.go, domain.go
//	pattern  = formula | "(" formula { "," formula } ")"           formula.go
//	set      = items                                               set.go
//	items    = { term | dots }                                     list.go, dots.go
//	term     = [ function ] open items close | column | entry      term.go
//	entry    = number | heap [ sign number ]                       number.go, target.go
//	table    = { cell { separator cell } newline }                 table.go
//
// Nothing that may change the game is passed over in silence. It is honoured,
// or refused, and whatever took an interpretation leaves a note.
package notation

import (
	"context"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/engine/game/internal/family"
	"github.com/pequiv/pequiv/engine/game/internal/fault"
	"github.com/pequiv/pequiv/internal/memory"
)

// MaxEntry bounds the entries of a move, in absolute value.
const MaxEntry = 1<<31 - 1

// A Game is a game as it was written, with its signs settled. It is not yet
// checked, and may repeat a move.
type Game struct {
	Heaps int
	// Sets holds each move set as its moves' entries, one move after another.
	// Only a modular game has more than one.
	Sets [][]int
	// Family, unless it is nil, takes the place of Sets. It is infinite.
	Family  family.Set
	Modular bool
	Misere  bool
	// Notes says what was passed over, and where the text had to be interpreted.
	Notes []string

	source  string
	entries []int   // of all moves, in the order of the text
	offsets []int32 // in source, of each entry
}

// Read reads a game from normalised text, and reports now and then what part of it is done.
func Read(ctx context.Context, text string, limit memory.Limit, progress func(done float64)) (g *Game, err error) {
	p := &parser{ctx: ctx, limit: limit, progress: progress, pin: unpinned}
	p.source = text
	defer catch(&err)
	p.reserve(countNumbers(text))
	p.start(text, 0)
	p.document()
	if p.Sets == nil {
		p.Sets = [][]int{p.entries}
	}
	p.settleConvention()
	if p.Family == nil {
		p.settleSigns()
	}
	return &p.Game, nil
}

func (p *parser) document() {
	p.preamble()
	switch {
	case p.atObject():
		p.object()
	case p.atModular():
		p.modular()
	case p.atFamily():
		p.familyBody()
	case p.atSet():
		p.set()
	default:
		p.table()
	}
	if len(p.entries) == 0 && !p.Modular && p.Family == nil {
		const fix = "write a game such as {(-1,-3),(-2,1)}, or a move a line"
		if p.header != nil {
			p.fail(p.header.at, fix, "the game is empty: %q reads as a title, and no move follows", fault.Excerpt(firstLine(p.text[p.header.at:])))
		}
		p.fail(0, fix, "the game is empty: it has no moves")
	}
}

// Line returns the line on which a move is first written, or 0 if it is not.
func (g *Game) Line(move []int) int {
	for i := 0; i < len(g.entries); i += g.Heaps {
		if slices.Equal(g.entries[i:i+g.Heaps], move) {
			return g.lineAt(int(g.offsets[i]))
		}
	}
	return 0
}

func (g *Game) lineAt(offset int) int { return 1 + strings.Count(g.source[:offset], "\n") }

// Bytes is the memory that reading holds.
func (g *Game) Bytes() float64 { return bytesFor(g.source, cap(g.entries)) }

// bytesFor counts the text twice, since the caller holds it as bytes too.
func bytesFor(text string, entries int) float64 {
	const perEntry = 8 + 4
	return 2*float64(len(text)) + perEntry*float64(entries)
}

// countNumbers bounds the numbers in text, so that they are allocated at once.
func countNumbers(text string) int {
	count := 0
	inNumber := false
	for i := range len(text) {
		digit := isDigit(text[i])
		if digit && !inNumber {
			count++
		}
		inNumber = digit
	}
	return count
}
