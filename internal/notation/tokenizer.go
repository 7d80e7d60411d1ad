package notation

// The tokenizer keeps no state and allocates nothing: the parser looks ahead by
// asking for the token after any other, and goes back by keeping one.

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// tokensPerPoll keeps the cost of watching the context out of sight.
const tokensPerPoll = 1 << 14

// after returns the token that follows t.
func (p *parser) after(t token) token { return p.scan(t.end()) }

func (p *parser) scan(at int) token {
	p.scanned++
	if p.scanned%tokensPerPoll == 0 {
		p.check(p.ctx.Err())
		if p.Progress != nil {
			p.Progress(float64(p.inSource(at)) / float64(len(p.source)))
		}
	}
	before := tight
	for at < len(p.text) {
		k, length := p.lexeme(at)
		if k != blank {
			text := p.text[at : at+length]
			if k == word && text[0] == '\\' {
				text = styledWord(text)
			}
			return token{text, at, class{k, before, int32(length)}}
		}
		before = max(before, spaced)
		if p.text[at] == '\t' || p.text[at] == '&' {
			before = tabbed
		}
		at += length
	}
	return token{"", at, class{end, before, 0}}
}

// lexeme returns the kind and length of what starts at an offset.
func (p *parser) lexeme(at int) (kind, int) {
	rest := p.text[at:]
	switch c := rest[0]; c {
	case '0', '1', '2', '3', '4', '5', '6', '7', '8', '9':
		return number, numberLength(rest)
	case ',', ';', '(', ')', '[', ']', '\n', '+', '"', '\'', '|', '=', '^', '_', '!':
		return kind(c), 1
	case '}':
		if endsStyledWords(p.text[:at]) {
			return blank, 1
		}
		return '}', 1
	case ' ', '\t', '\v', '\f', '&', '$':
		return blank, 1
	case '-':
		if strings.HasPrefix(rest, "->") {
			return arrow, len("->")
		}
		return '-', 1
	case '\\':
		return latexLexeme(rest)
	case '#':
		return p.hash(at)
	case '%':
		if strings.IndexByte("\n \t", p.byteBefore(at)) >= 0 && !p.isRemainder(at) {
			return blank, p.comment(at)
		}
	case '~':
		if p.latex { // elsewhere 1~5 may be a range
			return blank, 1
		}
	case '`':
		if length := fenceLength(rest); length > 0 && p.byteBefore(at) == '\n' {
			return blank, length
		}
	}
	return wordOrSign(rest)
}

// spellings lists the other signs, each before any that it starts with.
var spellings = []struct {
	text string
	kind kind
}{
	{"{-}", '-'}, {"{", '{'}, {"...", dots}, {"..", dots}, {". . .", dots}, {"…", dots}, {"⋯", dots}, {"···", dots},
	{".", '.'}, {":=", '='}, {"≔", '='}, {"<- ", '='}, {":", ':'}, {"**", '^'}, {"⟨", '('}, {"⟩", ')'},
	{"→", arrow}, {"↦", arrow}, {"∪", setSign}, {"∖", setSign}, {"∣", '|'}, {"′", '\''},
}

func wordOrSign(rest string) (kind, int) {
	if length := lettersIn(rest); length > 0 {
		return word, length
	}
	if plain := strings.TrimLeftFunc(rest, isSuperscript); len(plain) < len(rest) {
		return raised, len(rest) - len(plain)
	}
	for _, s := range spellings {
		if strings.HasPrefix(rest, s.text) {
			return s.kind, len(s.text)
		}
	}
	_, length := utf8.DecodeRuneInString(rest)
	return stranger, length
}

// lettersIn is the length of the letters that text starts with, accents included.
func lettersIn(text string) int {
	for i, r := range text {
		if !unicode.IsLetter(r) && (i == 0 || !unicode.IsMark(r)) || isSuperscript(r) {
			return i
		}
	}
	return len(text)
}

// numberLength takes in a fraction and an exponent, but not the dots of 1..5.
func numberLength(rest string) int {
	n := digitsIn(rest)
	if n < len(rest) && rest[n] == '.' && !strings.HasPrefix(rest[n:], "..") {
		n += 1 + digitsIn(rest[n+1:])
	}
	if n+1 >= len(rest) || rest[n] != 'e' && rest[n] != 'E' {
		return n
	}
	exponent := n + 1
	if rest[exponent] == '+' || rest[exponent] == '-' {
		exponent++
	}
	if digits := digitsIn(rest[exponent:]); digits > 0 {
		return exponent + digits
	}
	return n
}

// isRemainder tells the % of k % 3 in a family from the start of a comment.
func (p *parser) isRemainder(at int) bool {
	const reach = 1 << 10
	before := strings.TrimRight(p.text[max(0, at-reach):at], " ")
	before = before[strings.LastIndexByte(before, '\n')+1:]
	rest := firstLine(p.text[at+1 : min(len(p.text), at+reach)])
	inBrackets := p.inBuilder || strings.ContainsAny(before, "{[") && strings.ContainsAny(rest, "}]")
	afterOperand := endOfOperand.MatchString(before) || p.inBuilder && strings.ContainsAny(before[max(0, len(before)-1):], "]}")
	return inBrackets && afterOperand && startOfOperand.MatchString(rest)
}

var (
	endOfOperand   = regexp.MustCompile(`[\pL\pN)|⌋!]$`)
	startOfOperand = regexp.MustCompile(`^ *(?:[\d(|⌊\\]|\pL(?:\PL|$)|\pL+[(\[])`)
)

// hash tells a comment from a spreadsheet's # column, and from its failed cells.
func (p *parser) hash(at int) (kind, int) {
	before := p.byteBefore(at)
	rest := firstLine(p.text[at+1:])
	if failure := failedCell(rest); failure != "" && strings.IndexByte("\n,;\t\"|", before) >= 0 {
		p.fail(at, "mend that cell", "%q is a spreadsheet's error, not a number or a comment", "#"+failure)
	}
	nameFollows := rest != "" && (rest[0] == ',' || rest[0] == ';') && lettersIn(rest[1:]) > 0
	nameBefore := (before == ',' || before == ';') && unicode.IsLetter(rune(p.byteBefore(at-1)))
	if nameFollows && (before == '\n' || nameBefore) || nameBefore && rest == "" {
		return word, 1
	}
	return blank, p.comment(at)
}

// failedCell returns the N/A, DIV/0! or NAME? that text starts with, if any.
func failedCell(text string) string {
	if strings.HasPrefix(text, "N/A") {
		return "N/A"
	}
	n := len(text) - len(strings.TrimLeft(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0"))
	if n < 2 || n == len(text) || text[0] < 'A' || text[n] != '!' && text[n] != '?' {
		return ""
	}
	return text[:n+1]
}

// comment returns the length of the comment at an offset.
func (p *parser) comment(at int) int {
	text := firstLine(p.text[at:])
	if strings.Contains(text, "isere") || strings.Contains(text, "isère") {
		p.misereComment = text
	}
	return len(text)
}

// fenceLength is the length of the Markdown fence that text starts with, or 0.
func fenceLength(text string) int {
	language, fenced := strings.CutPrefix(text, "```")
	if !fenced || strings.ContainsAny(firstLine(language), " \t([{-,") {
		return 0
	}
	return len(firstLine(text))
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

// byteBefore takes the text to start after a line break.
func (p *parser) byteBefore(at int) byte {
	if at == 0 {
		return '\n'
	}
	return p.text[at-1]
}
