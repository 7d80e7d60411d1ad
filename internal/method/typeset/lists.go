package typeset

import (
	"fmt"
	"strconv"
	"strings"
)

// A Lister spells lists in plain text, and cuts long ones short.
type Lister struct {
	// Most is how many entries of a list are shown. A range is one entry.
	Most int
	// Cut is set once something has been left out.
	Cut bool
}

// shortestRange is the fewest numbers in a row that are written as a range.
const shortestRange = 4

// rising is how many of the first numbers go up by one.
func rising(numbers []int) int {
	n := 1
	for n < len(numbers) && numbers[n] == numbers[n-1]+1 {
		n++
	}
	return n
}

// List joins so many entries by commas.
func (l *Lister) List(count int, entry func(i int) string) string {
	var entries []string
	for i := range min(count, l.Most) {
		entries = append(entries, entry(i))
	}
	if count > l.Most {
		entries = append(entries, l.omit(count))
	}
	return strings.Join(entries, ", ")
}

func (l *Lister) omit(count int) string {
	l.Cut = true
	return fmt.Sprintf("… (%d in all)", count)
}

// Set spells numbers that are in order, as in {0, 2..5}.
func (l *Lister) Set(numbers []int) string { return "{" + l.Numbers(numbers) + "}" }

// Numbers lists them, with ranges where they go up by one.
func (l *Lister) Numbers(numbers []int) string {
	var entries []string
	for rest := numbers; len(rest) > 0; {
		if len(entries) == l.Most {
			entries = append(entries, l.omit(len(numbers)))
			break
		}
		entry, length := strconv.Itoa(rest[0]), 1
		if run := rising(rest); run >= shortestRange {
			entry, length = fmt.Sprintf("%d..%d", rest[0], rest[run-1]), run
		}
		entries, rest = append(entries, entry), rest[length:]
	}
	return strings.Join(entries, ", ")
}

// Among says that a term is one of some numbers.
func (l *Lister) Among(term string, numbers []int) string {
	if len(numbers) == 1 {
		return fmt.Sprint(term, " = ", numbers[0])
	}
	return term + " ∈ " + l.Set(numbers)
}

// Congruent says that a term has one of some residues.
func (l *Lister) Congruent(term string, modulus int, residues []int) string {
	if len(residues) == 1 {
		return fmt.Sprintf("%s ≡ %d (mod %d)", term, residues[0], modulus)
	}
	return l.Among(Residue(term, modulus), residues)
}

// Residue spells that of a term.
func Residue(term string, modulus int) string {
	if len(term) > 1 {
		term = "(" + term + ")"
	}
	return fmt.Sprint(term, " mod ", modulus)
}
