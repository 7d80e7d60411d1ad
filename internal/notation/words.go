package notation

// Titles, headers, names and descriptions are prose, which cannot be parsed. But
// some of their words bear on the game, and those are never passed over.

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pequiv/pequiv/internal/fault"
)

// A sense is what words say about a game, as a set of bits.
type sense uint16

const (
	harmless sense = 1 << iota
	unknown
	misere
	normal
	denial
	takingAway
	subtraction // which names a kind of game, and says less about its signs
	adding
	modulus
	otherRule
	// These four spell out who wins.
	winning
	losing
	lastMove
	noMove
)

func (s sense) has(some sense) bool { return s&some != 0 }

var vocabulary = byWord(map[sense]string{
	harmless: "the a an my our of is are with for in on and game games play version convention move moves moveset set sets " +
		"list vector vectors heap heaps pile piles tape time delta change sep impartial invariant allowed legal " +
		"dx dy dz match matches token tokens to who player option options ruleset " +
		"züge coups movimientos mosse",
	misere: "misere misère misére mise\u0300re miser misery",
	normal: "normal",
	denial: "not non no false off without versus vs",
	takingAway: "subtract subtracts subtracted subtracting subtrahend subtrahends " +
		"amount amounts take takes taken taking takeaway away remove removes removed removing removal removals",
	subtraction: "subtraction subtractions",
	adding:      "add adds added adding addition",
	modulus:     "mod modulo modulus",
	otherRule: "partizan partisan scoring loopy sink until pass passes passing comply muller blocking greedy board " +
		"but except excluding excluded exclude exclusions forbidden banned barred disallowed illegal fes complement overline multiple multiples " +
		"permutation permutations permuted negated transposed reverse",
	winning:  "win wins winner",
	losing:   "lose loses loser",
	lastMove: "last",
	noMove:   "cannot unable",
})

func senseOf(name string) sense {
	const longestVariable = 2 // as in dx
	if s, known := vocabulary[strings.ToLower(name)]; known {
		return s
	}
	if utf8.RuneCountInString(name) <= longestVariable {
		return harmless
	}
	return unknown
}

// wordsOf splits prose into words, and so too names_like_this and namesLikeThis.
func wordsOf(prose string) []string {
	var words []string
	for run := range strings.FieldsFuncSeq(prose, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) }) {
		start := 0
		afterLower := false
		for i, r := range run {
			if afterLower && unicode.IsUpper(r) {
				words = append(words, run[start:i])
				start = i
			}
			afterLower = unicode.IsLower(r)
		}
		words = append(words, run[start:])
	}
	return words
}

// plainWords makes single words of what TeX's accents and apostrophes break up, and leaves out its fonts.
var plainWords = strings.NewReplacer(slices.Concat(
	[]string{"\\`{e}", "e", "{\\`e}", "e", "\\`e", "e", "can't", "cannot", "can’t", "cannot", "can not", "cannot"}, typesetting())...)

// typesetting pairs each command that is a letter, a font or a space with its text. The longest come first.
func typesetting() (pairs []string) {
	names := slices.AppendSeq(slices.Collect(maps.Keys(commands)), maps.Keys(letters))
	slices.SortFunc(names, func(a, b string) int { return len(b) - len(a) })
	for _, name := range names {
		if k := commands[name]; k == word || k == blank || letters[name] != "" {
			pairs = append(pairs, `\`+name, " "+letters[name])
		}
	}
	return pairs
}

const remarkFix = "if it is only a remark, start it with #"

// longestProse keeps a stray file from being split into words.
const longestProse = 1 << 16

// hear takes in what prose at an offset says about the game, and returns that.
func (p *parser) hear(at int, prose string) sense {
	if len(prose) > longestProse {
		p.fail(at, remarkFix, "%q is too long for a title or a name", fault.Excerpt(prose))
	}
	var s sense
	words := wordsOf(plainWords.Replace(prose))
	if cause := causeIn(giveawayWords, words); cause != "" {
		p.check(unplayable{p.faultAt(at, remarkFix, "%s", cause)})
	}
	for _, name := range words {
		s |= senseOf(name)
	}
	s = whoWins(s)
	if s.has(otherRule) {
		i := slices.IndexFunc(words, func(name string) bool { return senseOf(name).has(otherRule | winning | losing) })
		p.fail(at, remarkFix, "%q may change the game by the word %q, in a way that pequiv cannot follow", fault.Excerpt(strings.TrimSpace(prose)), words[i])
	}
	if s.has(misere) {
		p.misereAt = p.inSource(at)
	}
	p.said |= s
	return s
}

// whoWins finds the convention in "the last to move loses" and its like.
func whoWins(s sense) sense {
	switch s & (winning | losing | lastMove | noMove | denial) {
	case lastMove | losing, noMove | winning:
		return s | misere
	case lastMove | winning, noMove | losing:
		return s | normal
	default:
		if s.has(winning | losing) {
			return s | otherRule
		}
		return s
	}
}

// settleConvention runs once all prose is heard.
func (p *parser) settleConvention() {
	p.Misere = p.said.has(misere)
	switch {
	case p.Misere && p.said.has(normal|denial):
		p.fail(p.misereAt, "write just `misere` before the game, or leave the word out",
			"it is not clear whether play is misère or normal")
	case p.said.has(modulus) && !p.Modular:
		p.fail(0, modularFix+"; or start a remark with #", "a title speaks of a modulus, but the game has none")
	case !p.Misere && p.misereComment != "":
		p.Notes = append(p.Notes, "play is normal, though a comment speaks of misère; for that, write `misere` before the game")
	}
}
