package ending

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/expr"
)

// A Scanner finds where a condition holds on lines of one direction. It is not safe for concurrent use.
type Scanner struct {
	condition *Condition
	step      []int
	regions   []scannedRegion
	marks     Marks
	at        []int
	pattern   []uint64
}

type scannedRegion struct {
	halves []scannedHalf
	rest   *expr.Condition // nil if it has none
	period int             // of the rest, or 0
}

type scannedHalf struct {
	half
	slope int // normal·step
}

// Along returns a scanner for the lines with a step.
func (c *Condition) Along(step []int) *Scanner {
	s := &Scanner{condition: c, step: slices.Clone(step), at: make([]int, len(step))}
	for _, r := range c.regions {
		var scanned scannedRegion
		for _, h := range r.halves {
			scanned.halves = append(scanned.halves, scannedHalf{h, dot(h.normal, step)})
		}
		if r.rest != nil {
			scanned.rest = new(expr.All(r.rest...))
			scanned.period = periodOf(*scanned.rest)
		}
		s.regions = append(s.regions, scanned)
	}
	return s
}

// AlongHeap is [Condition.Along] for the lines on which one heap grows.
func (c *Condition) AlongHeap(j int) *Scanner {
	step := make([]int, len(c.Formula.Heaps))
	step[j] = 1
	return c.Along(step)
}

func dot(u, v []int) (sum int) {
	for j, n := range u {
		sum += n * v[j]
	}
	return sum
}

// Slowness is about how many times longer a position takes than in a sweep, if it must be tried by itself.
func (c *Condition) Slowness() float64 {
	const periodic, oneByOne = 64, 8192
	slowness := 1.0
	for i := 0; c != nil && i < len(c.regions); i++ {
		if rest := c.regions[i].rest; rest != nil && periodOf(expr.All(rest...)) > 0 {
			slowness = max(slowness, periodic)
		} else if rest != nil {
			slowness = oneByOne
		}
	}
	return slowness
}

// Scan marks the u of a span, none below 0, for which the condition holds at origin + u·step.
// Those must be positions. The marks are lent until the next call.
func (s *Scanner) Scan(origin []int, within arith.Span) *Marks {
	m := &s.marks
	m.spans, m.words = m.spans[:0], m.words[:0]
	for i := range s.regions {
		r := &s.regions[i]
		span := within
		for k := 0; k < len(r.halves) && !span.Empty(); k++ {
			h := &r.halves[k]
			span = span.Where(h.slope, h.most-dot(h.normal, origin))
		}
		switch {
		case span.Empty():
		case r.rest == nil:
			m.spans = append(m.spans, span)
		default:
			s.try(r, origin, span)
		}
	}
	return m
}

// try marks the positions of a span that meet the rest of a region. It tries one period, and repeats that.
func (s *Scanner) try(r *scannedRegion, origin []int, span arith.Span) {
	first, last := span.Lo/64, span.Hi/64
	s.pattern = zeros(s.pattern[:0], last-first+1)
	period := 64 * len(s.pattern)
	if r.period > 0 {
		period = min(period, r.period)
	}
	for u := span.Lo; u <= min(span.Hi, span.Lo+period-1); u++ {
		for j, change := range s.step {
			s.at[j] = origin[j] + u*change
		}
		if s.condition.meets(*r.rest, s.at) {
			bit := (u - 64*first) % period
			s.pattern[bit/64] |= 1 << (bit % 64)
		}
	}
	repeat(s.pattern, period)
	s.pattern[0] &= arith.Mask(span.Lo%64, 63)
	s.pattern[last-first] &= arith.Mask(0, span.Hi%64)
	s.marks.add(first, s.pattern)
}

// repeat fills a row with copies of its first bits, which are all that it has.
func repeat(row []uint64, period int) {
	for ; period%64 != 0 && period < 64*len(row); period *= 2 {
		for w := period / 64; w <= min(2*period/64, len(row)-1); w++ {
			row[w] |= arith.Bits(row, 64*w-period) & arith.Mask(period-64*w, 2*period-1-64*w)
		}
	}
	if period >= 64*len(row) {
		return
	}
	for words := period / 64; words < len(row); words *= 2 {
		copy(row[words:], row[:words])
	}
}

// zeros lengthens a row to at least so many words.
func zeros(row []uint64, words int) []uint64 {
	return append(row, make([]uint64, max(0, words-len(row)))...)
}

// Marks are some bits of a row, which may be given more than once.
type Marks struct {
	spans []arith.Span
	words []uint64
}

// add marks the bits of some words, which start at a word of the row.
func (m *Marks) add(first int, words []uint64) {
	if len(m.words) <= first {
		m.words = append(zeros(m.words, first), words...)
		return
	}
	m.words = zeros(m.words, first+len(words))
	for w, mask := range words {
		m.words[first+w] |= mask
	}
}

// Empty reports whether there is sure to be none. It takes nil.
func (m *Marks) Empty() bool { return m == nil || len(m.spans)+len(m.words) == 0 }

// Set sets the marked bits of a row.
func (m *Marks) Set(row []uint64) { m.Fill(row, ^uint64(0)) }

// Clear clears the marked bits of a row.
func (m *Marks) Clear(row []uint64) { m.Fill(row, 0) }

// Fill gives the marked bits of a row those of a word, which has all bits or none.
func (m *Marks) Fill(row []uint64, word uint64) {
	for _, span := range m.spans {
		first, last := span.Lo>>6, span.Hi>>6
		head, tail := ^uint64(0)<<(span.Lo&63), ^uint64(0)>>(63-span.Hi&63)
		if first == last {
			head &= tail
		} else {
			fillWords(row[first+1:last], word)
			row[last] ^= (row[last] ^ word) & tail
		}
		row[first] ^= (row[first] ^ word) & head
	}
	for w, mask := range m.words {
		row[w] ^= (row[w] ^ word) & mask
	}
}

var ones = slices.Repeat([]uint64{^uint64(0)}, 512)

// fillWords goes by the runtime's vector loops.
func fillWords(row []uint64, word uint64) {
	if word == 0 {
		clear(row)
		return
	}
	for len(row) > 0 {
		row = row[copy(row, ones):]
	}
}

// Words yields the number of each word that may have marks, with those.
func (m *Marks) Words() iter.Seq2[int, uint64] {
	return func(yield func(int, uint64) bool) {
		for _, span := range m.spans {
			for w := span.Lo >> 6; w <= span.Hi>>6; w++ {
				if !yield(w, arith.Mask(span.Lo-64*w, span.Hi-64*w)) {
					return
				}
			}
		}
		for w, mask := range m.words {
			if !yield(w, mask) {
				return
			}
		}
	}
}

// Each passes visit every marked bit.
func (m *Marks) Each(visit func(u int)) {
	for w, mask := range m.Words() {
		for ; mask != 0; mask &= mask - 1 {
			visit(64*w + bits.TrailingZeros64(mask))
		}
	}
}
