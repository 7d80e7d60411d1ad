package automaton

import (
	"fmt"
	"slices"
)

// A name spells gates within gates only while it stays easy to read.
const (
	longestName = 48
	deepestName = 6
	widestGate  = 8
)

// Name spells a wire as a bracket, with g1, g2, … for gates too long to spell.
func (r *Rule) Name(w Wire) string {
	if int(w) < r.Inputs() {
		return r.names[w]
	}
	s := speller{Rule: r, text: make([]byte, 0, 2*longestName)}
	s.spaced = slices.ContainsFunc(r.names, func(name string) bool { return len(name) > 1 })
	if s.spell(w, deepestName, longestName) {
		return string(s.text)
	}
	s.text = append(s.text[:0], '[')
	for i, in := range r.gates[int(w)-r.Inputs()] {
		if i > 0 {
			s.text = append(s.text, ' ')
		}
		start := len(s.text)
		if s.spell(in, 1, start+longestName/4) {
			continue
		}
		s.text = s.text[:start]
		if int(in) < r.Inputs() {
			// A long name is cut short, as a million gates may repeat it.
			s.text = fmt.Appendf(s.text, "%.*s", longestName, r.names[in])
		} else {
			s.text = fmt.Appendf(s.text, "g%d", int(in)-r.Inputs()+1)
		}
	}
	return string(append(s.text, ']'))
}

type speller struct {
	*Rule
	text   []byte
	spaced bool // as some name has several letters
}

// spell appends a wire's bracket. It gives up once the text is longer than most.
func (s *speller) spell(w Wire, depth, most int) bool {
	if int(w) < s.Inputs() {
		if len(s.text)+len(s.names[w]) > most {
			return false
		}
		s.text = append(s.text, s.names[w]...)
		return true
	}
	gate := s.gates[int(w)-s.Inputs()]
	if depth == 0 || len(gate) > widestGate {
		return false
	}
	s.text = append(s.text, '[')
	for i, in := range gate {
		if i > 0 && s.spaced {
			s.text = append(s.text, ' ')
		}
		if !s.spell(in, depth-1, most) {
			return false
		}
	}
	s.text = append(s.text, ']')
	return len(s.text) <= most
}
