package claim

// docs/proofs/formulas.md has the argument in full.

import (
	"fmt"
	"slices"
)

// A machine reads some numbers, its tracks, a digit of each at a time and highest first. The
// first tracks are the heaps. Of their linear forms it remembers residues, and small values.
type machine struct {
	Substitution
	tracks []track
	gauges []gauge
	// definitions are conditions that some choice of the guessed tracks meets, at every position.
	definitions []definition
	// longest is the most digits that a constant has.
	longest int

	state state // that is being judged
	clock int   // counts those
}

const maxTracks = 40

// A form has a coefficient for each track.
type form [maxTracks]int

// A track may have any digits, unless one of these is set.
type track struct {
	constant Vector // its digits, lowest first
	xor      []int  // the two tracks whose digits it adds in base 2
	// shifts is a track that this one follows with one more digit, a 0. It has no digits of its own.
	shifts *int
}

// A gauge follows a form. A number stands for the letters before it in the substitution's
// word, and the gauge has the form's value in each letter. Their sum is its value.
type gauge struct {
	form
	// With a modulus it keeps residues. Otherwise it keeps values until the sum is sure to
	// stay beyond ±bound, and then only ±decided.
	modulus, bound int
}

const decided = 1 << 50

// A definition cannot hold any more once all its gauges are decided.
type definition struct {
	holds  func() bool
	gauges []int
}

// A state has the digits that are left, a state of an automaton, the letter of each track, and each gauge.
type state []int

// The first entries of a state. Until the constants begin, the digits that are left are not known.
const (
	digitsLeft = iota
	automatonState
	firstLetter
	notKnown = -1
)

func (m *machine) reading(s state, gauge int) Vector {
	letters := len(m.Substitution)
	return Vector(s[firstLetter+len(m.tracks)+gauge*letters:][:letters])
}

// value is that of a gauge in the state that is being judged.
func (m *machine) value(gauge int) int { return m.reading(m.state, gauge).total() }

// gauge returns the index of one that follows a form, at least to a bound.
func (m *machine) gauge(f form, modulus, bound int) int {
	i := slices.IndexFunc(m.gauges, func(g gauge) bool { return g.form == f && g.modulus == modulus })
	if i < 0 {
		i = len(m.gauges)
		m.gauges = append(m.gauges, gauge{form: f, modulus: modulus})
	}
	m.gauges[i].bound = max(m.gauges[i].bound, bound)
	return i
}

func (m *machine) start() state {
	s := make(state, firstLetter+len(m.tracks)+len(m.gauges)*len(m.Substitution))
	if m.longest > 0 {
		s[digitsLeft] = notKnown
	}
	return s
}

// judge reports whether a state is the end of a reading with the right guesses.
func (m *machine) judge(s state) bool {
	m.state = s
	m.clock++
	return s[digitsLeft] == 0 && !slices.ContainsFunc(m.definitions, func(d definition) bool { return !d.holds() })
}

var errGauge = fmt.Errorf("%w: its numbers grow too large in this numeration", ErrUnreadable)

// eachNext passes visit every state that may follow one, with the digits that lead there. It lends both.
// Where the digits are a wrong guess the state is nil, as those take time too.
func (m *machine) eachNext(s state, visit func(digits Vector, next state) error) error {
	lefts := []int{max(s[digitsLeft]-1, 0)}
	if s[digitsLeft] == notKnown {
		lefts = []int{notKnown, m.longest - 1}
	} else if s[digitsLeft] == 0 && m.longest > 0 {
		return nil
	}
	digits, next := make(Vector, len(m.tracks)), slices.Clone(s)
	var choose func(t int) error
	choose = func(t int) error {
		if t == len(m.tracks) {
			alive, err := m.advance(s, digits, next)
			if err != nil {
				return err
			}
			if !alive {
				return visit(digits, nil)
			}
			return visit(digits, next)
		}
		image := m.Substitution[s[firstLetter+t]]
		least, most := m.tracks[t].digits(digits, next[digitsLeft], len(image))
		for digits[t] = least; digits[t] <= most; digits[t]++ {
			next[firstLetter+t] = image[digits[t]]
			if err := choose(t + 1); err != nil {
				return err
			}
		}
		return nil
	}
	for _, next[digitsLeft] = range lefts {
		if err := choose(0); err != nil {
			return err
		}
	}
	return nil
}

