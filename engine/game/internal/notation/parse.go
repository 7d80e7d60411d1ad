// Package notation reads the text forms of games.
package notation

// Reading a game peels off what surrounds the moves (comments, LaTeX, titles,
// a name, a keyword) and hands the rest to the reader for its form. Line breaks
// stay in place throughout, so that errors can name their line.

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/pequiv/pequiv/engine/game/internal/fault"
)

// A Game is a game as it was written, not yet checked.
type Game struct {
	Sets    [][]Move // one set, unless the game is modular
	Modular bool
	Notes   []string // what was passed over
}

// A Move is a vector with the line that it was read from.
type Move struct {
	Entries []int
	Line    int
}

// MaxEntry bounds the entries of a move, in absolute value.
const MaxEntry = 1<<31 - 1

const maxNesting = 16

// Read reads a game from normalised text.
func Read(text string) (*Game, error) {
	if at := failedCell.FindStringSubmatchIndex(text); at != nil {
		return nil, fault.At(1+strings.Count(text[:at[2]], "\n"), "mend that cell",
			"%q is a spreadsheet's error, not a number or a comment", text[at[2]:at[3]])
	}
	text = codeFence.ReplaceAllString(text, "")
	r := &reader{line: 1}
	if jsonObject.MatchString(text) {
		var err error
		text, err = r.unwrapJSON(text)
		if err != nil {
			return nil, err
		}
	}
	r.rest = withoutLaTeX(withoutComments(text))
	g, err := r.game()
	if err != nil {
		return nil, err
	}
	g.Notes = r.notes
	return g, nil
}

type reader struct {
	rest   string // what is still to be read
	line   int    // on which rest starts
	header string // the last title or header line
	notes  []string
}

var (
	numberedHeader = regexp.MustCompile(`(?m)^#([,;]\pL)`)
	failedCell     = regexp.MustCompile(`(?m)(?:^|[,;\t"|])(#(?:N/A|[A-Z][A-Z/0]+[!?]))`)
	codeFence      = regexp.MustCompile("(?m)^```\\w*$")
	comment        = regexp.MustCompile(`(?m)#.*|(?:^|[ \t])%.*`)
	gameName       = regexp.MustCompile(`^[\\\pL][\\\pL\pN_'′^{}. ]*:?=`)
	subtractWord   = regexp.MustCompile(`^(?i)subtract\b[ :=]*`)
	modWord        = regexp.MustCompile(`^(?i)mod *[-+]?\d`)
	opensBracket   = regexp.MustCompile(`^["',;\s]*(?:(?:np\.|numpy\.)?(?:array|frozenset|set|list|tuple) *)?[({\[]`)
	// Anything that could be a move disqualifies a line as a title.
	moveLike = regexp.MustCompile(`(?:^|[^\pL\pN])-\d|[({\[] *\d+ *[,)}\]]|(?:^|[,;\t|])[ "]*\d+[ "]*(?:$|[,;\t|])|(?:^| )\d+ +\d+(?:$| )`)
	wordLike = regexp.MustCompile(`^["',;|\s]*\pL`)
)

func withoutComments(text string) string {
	if !strings.ContainsAny(text, "#%") {
		return text
	}
	// A spreadsheet's "#" column is a header, not a comment.
	return comment.ReplaceAllString(numberedHeader.ReplaceAllString(text, "no$1"), "")
}

func (r *reader) game() (*Game, error) {
	r.skipTitles()
	if !subtractWord.MatchString(r.rest) {
		r.skip(gameName)
	}
	sign := 1
	if r.skip(subtractWord) {
		sign = -1
		r.skipTitles()
		r.skip(gameName)
	}
	if modWord.MatchString(r.rest) {
		r.advance(len("mod"))
		return r.modular(sign)
	}
	read := r.table
	if opensBracket.MatchString(r.rest) {
		read = r.bracketed
	}
	moves, err := read(sign)
	if err != nil {
		return nil, err
	}
	if len(moves) == 0 {
		return nil, fault.At(1, "write a game such as {(-1,-3),(-2,1)}, or a move a line", "the game is empty: it has no moves")
	}
	return &Game{Sets: [][]Move{signed(moves, sign)}}, nil
}

func signed(moves []Move, sign int) []Move {
	for _, w := range moves {
		for j := range w.Entries {
			w.Entries[j] *= sign
		}
	}
	return moves
}

func (r *reader) advance(bytes int) {
	r.line += strings.Count(r.rest[:bytes], "\n")
	r.rest = r.rest[bytes:]
}

func (r *reader) skipSpace() {
	r.advance(len(r.rest) - len(strings.TrimLeft(r.rest, " \t\n")))
}

func (r *reader) skip(prefix *regexp.Regexp) bool {
	found := prefix.FindString(r.rest)
	r.advance(len(found))
	r.skipSpace()
	return found != ""
}

// skipTitles passes over leading lines of words, and empty spreadsheet rows.
func (r *reader) skipTitles() {
	for r.skipSpace(); r.rest != ""; r.skipSpace() {
		line, _, _ := strings.Cut(r.rest, "\n")
		if strings.Trim(line, ` ,;"`+"\t") != "" {
			keyword := subtractWord.MatchString(line) || modWord.MatchString(line) || opensBracket.MatchString(line)
			named := gameName.MatchString(line) && !strings.HasPrefix(line, "sep=")
			if keyword || named || !wordLike.MatchString(line) || moveLike.MatchString(line) {
				return
			}
			r.header = line
			if strings.ContainsAny(line, "0123456789") {
				r.notes = append(r.notes, fmt.Sprintf("line %d: took %q for a title or header, not a move", r.line, fault.Excerpt(line)))
			}
		}
		r.advance(len(line))
	}
}
