package notation

// Words about the game are a phrase of the grammar, such as "the set of moves",
// or else a remark, which is passed over with a warning.

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/pequiv/pequiv/internal/fault"
)

// phrase matches the words that only say that moves follow, and under which convention.
var phrase = regexp.MustCompile(`^(?:(?:the|my|our) )?(?:(?:mis[eè]re|normal|impartial|invariant|allowed|legal|subtraction|move) )*` +
	`(?:(?:set of |list of )?(?:games?|play|version|convention|moves?|moveset|set|list|vectors|amounts|sep|züge|coups|movimientos|mosse) )?` +
	`(?:\pL )?(?:(?:is|are) )?$`)

// spellsPhrase reports whether prose has no numbers, and words that are a phrase.
func spellsPhrase(prose string) bool {
	words := wordsOf(plainWords.Replace(prose))
	return !strings.ContainsFunc(prose, unicode.IsNumber) && phrase.MatchString(strings.ToLower(strings.Join(words, " "))+" ")
}

// remark accounts for prose that has been heard.
func (p *parser) remark(s span, takenFor string) {
	prose := p.textIn(s)
	if spellsPhrase(prose) {
		p.ledger.enter(s)
		return
	}
	if p.Typed {
		p.checkKnown(s.from, prose)
	}
	p.passOver(s, takenFor)
}

// checkKnown refuses prose with a word that the vocabulary lacks, or one that may turn its sense.
func (p *parser) checkKnown(at int, prose string) {
	words := wordsOf(plainWords.Replace(prose))
	for _, name := range words {
		s, listed := vocabulary[strings.ToLower(name)]
		listed = listed || headings[strings.ToLower(name)] != otherName || isHeapWord(strings.ToLower(name))
		short := len(words) == 1 && senseOf(name) == harmless
		where := at + max(0, strings.Index(prose, name))
		switch {
		case !listed && !short:
			p.fail(where, "remove it, or start a remark with #", "the word %q is not known", fault.Excerpt(name))
		case s == denial && !p.said.has(misere) && !strings.HasPrefix(prose, "No."): // settleConvention refuses "not misère"
			p.fail(where, remarkFix, "the word %q may change the game", name)
		}
	}
}

// settleTitle accounts for the last title, unless a table has taken it for its header.
func (p *parser) settleTitle() {
	s := p.lastTitle
	if s.to == 0 {
		return
	}
	p.lastTitle = span{}
	title := p.textIn(s)
	names := strings.FieldsFunc(title, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	if order, found := orderOf(names); found && len(names) == p.Heaps && !slices.IsSorted(order) {
		p.fail(s.from, "put the heaps in order", "%q names the heaps out of order, but heads no table", fault.Excerpt(title))
	}
	p.remark(s, "a title")
	if p.Typed && strings.ContainsFunc(title, unicode.IsNumber) {
		p.fail(s.from, remarkFix, "%q has a number that is in no move", fault.Excerpt(title))
	}
}

// postscript matches the tokens of a convention that is named after the moves.
var postscript = regexp.MustCompile(`(?i)^(?:[,;] )?(?:\( )?(?:(?:in|under) )?(?:the )?(?:mis[eè]re|normal) (?:(?:play|version|convention) )*(?:\) )?(?:\. )?$`)

// cutPostscript reads the "misère" after the moves, and ends the text before it.
func (p *parser) cutPostscript() {
	const longest = 8 // tokens
	if !mentionsConvention(p.text[p.tok.at:]) {
		return
	}
	var last []token
	for t := p.tok; t.kind != end; t = p.after(t) {
		if t.kind != '\n' {
			last = append(last[max(0, len(last)-longest):], t)
		}
	}
	for i := 1; i < len(last); i++ {
		var text strings.Builder
		for _, t := range last[i:] {
			text.WriteString(t.text + " ")
		}
		// Under a header, a word on the line of a move is a cell.
		apart := p.header == nil || last[i-1].closes() || p.byteBefore(last[i].at) == '\n'
		if apart && postscript.MatchString(text.String()) {
			p.hear(last[i].at, text.String())
			p.ledger.enter(span{last[i].at, len(p.text)})
			p.text = p.text[:last[i].at]
			return
		}
	}
}

// mentionsConvention spares most texts a second reading.
func mentionsConvention(text string) bool {
	return slices.ContainsFunc([]string{"isere", "isère", "ISERE", "ISÈRE", "ormal"}, func(part string) bool { return strings.Contains(text, part) })
}
