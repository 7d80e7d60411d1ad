package typeset

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A Sequence is the values of the heaps 0, 1, 2, …: a preperiod, and then a period for ever.
type Sequence struct {
	Preperiod, Period []int
	// Outcomes says that 0 is P and 1 is N.
	Outcomes bool
}

const (
	longestBlock = 12 // of values that is raised to a power
	shortestRun  = 12 // of values that is written as a power
	groupLength  = 10 // of values that are written without spaces
)

// apart reports whether some value has two digits, so that commas must part them.
func (s Sequence) apart() bool {
	large := func(v int) bool { return v > 9 }
	return slices.ContainsFunc(s.Preperiod, large) || slices.ContainsFunc(s.Period, large)
}

func (s Sequence) comma() string {
	if s.apart() {
		return ", "
	}
	return " "
}

// Sequence spells it with the period in brackets, as in 0011 0^50 [(01)^7 2].
func (l *Lister) Sequence(s Sequence) string {
	period := "[" + l.terms(s, s.Period) + "]"
	if len(s.Preperiod) == 0 {
		return period
	}
	return l.terms(s, s.Preperiod) + s.comma() + period
}

// terms spells a part of a sequence.
func (l *Lister) terms(s Sequence, values []int) string {
	apart := s.apart()
	var terms []string
	loose := 0 // values of the last term, if more may join it
	for rest := values; len(rest) > 0; {
		term, length := s.firstTerm(rest, apart)
		rest = rest[length:]
		if length == 1 && loose > 0 && loose < groupLength && !apart {
			terms[len(terms)-1] += term
			loose++
			continue
		}
		if len(terms) == l.Most {
			terms = append(terms, l.omit(len(values)))
			break
		}
		terms, loose = append(terms, term), 0
		if length == 1 {
			loose = 1
		}
	}
	return strings.Join(terms, s.comma())
}

// firstTerm spells the first value, or a run that starts with it, and returns how many values that is.
func (s Sequence) firstTerm(values []int, apart bool) (string, int) {
	if run := rising(values); apart && run >= shortestRange {
		return fmt.Sprintf("%d..%d", values[0], values[run-1]), run
	}
	block, times := longestPower(values)
	var spelled []string
	for _, v := range values[:block] {
		if s.Outcomes {
			spelled = append(spelled, "PN"[v:v+1])
		} else {
			spelled = append(spelled, strconv.Itoa(v))
		}
	}
	switch {
	case times == 1:
		return spelled[0], 1
	case block == 1:
		return fmt.Sprint(spelled[0], "^", times), times
	case apart:
		return fmt.Sprint("(", strings.Join(spelled, ", "), ")^", times), block * times
	}
	return fmt.Sprint("(", strings.Join(spelled, ""), ")^", times), block * times
}

// longestPower finds the block whose repeats cover most of the first values. It is 1 and 1 if none is worth writing.
func longestPower(values []int) (block, times int) {
	block, times = 1, 1
	for b := 1; b <= longestBlock; b++ {
		end := b
		for end < len(values) && values[end] == values[end-b] {
			end++
		}
		if n := end / b; n > 2 && b*n >= shortestRun && b*n > block*times {
			block, times = b, n
		}
	}
	return block, times
}

// Key explains the signs in a sequence that has been spelled.
func Key(spelled string) string {
	key := "the period is in brackets"
	if strings.Contains(spelled, "^") {
		key += ", and a^k is k copies of a"
	}
	return key
}

// Sequence displays one, and ends the sentence. A period that fits a line is overlined.
func (t *Theorem) Sequence(l *Lister, s Sequence) {
	plain := l.Sequence(s)
	text, key := Math(plain), "the part in brackets"
	if !s.apart() {
		// Spaces part the terms, except in the note on what is left out.
		text = strings.NewReplacer(" in all", " in all", `\text{ `, `\text{ `, " ", `\;\allowbreak `).Replace(text)
	}
	if width(plain) <= lineWidth {
		key = "the overlined part"
		t.Line(`\[ %s, \]`, strings.NewReplacer("[", `\overline{`, "]", "}", `\allowbreak `, "").Replace(text))
	} else {
		t.Line("\\begin{center}\n$%s$,\n\\end{center}", Wrap(strings.ReplaceAll(text, ", ", `,\allowbreak `), ""))
	}
	if strings.Contains(plain, "^") {
		t.Line("where %s repeats for ever, and $a^k$ stands for $k$ copies of $a$.", key)
	} else {
		t.Line("where %s repeats for ever.", key)
	}
}
