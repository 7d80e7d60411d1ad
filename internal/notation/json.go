package notation

import (
	"encoding/json"
	"errors"
	"strconv"
	"strings"

	"github.com/pequiv/pequiv/internal/fault"
	"github.com/pequiv/pequiv/internal/plaintext"
)

const jsonFix = `write {"moves": [[-1,-3],[-2,1]]}, or just the list`

// A purpose is what a JSON key is for. A key with none may change the game.
type purpose byte

const (
	givesMoves purpose = iota + 1
	givesAmounts
	givesConvention
	givesHeaps
	givesUntil
	givesSink
	describes
)

var keys = byWord(map[purpose]string{
	givesMoves:      "moves game",
	givesAmounts:    "subtract subtraction subtraction_set amounts",
	givesConvention: "convention play",
	givesHeaps:      "heaps dimension dim",
	givesUntil:      "until",
	givesSink:       "sink",
	describes: "name title label id description comment comments _comment note notes why tags credit source reference references author authors " +
		"year date created url doi license licence $schema version format period preperiod p_positions weights",
})

// A member is a key with the offsets of itself and of its value.
type member struct {
	key          string
	at, from, to int
}

func (p *parser) atObject() bool {
	if p.tok.text != "{" {
		return false
	}
	key := skipSpace(p.text, p.tok.end())
	return strings.HasPrefix(p.text[key:], `"`) && strings.HasPrefix(p.text[skipSpace(p.text, endOfValue(p.text, key)):], ":")
}

// object reads a game from JSON such as {"moves": […], "misere": true}.
func (p *parser) object() {
	top := p.tok.at
	p.settleTitle()
	var games, counts, endings []member
	for _, m := range p.members() {
		value := p.text[m.from:m.to]
		switch keys[m.key] {
		case givesMoves, givesAmounts:
			games = append(games, m)
		case givesHeaps:
			counts = append(counts, m)
		case givesUntil, givesSink:
			endings = append(endings, m)
		case describes:
			p.hear(m.at, unquoted(value))
			p.passOver(span{m.at, m.to}, "a description")
		default:
			p.said |= p.conventionOf(m)
			p.ledger.enter(span{m.from, m.to})
		}
	}
	if len(games) != 1 {
		p.fail(top, jsonFix, `the JSON object has %d of the keys "moves", "game" and "subtract", and needs one`, len(games))
	}
	p.gameValue(games[0])
	for _, m := range endings {
		p.endingOf(m)
	}
	for _, m := range counts {
		if p.text[m.from:m.to] != strconv.Itoa(p.Heaps) {
			p.fail(m.at, "mend it or remove it", "the JSON key %q is not the number of heaps that the moves have, %d", m.key, p.Heaps)
		}
		p.ledger.enter(span{m.from, m.to})
	}
}

// endingOf reads "until": "x < 2" or "sink": true.
func (p *parser) endingOf(m member) {
	value := p.text[m.from:m.to]
	switch {
	case keys[m.key] == givesUntil && value[0] == '"':
		p.within(plaintext.Normalise(unquoted(value)), m.from, p.until)
	case keys[m.key] == givesSink && value == "true":
		p.Sink = true
	case keys[m.key] == givesSink && (value != "false" || p.Sink), keys[m.key] == givesUntil && (value != "null" || p.Until != nil):
		p.fail(m.from, `write "until": "x < 2", or "sink": true`, "the JSON key %q has no clear value", m.key)
	}
	p.ledger.enter(span{m.from, m.to})
}

// conventionOf reads "misere": true or "play": "misere", and refuses any other member.
func (p *parser) conventionOf(m member) sense {
	value := unquoted(p.text[m.from:m.to])
	var named sense
	if keys[m.key] == givesConvention {
		named = senseOf(value)
		value = "true"
	} else {
		named = senseOf(strings.TrimSuffix(strings.TrimPrefix(m.key, "is_"), "_play"))
	}
	if named != misere && named != normal {
		p.fail(m.at, `remove it, or move it under "comment" if it is only a remark`,
			"the JSON key %q may change the game, in a way that pequiv cannot follow", fault.Excerpt(m.key))
	}
	holds, err := strconv.ParseBool(value)
	if err != nil {
		p.fail(m.from, "write true or false", "the JSON key %q has no clear value", m.key)
	}
	if holds != (named == misere) {
		return normal
	}
	p.misereAt = p.inSource(m.at)
	return misere
}

// gameValue reads a list where it stands, and a string as a text of its own.
func (p *parser) gameValue(m member) {
	p.subtract = p.subtract || keys[m.key] == givesAmounts
	p.header = nil
	p.deeper()
	if text := p.text; text[m.from] == '"' {
		p.held += bytesOfText(text[m.from:m.to])
		p.check(p.affords(0, 0))
		p.within(plaintext.Normalise(unquoted(text[m.from:m.to])), m.from, p.document)
		p.ledger.enter(span{m.from, m.to})
	} else {
		p.start(text[:m.to], m.from)
		p.document()
		p.text = text
	}
	p.header = nil
	p.depth--
}

// members splits the object that comes next, which must be the last thing in the text.
func (p *parser) members() []member {
	top := p.tok.at
	stop := endOfValue(p.text, top)
	p.check(p.Limit.Check(p.Bytes() + float64(stop-top)))
	if object := []byte(p.text[top:stop]); !json.Valid(object) {
		broken, _ := errors.AsType[*json.SyntaxError](json.Unmarshal(object, new(json.RawMessage)))
		p.fail(top+max(0, int(broken.Offset)-1), jsonFix, "the JSON is broken (%v)", broken)
	}
	p.tok = p.scan(stop)
	p.skipLines()
	p.expect(end, jsonFix)
	var members []member
	frame := top // all but the values is JSON's own, or a key that object must know
	for at := skipSpace(p.text, top+1); p.text[at] == '"'; {
		if len(members) == maxPreamble {
			p.fail(at, jsonFix, "the JSON object has more than %d keys", maxPreamble)
		}
		keyEnd := endOfValue(p.text, at)
		m := member{key: strings.ToLower(unquoted(p.text[at:keyEnd])), at: at}
		m.from = skipSpace(p.text, skipSpace(p.text, keyEnd)+len(":"))
		m.to = endOfValue(p.text, m.from)
		members = append(members, m)
		p.ledger.enter(span{frame, m.from})
		frame = m.to
		at = skipSpace(p.text, m.to)
		if p.text[at] == ',' {
			at = skipSpace(p.text, at+1)
		}
	}
	p.ledger.enter(span{frame, stop})
	return members
}

// endOfValue finds where a JSON value ends. Unlike a decoder it copies nothing,
// and the value may be the whole of a large game.
func endOfValue(text string, at int) int {
	depth := 0
	quoted := false
	for i := at; i < len(text); i++ {
		switch c := text[i]; {
		case quoted && c == '\\':
			i++
		case c == '"':
			quoted = !quoted
			if !quoted && depth == 0 {
				return i + 1
			}
		case quoted:
		case depth == 0 && strings.IndexByte(",}] \t\n", c) >= 0:
			return i
		case c == '[' || c == '{':
			depth++
		case c == ']' || c == '}':
			depth--
			if depth == 0 {
				return i + 1
			}
		}
	}
	return len(text)
}

func skipSpace(text string, at int) int {
	return len(text) - len(strings.TrimLeft(text[at:], " \t\n"))
}

// unquoted is the contents of a JSON string, or any other value as it stands.
func unquoted(value string) string {
	if value[0] == '"' {
		_ = json.Unmarshal([]byte(value), &value) // the object is known to be valid
	}
	return value
}
