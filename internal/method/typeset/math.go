package typeset

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

var (
	symbols = strings.NewReplacer(
		"{", `\{`, "}", `\}`, "≥", `\ge`, "≤", `\le`, "∈", `\in`, "≡", `\equiv`, "×", `\times`, "∪", `\cup`, "∖", `\setminus`,
		"·", `\cdot`, "∅", `\emptyset`, "…", `\dots`, " mod ", ` \bmod `, " and ", ` \text{ and } `, " prime", ` \text{ prime}`,
		" or ", ` \text{ or } `, "G(", `\mathcal{G}(`)
	modulus    = regexp.MustCompile(`\(mod (\d+)\)`)
	longScript = regexp.MustCompile(`([_^])(\d\d+)`)
	numberRun  = regexp.MustCompile(`(\d+)\.\.(\d+)`)
	omission   = regexp.MustCompile(`\((\d+) in all\)`)
)

// Math turns plain mathematics into that of LaTeX, without dollars.
func Math(plain string) string {
	text := symbols.Replace(withDots(plain))
	text = modulus.ReplaceAllString(text, `\pmod{$1}`)
	text = omission.ReplaceAllString(text, `\text{ ($1 in all)}`)
	return longScript.ReplaceAllString(text, `$1{$2}`)
}

// withDots gives each range its second member, as "1, 3, …, 9" would be read as the odd numbers.
func withDots(plain string) string {
	return numberRun.ReplaceAllStringFunc(plain, func(run string) string {
		from, to, _ := strings.Cut(run, "..")
		first, _ := strconv.Atoi(from) // both are digits
		last, _ := strconv.Atoi(to)
		if last-first == 3 {
			return fmt.Sprintf("%d, %d, %d, %d", first, first+1, first+2, last)
		}
		return fmt.Sprintf("%d, %d, …, %d", first, first+1, last)
	})
}

// Inline is [Math] between dollars. If it is long, lines and pages can break after its commas.
func Inline(plain string) string {
	const short = lineWidth / 3
	if width(plain) <= short {
		return "$" + Math(plain) + "$"
	}
	// A union breaks between its sets, unless they are long themselves.
	sets := strings.Split(plain, " ∪ ")
	for i, set := range sets {
		if len(sets) > 1 && width(set) <= 2*short {
			sets[i] = "{" + Math(set) + "}"
		} else {
			sets[i] = strings.NewReplacer(", ", `,\allowbreak `, `\text{ and }`, `\text{ and }\allowbreak`).Replace(Math(set))
		}
	}
	return Wrap("$"+strings.Join(sets, ` \cup `)+"$", "")
}

// lineWidth is that of an article, in points.
const lineWidth = 345

// width is at least that of plain mathematics once it is set, in points.
func width(plain string) (points float64) {
	for _, r := range withDots(plain) {
		switch {
		case strings.ContainsRune(" ,", r):
			points += 2.8
		case strings.ContainsRune("()", r):
			points += 3.9
		case strings.ContainsRune("≥≤∈≡×∪=SG", r):
			points += 7.8
		case strings.ContainsRune("+-…mM", r):
			points += 12
		case 'a' <= r && r <= 'z':
			points += 5.8
		default:
			points += 5
		}
	}
	return points
}

// Wrap breaks a long line at spaces, though not inside a product, and indents what follows.
func Wrap(line, indent string) string {
	const columns = 100
	var text strings.Builder
	column := 0
	for i, word := range strings.Split(strings.ReplaceAll(line, " × ", "×"), " ") {
		word = strings.ReplaceAll(word, "×", " × ")
		length := len([]rune(word))
		if i > 0 && column+1+length > columns {
			text.WriteString("\n" + indent)
			column = len(indent)
		} else if i > 0 {
			text.WriteString(" ")
			column++
		}
		text.WriteString(word)
		column += length
	}
	return text.String()
}
