package notation

// Unicode's superscripts and subscripts, as text that is pasted from a page has them.

import (
	"strings"
	"unicode/utf8"
)

var superscripts = map[rune]rune{
	'⁰': '0', '¹': '1', '²': '2', '³': '3', '⁴': '4', '⁵': '5', '⁶': '6', '⁷': '7', '⁸': '8', '⁹': '9', '⁺': '+', '⁻': '-',
	'ᵃ': 'a', 'ᵇ': 'b', 'ᶜ': 'c', 'ⁱ': 'i', 'ʲ': 'j', 'ᵏ': 'k', 'ˡ': 'l', 'ᵐ': 'm', 'ⁿ': 'n', 'ʳ': 'r', 'ˢ': 's', 'ᵗ': 't',
}

func isSuperscript(r rune) bool { return r >= utf8.RuneSelf && superscripts[r] != 0 }

// raises reports whether t starts an exponent.
func (t token) raises() bool { return t.kind == '^' || t.kind == raised }

func lowered(text string) string {
	return strings.Map(func(r rune) rune { return superscripts[r] }, text)
}

// subscript returns the digit that t writes below the line, if it does.
func subscript(t token) (digit string, is bool) {
	r, _ := utf8.DecodeRuneInString(t.text)
	return string('0' + r - '₀'), t.gap == tight && '₀' <= r && r <= '₉'
}
