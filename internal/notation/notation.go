// Package notation reads the text forms of games, by one tokenizer and this
// grammar. Each rule is a method of the parser, in the file named beside it.
//
//	document  = preamble body [ "until" condition ] [ "misere" ]    notation.go, until.go, remark.go
//	preamble  = { title | name "=" | "misere" | "sink" | "subtract" } preamble.go
//	body      = object | modular | labelled | family | amounts | set | table
//	object    = "{" key ":" value { "," key ":" value } "}"         json.go
//	modular   = "mod" number { number ":" set }                     modular.go
//	labelled  = { label ":" move newline }                          labelled.go
//	amounts   = number { "," number } "or" number                   amounts.go
//	set       = items                                               set.go
//	items     = { term | dots }                                     list.go, dots.go
//	term      = [ function ] open items close | column | entry      term.go
//	entry     = number | heap [ sign number ]                       number.go, target.go
//	          | formula                     with parameters only:   parameter.go, template.go
//	table     = { cell { separator cell } newline }                 table.go
//
//	family    = operand { ( "∪" | "∖" ) operand }                   family.go
//	operand   = "all but" operand | "(" family ")" | term | builder
//	          | "primes" | "powers of" number | "ℕ" | …             named.go
//	builder   = "{" pattern { "," pattern } [ "∈" domain ] ":"
//	            clause { "," clause } "}"                           builder.go, targetfamily.go
//	          | ( "seq" | "Table" ) open pattern { "," range } close generator.go
//	pattern   = formula | "(" formula { "," formula } ")"
//	clause    = [ "for all" | "for some" ] condition                quantifier.go
//
//	condition = conjuncts { "or" conjuncts }                        condition.go
//	conjuncts = negation { "and" negation }
//	negation  = { "not" } ( "(" condition ")" | relation )
//	relation  = formula { "," formula } ( chain | equation | predicate )
//	chain     = { ( "<" | "<=" | ">" | ">=" | "=" ) formula }       relation.go
//	equation  = ( "=" | "!=" | "≡" ) values [ "(mod" number ")" ]   equation.go
//	predicate = "odd" | "even" | "prime" | "|" formula | "∈" domain predicate.go
//	domain    = "ℕ" | "ℤ" | "{" values [ dots ] "}" | range         domain.go, progression.go
//	formula   = sum { "xor" sum }                                   formula.go
//	sum       = [ sign ] product { sign product }
//	product   = factor { [ "*" | "/" | "div" | "mod" ] factor }
//	factor    = primary [ "!" ] [ "^" factor ]
//	primary   = number | variable | "phi" | "(" formula ")"         primary.go
//	          | function "(" formula { "," formula } ")"
//
// Every token is used by a rule, is a comment, or is quoted in a warning. The
// ledger, in ledger.go, refuses a text of which that is not so. Whatever took an
// interpretation leaves a note.
package notation

import (
	"context"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/family"
	"github.com/pequiv/pequiv/internal/fault"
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
	Sink    bool
	// Until is the condition at which the game ends, if it has one. In a template it may have parameters.
	Until *expr.Formula
	// Notes says what was passed over, and where the text had to be interpreted.
	// One that starts with "warning: " quotes text that has no part in the game.
	Notes []string

	source  string
	entries []int   // of all moves, in the order of the text
	offsets []int32 // in source, of each entry
	held    float64 // bytes, besides those of entries and offsets
}

// Options say where a text has come from, and what reading it may take.
type Options struct {
	// Typed refuses words that are not known, where a file may have a title.
	Typed bool
	// Stored is for a file of format 1 or 2. What the release that wrote it let pass only gets a warning.
	Stored bool

	Limit memory.Limit
	// BytesPerMove is what the caller will need for each move.
	BytesPerMove float64
	// Progress, unless it is nil, is told now and then what part of the text is read.
	Progress func(done float64)
}

// Read reads a game from normalised text. The error for a kind of game that
// cannot be played matches [errors.ErrUnsupported].
func Read(ctx context.Context, text string, o Options) (*Game, error) {
	p := newParser(ctx, text, o)
	if err := p.game(); err != nil {
		return nil, p.explained(err)
	}
	return &p.Game, nil
}

func (p *parser) game() (err error) {
	defer catch(&err)
	p.reserve(countNumbers(p.source), 0)
	p.readAll(p.source, p.document)
	if p.Sets == nil {
		p.Sets = [][]int{p.entries}
	}
	p.settleConvention()
	if p.Family == nil {
		p.settleSigns()
	}
	return nil
}

func (p *parser) document() {
	p.preamble()
	p.cutPostscript()
	readUntil := p.cutUntil()
	switch {
	case p.complement:
		p.familyBody()
	case p.atObject():
		p.object()
	case p.atModular():
		p.modular()
	case p.atLabelled():
		p.labelled()
	case p.atFamily():
		p.familyBody()
	case p.subtract && p.amountsAt(p.tok):
		p.amountsBody()
	case p.atSet():
		p.set()
	default:
		p.table()
	}
	p.settleTitle()
	if len(p.entries) == 0 && !p.Modular && p.Family == nil {
		const fix = "write a game such as {(-1,-3),(-2,1)}, or a move a line"
		if p.header != nil {
			p.fail(p.header.at, fix, "%q reads as a title, and no move follows", fault.Excerpt(firstLine(p.text[p.header.at:])))
		}
		p.fail(0, fix, "the game is empty: it has no moves")
	}
	readUntil()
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
