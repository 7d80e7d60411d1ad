package notation

import (
	"regexp"
	"strings"

	"github.com/pequiv/pequiv/engine/game/internal/fault"
)

// A term is a number or a bracketed list of terms.
type term struct {
	open   byte // the opening bracket, or 0 for a number
	number int
	items  []term
	line   int
}

var (
	constructor = regexp.MustCompile(`^(?:np\.|numpy\.)?(?:array|frozenset|set|list|tuple) *\(`)
	closers     = map[byte]byte{'(': ')', '[': ']', '{': '}'}
)

const bracketFix = "write moves as in {(-1,-3),(-2,1)}"

// bracketed reads a set of vectors, or vectors one after another.
func (r *reader) bracketed(sign int) ([]Move, error) {
	// A sentence's full stop often comes along from a paper.
	r.rest = strings.TrimRight(r.rest, " \t\n.")
	terms, err := r.looseTerms()
	if err != nil {
		return nil, err
	}
	if len(terms) != 1 {
		return vectors(terms)
	}
	set := terms[0]
	for len(set.items) == 1 && len(set.items[0].items) > 0 && (set.items[0].items[0].open != 0 || set.open == '(') {
		set = set.items[0] // a wrapper, as in set([...])
	}
	switch {
	case len(set.items) == 0 || set.items[0].open != 0:
		return vectors(set.items)
	case set.open == '(':
		return vectors([]term{set})
	case set.open == '[' && sign > 0 && len(set.items) > 1:
		return nil, fault.At(set.line, "write [[-1,-3]] for one move, or {-1,-3} for two moves on one heap",
			"a flat list is ambiguous: it may be one move, or several moves on one heap")
	}
	for i, amount := range set.items {
		set.items[i] = term{open: '(', items: []term{amount}, line: amount.line}
	}
	return vectors(set.items)
}

func vectors(terms []term) ([]Move, error) {
	moves := make([]Move, len(terms))
	for i, t := range terms {
		if t.open == 0 {
			return nil, fault.At(t.line, bracketFix, "the number %d stands outside any move", t.number)
		}
		if len(t.items) == 0 {
			return nil, fault.At(t.line, bracketFix, "a move is empty")
		}
		moves[i].Line = t.line
		for _, item := range t.items {
			if item.open != 0 {
				return nil, fault.At(item.line, bracketFix, "a move holds a list where a number belongs")
			}
			moves[i].Entries = append(moves[i].Entries, item.number)
		}
	}
	return moves, nil
}

// looseTerms reads terms to the end, with any punctuation between them.
func (r *reader) looseTerms() ([]term, error) {
	var terms []term
	for {
		r.advance(len(r.rest) - len(strings.TrimLeft(r.rest, " \t\n,;\"'")))
		if r.rest == "" {
			return terms, nil
		}
		t, err := r.term(0)
		if err != nil {
			return nil, err
		}
		terms = append(terms, t)
	}
}

func (r *reader) term(depth int) (term, error) {
	if r.rest[0] >= 'a' {
		r.advance(max(0, len(constructor.FindString(r.rest))-1))
	}
	t := term{line: r.line}
	if _, opens := closers[r.rest[0]]; !opens {
		var err error
		t.number, err = r.number()
		return t, err
	}
	if depth == maxNesting {
		return t, fault.At(r.line, bracketFix, "brackets are nested deeper than the limit of %d", maxNesting)
	}
	t.open = r.rest[0]
	r.advance(1)
	return t, r.items(&t, depth)
}

// items reads the inside of list t and its closing bracket.
func (r *reader) items(t *term, depth int) error {
	var commas, spaces bool // which separators stand between numbers
	for separated := true; ; {
		r.skipSpace()
		switch {
		case r.rest == "":
			return fault.At(t.line, "close it with "+string(closers[t.open]), "the bracket %c is never closed", t.open)
		case r.rest[0] == closers[t.open]:
			r.advance(1)
			return nil
		case r.rest[0] == ',' || r.rest[0] == ';':
			if separated {
				return fault.At(r.line, "write 0 for a heap that the move leaves alone", "an entry is missing before %q", r.rest[:1])
			}
			separated = true
			r.advance(1)
			continue
		}
		item, err := r.term(depth + 1)
		if err != nil {
			return err
		}
		if item.open == 0 && len(t.items) > 0 {
			if commas, spaces = commas || separated, spaces || !separated; commas && spaces {
				return fault.At(item.line, "put a comma between all entries, and no space inside a number",
					"some entries are parted by commas and some by spaces")
			}
		}
		t.items, separated = append(t.items, item), false
	}
}

func (r *reader) number() (int, error) {
	// Typesetting leaves a space after a minus sign.
	start := 0
	if r.rest[0] == '-' || r.rest[0] == '+' {
		start = len(r.rest) - len(strings.TrimLeft(r.rest[1:], " "))
	}
	end := len(r.rest)
	if i := strings.IndexAny(r.rest[start:], " \t\n,;()[]{}"); i >= 0 {
		end = start + i
	}
	if end == 0 {
		return 0, fault.At(r.line, "check that the brackets match", "%q is out of place", r.rest[:1])
	}
	text := r.rest[:end]
	r.advance(end)
	if strings.Contains(text, "..") || strings.Contains(text, "…") || strings.Contains(text, "dots") {
		return 0, fault.At(r.line, "write out every move", "the dots %q leave moves unnamed", fault.Excerpt(text))
	}
	return entry(strings.Trim(text, `"'`), r.line)
}
