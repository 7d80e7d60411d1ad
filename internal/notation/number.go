package notation

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// entry reads one entry of a move, which may stand in quotes.
func (p *parser) entry() {
	if p.atFormulaEntry() {
		p.formulaEntry()
		return
	}
	if p.atHeapName() {
		p.target()
		return
	}
	first := p.tok
	if first.isQuote() {
		p.next()
	}
	n := p.number()
	if first.isQuote() && !p.accept(first.kind) || !p.endsEntry(p.tok) {
		p.notNumber(first.at, p.endOfItem(p.tok))
	}
	p.add(n, first.at)
}

func (p *parser) endsEntry(t token) bool {
	switch t.kind {
	case ',', ';', ')', ']', '}', '\n', end, dots, ':':
		return true
	default:
		return t.gap != tight || t.isMatrix(`\end`)
	}
}

// number reads a signed number or power. Typesetting may leave a space after the sign.
func (p *parser) number() int {
	first := p.tok
	if first.isSign() {
		p.next()
	}
	if p.tok.kind != number {
		if first.closes() || first.partsCells() || first.endsLine() {
			p.outOfPlace("check that the brackets match")
		}
		p.notNumber(first.at, p.endOfItem(p.tok))
	}
	n := p.takeNumber(first.at)
	if p.tok.raises() {
		n = p.power(first.at, n)
	} else if p.tok.gap == tight && p.tok.text == "L" { // R's mark of a whole number
		p.use()
	}
	if first.kind == '-' {
		return -n
	}
	return n
}

// power reads the ^9, ^{20} or ⁹ after a base.
func (p *parser) power(at, base int) int {
	exponent := p.wholeExponent(at)
	n := 1
	for range min(exponent, strconv.IntSize) { // by then only 0 and 1 have not overflowed
		n *= base
		if n > MaxEntry {
			p.tooLarge(at, p.tok.at)
		}
	}
	return n
}

func (p *parser) wholeExponent(at int) (n int) {
	read := func() {
		if p.tok.kind != number {
			p.notNumber(p.tok.at, p.endOfItem(p.tok))
		}
		n = p.takeNumber(p.tok.at)
	}
	sign := p.tok
	p.use()
	if sign.kind == raised {
		p.within(lowered(sign.text), at, read)
		return n
	}
	braced := p.accept('{')
	read()
	if braced {
		p.expect('}', "write a power as in 2^{20}")
	}
	return n
}

// magnitude is the value of number token t, whose sign is at an offset. It takes
// 3.0 for 3, as spreadsheets write it, but not 3.000 or 000, which may be thousands.
func (p *parser) magnitude(at int, t token) int {
	digits := t.text
	if !allDigits(digits) {
		digits = wholeDigits(digits)
	}
	if digits == "" {
		p.notNumber(at, t.end())
	}
	if len(digits) > 2 && digits[0] == '0' {
		p.fail(at, "write numbers without thousands separators or leading zeros", "%q looks like the end of a longer number", p.quote(at, t.end()))
	}
	n := 0
	for i := range len(digits) {
		digit := int(digits[i] - '0')
		if n > (p.largest-digit)/10 {
			p.tooLarge(at, t.end())
		}
		n = 10*n + digit
	}
	return n
}

// wholeDigits spells out a number with a point or an exponent, if it is plainly
// whole: 1e6, and 1.20e+02 as NumPy saves it, but not 1.2e+03, where digits may
// have been rounded away.
func wholeDigits(text string) string {
	mantissa, exponent := text, ""
	if i := strings.IndexAny(text, "eE"); i >= 0 {
		mantissa, exponent = text[:i], text[i+1:]
	}
	whole, fraction, _ := strings.Cut(mantissa, ".")
	shift := 0
	if exponent != "" {
		shift, _ = strconv.Atoi(exponent) // out of range, it is still too large
	}
	const mostZeros = 20 // enough to overflow
	switch {
	case shift < 0, exponent == "" && len(fraction) == len("000"):
		return ""
	case shift > 0 && fraction == "" && allDigits(exponent):
		return whole + strings.Repeat("0", min(shift, mostZeros))
	case shift > len(fraction) || strings.Trim(fraction[shift:], "0") != "":
		return ""
	}
	return whole + fraction[:shift]
}

// endOfItem is the offset at which the item that has come as far as t ends.
func (p *parser) endOfItem(t token) int {
	for first := t; !t.endsLine() && !t.closes() && t.kind != ',' && t.kind != ';'; t = p.after(t) {
		if t != first && (t.gap != tight || t.opens()) {
			break
		}
	}
	return t.at
}

func (p *parser) notNumber(from, to int) {
	text := p.quote(from, to)
	if senseOf(text) == misere {
		p.fail(from, "write it before the game", "%q stands among the moves", text)
	}
	if p.readsTemplate() && slices.ContainsFunc(p.declared, func(name string) bool { return strings.Contains(text, name) }) {
		p.fail(from, "put the moves in braces, as in subtract {1,2,n} or {(-n,0),(0,-1)}", "%q is not a number, and a parameter cannot stand here", text)
	}
	if strings.Trim(text, `+-0123456789.,eE"' `) == "" && strings.ContainsAny(text, ".,eE' ") {
		p.fail(from, "write whole numbers, with no decimals or thousands separators", "%q is not a number that is plainly whole", text)
	}
	p.fail(from, "give only whole numbers, and start a comment with #", "%q is not a number", text)
}

func (p *parser) tooLarge(from, to int) {
	p.fail(from, fmt.Sprintf("keep entries within ±%d", p.largest), "the number %s is too large and would overflow", p.quote(from, to))
}
