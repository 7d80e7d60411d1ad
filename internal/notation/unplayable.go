package notation

// Many games are no lists of vectors. Their texts are refused like any other that
// does not fit the grammar, but the refusal then says what kind of game it is.

import (
	"cmp"
	"errors"
	"regexp"
	"strings"

	"github.com/pequiv/pequiv/internal/fault"
	"github.com/pequiv/pequiv/internal/memory"
)

const (
	byPosition   = "pequiv cannot play moves that depend on the position"
	partizanGame = "pequiv cannot play a partizan game, in which the players have different moves"
	octalGame    = "pequiv cannot play an octal game, in which a move may split a heap"
	playableFix  = "give one set of moves, for both players and all positions, as in subtract {1,3,4}"
)

// A giveaway is a pattern of words that marks a game that cannot be played.
type giveaway struct {
	pattern *regexp.Regexp
	cause   string
}

func giveawayOf(pattern, cause string) giveaway {
	return giveaway{regexp.MustCompile(`(?i)(?:^| )(?:` + pattern + `)(?: |$)`), cause}
}

// In prose, these words are enough to refuse a text.
var giveawayWords = []giveaway{
	giveawayOf(`parti[sz]an`, partizanGame),
	giveawayOf(`octal|hexadecimal|kayles|dawson|treblecross`, octalGame),
	giveawayOf(`splits?|splitting|lasker|grundy (?:. )?s game|and break`, "pequiv cannot play a game in which a move splits a heap"),
	giveawayOf(`half|halve|divisors?|euclid|previous|depends?|depending|fibonacci nim`, byPosition),
}

// These only explain a text that is refused already.
var giveawayShapes = []giveaway{
	giveawayOf(`^(?:\pL+ |[_^] (?:\{ )?)*(?:alice|player 1|l) (?:\} )?[:=].* (?:bob|player 2|r) (?:\} )?[:=]|left .*right|\{ [\d ,]+\| [\d ,]+\}`, partizanGame),
	giveawayOf(`^(?:\pL+ )*(?:[(=] )?(?:[04] ?)?[.·] ?[0-7]+(?: \))? ?$`, octalGame),
	giveawayOf(`(?:even|odd) :.* (?:even|odd) :|^[^:|]*\d (?:\} )?(?:if|when)`, byPosition),
}

// An unplayable error matches [errors.ErrUnsupported].
type unplayable struct{ error }

func (unplayable) Is(target error) bool { return target == errors.ErrUnsupported }

func (p *parser) cannotPlay(at int, cause string, args ...any) {
	p.check(unplayable{p.faultAt(at, playableFix, cause, args...)})
}

func causeIn(giveaways []giveaway, words []string) string {
	text := strings.Join(words, " ")
	for _, g := range giveaways {
		if g.pattern.MatchString(text) {
			return g.cause
		}
	}
	return ""
}

// explained returns a better refusal than err, if the text gives its kind of game away.
func (p *parser) explained(err error) error {
	if p.ctx.Err() != nil || memory.Exceeded(err) || errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	words := p.firstTokens()
	if cause := cmp.Or(causeIn(giveawayWords, words), causeIn(giveawayShapes, words)); cause != "" {
		return unplayable{fault.At(0, playableFix, "%s", cause)}
	}
	return err
}

// firstTokens spells the start of the source, less its comments.
func (p *parser) firstTokens() (texts []string) {
	const most = 1 << 12
	defer catch(new(error)) // what has been scanned will do
	p.cursor = cursor{pin: unpinned}
	for p.start(p.source, 0); p.tok.kind != end && len(texts) < most; p.tok = p.peek() {
		if p.tok.kind != '\n' {
			texts = append(texts, fault.Excerpt(p.tok.text))
		}
	}
	return texts
}