// digits returns the least and the most that a track may read, after those before it.
func (t track) digits(earlier Vector, left, choices int) (least, most int) {
	switch {
	case t.xor != nil:
		least = earlier[t.xor[0]] ^ earlier[t.xor[1]]
	case t.constant != nil && 0 <= left && left < len(t.constant):
		least = t.constant[left]
	case t.constant == nil && t.shifts == nil:
		most = choices - 1
	}
	return least, max(least, most)
}

// advance works out the gauges after some digits, and reports whether every definition may still hold.
func (m *machine) advance(s state, digits Vector, next state) (alive bool, err error) {
	for i := range m.gauges {
		g, before, after := &m.gauges[i], m.reading(s, i), m.reading(next, i)
		if isDecided(before) {
			copy(after, before)
			continue
		}
		// The letters before a child are the images of those before its parent, and the start of the parent's own.
		clear(after)
		for letter, count := range before {
			m.addImage(after, letter, count)
		}
		for t, own := range m.tracks {
			source := t
			if own.shifts != nil {
				source = *own.shifts
			}
			for _, letter := range m.Substitution[s[firstLetter+source]][:digits[source]] {
				if own.shifts != nil {
					m.addImage(after, letter, g.form[t])
				} else {
					after[letter] += g.form[t]
				}
			}
		}
		if err := m.settle(g, after, next); err != nil {
			return false, err
		}
	}
	return !slices.ContainsFunc(m.definitions, func(d definition) bool {
		return !slices.ContainsFunc(d.gauges, func(i int) bool { return !isDecided(m.reading(next, i)) })
	}), nil
}

func isDecided(reading Vector) bool { return reading[0] == decided || reading[0] == -decided }

// isHuge is for counts whose images might overflow.
func isHuge(counts Vector) bool { return max(slices.Max(counts), -slices.Min(counts)) > 16*maxEntry }

func (m *machine) addImage(counts Vector, letter, times int) {
	for _, part := range m.Substitution[letter] {
		counts[part] += times
	}
}

// settle reduces a gauge of a state.
func (m *machine) settle(g *gauge, counts Vector, s state) error {
	switch {
	case g.modulus > 0:
		for letter, count := range counts {
			counts[letter] = mod(count, g.modulus)
		}
	case m.staysBeyond(g, counts, s, 1):
		clear(counts)
		counts[0] = decided
	case m.staysBeyond(g, counts, s, -1):
		clear(counts)
		counts[0] = -decided
	case isHuge(counts):
		return errGauge
	}
	return nil
}

// staysBeyond reports whether a sign times a gauge is sure to stay above its bound. With k more digits,
// each count is multiplied by the length of its letter's k-th image, and each track adds less than that
// of its own letter, or a shifted one less than that of the letter's image. So the value is at least
// the length of the k-th image of some counts, plus some slack. Once no count is negative, that only grows.
func (m *machine) staysBeyond(g *gauge, counts Vector, s state, sign int) bool {
	const lookAhead = 4
	if sign*counts.total() <= g.bound {
		return false
	}
	least, slack := make(Vector, len(counts)), 0
	for letter, count := range counts {
		least[letter] = sign * count
	}
	for t, own := range m.tracks {
		loss := min(sign*g.form[t], 0)
		if slack -= loss; own.shifts != nil {
			m.addImage(least, s[firstLetter+*own.shifts], loss)
		} else {
			least[s[firstLetter+t]] += loss
		}
	}
	for k := 0; k < lookAhead && !isHuge(least) && least.total()+slack > g.bound; k++ {
		if slices.Min(least) >= 0 {
			return true
		}
		image := make(Vector, len(least))
		for letter, count := range least {
			m.addImage(image, letter, count)
		}
		least = image
	}
	return false
}

// digitsOf writes a number, lowest digit first.
func (s Substitution) digitsOf(n int) (digits Vector, ok bool) {
	const mostDigits = 256
	lengths := []Vector{slices.Repeat(Vector{1}, len(s))} // of each letter's images, in turn
	for last := lengths[0]; last[0] <= n; last = lengths[len(lengths)-1] {
		if len(lengths) > mostDigits {
			return nil, false
		}
		longer := make(Vector, len(s))
		for letter, image := range s {
			for _, part := range image {
				longer[letter] = min(longer[letter]+last[part], n+1)
			}
		}
		lengths = append(lengths, longer)
	}
	digits, letter := make(Vector, len(lengths)-1), 0
	for k := len(digits) - 1; k >= 0; k-- {
		for n >= lengths[k][s[letter][digits[k]]] {
			n -= lengths[k][s[letter][digits[k]]]
			digits[k]++
		}
		letter = s[letter][digits[k]]
	}
	return digits, true
}
