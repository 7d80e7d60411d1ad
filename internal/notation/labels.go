package notation

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pequiv/pequiv/internal/fault"
)

// labels is what is known of the text that names the rows.
type labels struct {
	count     int
	heapNames int
	first     []span // a few, to quote
	sides     sides
}

// sides is the words for players, and for kinds of position, that labels have had.
type sides uint8

const (
	oneSide sides = 1 << iota
	otherSide
	oneLetter
	otherLetter
	evenHeap
	oddHeap
)

var sideWords = byWord(map[sides]string{
	oneSide: "left alice black", otherSide: "right bob white", oneLetter: "l", otherLetter: "r", evenHeap: "even", oddHeap: "odd",
})

func (s sides) has(both sides) bool { return s&both == both }

// missingValues are what programs write where a number is missing.
var missingValues = []string{"na", "nan", "n/a", "null", "none", "inf", "true", "false"}

// summaries label the rows that spreadsheets add below the data.
var summaries = []string{"total", "totals", "sum", "mean", "average"}

// addLabel accounts for a label, of which settleLabels must warn. One under a
// heading such as "name" is declared to be a label, and may have any words.
func (p *parser) addLabel(l *labels, s span, declared bool) {
	const mostQuoted = 8
	text := p.textIn(s)
	words := wordsOf(strings.ToLower(text))
	if len(words) > 0 && slices.Contains(summaries, words[0]) {
		p.fail(s.from, "delete it, or give it another label", "the row %q seems to be no move", fault.Excerpt(text))
	}
	if !declared {
		for _, name := range words {
			l.sides |= sideWords[name]
		}
		if len(words) > 0 && (headings[words[0]] == heapName || len(words) == 1 && isAxis(words[0])) {
			l.heapNames++
		}
		if p.Typed {
			p.checkKnown(s.from, text)
		}
	}
	l.count++
	if len(l.first) < mostQuoted {
		l.first = append(l.first, s)
	}
	p.ledger.enter(s)
}

// settleLabels warns of labels, under a heading if they have one, unless they say that the rows are no moves.
func (p *parser) settleLabels(l *labels, heading string) {
	if l.count == 0 {
		return
	}
	at := l.first[0].from
	var quoted []string
	for _, s := range l.first {
		quoted = append(quoted, strconv.Quote(p.quote(s.from, s.to)))
	}
	switch {
	case l.sides.has(oneSide | otherSide), l.count == 2 && l.sides.has(oneLetter|otherLetter),
		l.count > 1 && strings.Contains(strings.ToLower(quoted[0]), "player"):
		p.cannotPlay(at, "the labels name players, and %s", partizanGame)
	case l.sides.has(evenHeap | oddHeap):
		p.cannotPlay(at, "the labels name kinds of position, and %s", byPosition)
	case l.heapNames == l.count:
		p.fail(at, "write a move a row", "the rows seem to be heaps, not moves")
	case l.count > len(quoted):
		quoted = append(quoted, fmt.Sprintf("and %d more", l.count-len(quoted)))
	}
	if heading != "" {
		heading = fmt.Sprintf(" under %q", fault.Excerpt(heading))
	}
	p.warn(at, "took %s%s for labels, and passed over them", strings.Join(quoted, ", "), heading)
}

// swallowsEntry matches a label that has run on into a move, as in "a -1,-3".
var swallowsEntry = regexp.MustCompile(`(?:^|[\s:=)])[-+]\s?\d|[:=]\s*\d`)

// label passes a cell of a column of labels.
func (p *parser) label(in *column, c cell) {
	text := p.textOf(c)
	if in.name == "" {
		if c.first.kind != word && !p.isRowLabel(c.first) || slices.Contains(missingValues, strings.ToLower(text)) {
			p.notNumber(in.first.first.at, in.first.end)
		}
		// "move 1" and "move 2" count the rows, but "a 1" and "b 2" do not.
		stem, _, numbered := strings.Cut(text, " ")
		numbered = numbered && isDigit(text[len(text)-1])
		if swallowsEntry.MatchString(text) || numbered && stem != in.first.first.text {
			p.fail(c.first.at, "part the label from the move as the entries are parted", "the label %q may hold an entry of the move", fault.Excerpt(text))
		}
	}
	if p.hear(c.first.at, text).has(misere) || c.tokens == 1 && senseOf(text) == adding {
		p.fail(c.first.at, "delete the label", "the label %q may change the game", fault.Excerpt(text))
	}
	if !c.isEmpty() {
		p.addLabel(&in.labels, span{c.first.at, c.end}, in.heading == labelName)
	}
}

func (p *parser) checkLabels(t *table) {
	for j := range t.columns {
		c := &t.columns[j]
		if c.isLabel && c.name == "" && t.rows == 1 && !t.headed { // as likely a mistyped number
			p.notNumber(c.first.first.at, c.first.end)
		}
		p.settleLabels(&c.labels, c.name)
	}
}
