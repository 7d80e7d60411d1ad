package notation

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/internal/family"
)

// maxHeaps is the most that a game may have.
const maxHeaps = 1 << 10

var (
	namedSets = map[string]family.Set{"primes": family.Primes{}, "prime": family.Primes{}, "fibonacci": family.Fibonacci{}}
	// definedSets gives the text that each other name stands for, with the number after its "of".
	definedSets = map[string]string{
		"squares": "{k^2 : k>=1}", "square": "{k^2 : k>=1}", "cubes": "{k^3 : k>=1}", "factorials": "{k! : k>=1}",
		"odd": "{2k+1 : k>=0}", "even": "{2k : k>=1}", "triangular": "{k(k+1)/2 : k>=1}",
		"powers": "{%d^k : k>=0}", "multiples": "{%d*k : k>=1}",
	}
	// adjectives name a set only with "numbers" after them.
	adjectives = []string{"prime", "square", "odd", "even", "triangular"}
	smallWords = []string{2: "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"}
)

// A setName is the words for a set, as in "the powers of 2".
type setName struct {
	noun  string
	of    token // its number, if it takes one
	after token
}

func (p *parser) setNameAt(t token) (name setName, found bool) {
	if t.is("the") {
		t = p.after(t)
	}
	if t.is("perfect") && slices.ContainsFunc([]string{"squares", "cubes"}, p.after(t).is) {
		t = p.after(t)
	}
	name = setName{noun: strings.ToLower(t.text), after: p.after(t)}
	switch {
	case t.kind != word || namedSets[name.noun] == nil && definedSets[name.noun] == "":
		return name, false
	case strings.Contains(definedSets[name.noun], "%d"):
		name.of = p.after(name.after)
		found = name.after.is("of") && (name.of.kind == number || slices.Index(smallWords, name.of.text) > 0)
		name.after = p.after(name.of)
		return name, found
	case name.after.is("numbers"):
		name.after = p.after(name.after)
		return name, true
	}
	return name, !slices.Contains(adjectives, name.noun)
}

func (p *parser) namedSet() (set family.Set) {
	first := p.tok
	if first.namesNaturals() {
		return p.everything()
	}
	name, found := p.setNameAt(first)
	if !found {
		p.outOfPlace("write a set, as in `all but` {2,3,7}, {k^2 : k>=1}, primes or fibonacci")
	}
	if p.turned {
		p.checkFamily(first.at, family.ErrAdds)
	}
	text := definedSets[name.noun]
	if name.of.text != "" {
		p.useUpTo(name.of)
		n := slices.Index(smallWords, name.of.text)
		if n < 0 {
			n = p.takeNumber(name.of.at)
		}
		text = fmt.Sprintf(text, n)
		p.note(first.at, "took the %s for %s", name.noun, text)
	}
	p.useUpTo(name.after)
	if text == "" {
		return namedSets[name.noun]
	}
	defer func(declared []string) { p.declared = declared }(p.declared)
	p.declared = nil // as the k of a definition is no parameter
	p.within(text, first.at, func() { set = p.setBuilder() })
	return set
}

func (t token) namesNaturals() bool { return t.isOneOf("N", "ℕ", `\N`, "Z", "ℤ", `\Z`) }

// everything reads ℕ or ℕ^2 as a set of moves, which never has the zero move.
func (p *parser) everything() family.Set {
	first := p.tok
	least, bounded := p.naturals()
	heaps := 1
	if p.tok.raises() {
		heaps = p.exponent().N
	}
	if !bounded || heaps < 1 || heaps > maxHeaps || heaps > 1 && least > 0 || least > 1 {
		p.fail(first.at, "write `all but` before the moves that are barred", "%q is no set of all moves", p.quote(first.at, p.tok.at))
	}
	if heaps > 1 && first.text != "Z" && !strings.Contains(p.text[first.at:p.tok.at], "0") {
		p.note(first.at, naturalsNote)
	}
	return family.Everything(heaps)
}
