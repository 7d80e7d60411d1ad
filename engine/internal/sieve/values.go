package sieve

import (
	"context"
	"math"
	"math/bits"

	"github.com/pequiv/pequiv/internal/memory"
)

// values finds the Grundy values of a row, a position at a time. It reads the
// option of each single move, and the set of each line through the position.
type values struct {
	*Sieve
	history []uint32 // a ring of rows
	sets    [][]set  // by direction and line
	firsts  []int    // by direction, the line of the row's first position
	reads   []read
	seen    []uint32 // equal to stamp at the values of the single moves' options
	stamp   uint32
	through []*set // the lines through the position
}

// A read is a group that fits the row, with the row that it leads to.
type read struct {
	*group
	row   []uint32
	legal int // of its singles, at the position
}

// A set holds values, as bits.
type set struct {
	words []uint64
	full  int // words at the start with no gap
}

func (s *Sieve) startValues() error {
	const bytesPerSet = 32
	// No value is above the longest play, but for the 1 of misère play.
	largest := float64(s.Box.MaxTotal() + 1)
	if len(s.directions) == 0 {
		largest = min(largest, float64(s.singles()+1))
	}
	bytes := 4*float64(s.width)*float64(s.depth+1) + 4*largest
	for _, d := range s.directions {
		bytes += bytesPerSet * d.lines
	}
	if err := s.hold(bytes); err != nil {
		return err
	}
	if largest >= math.MaxUint32 {
		return &memory.Error{Need: max(bytes, s.MaxMemory.Bytes()), Limit: s.MaxMemory}
	}
	v := &values{Sieve: s, history: make([]uint32, s.width*(s.depth+1)), seen: make([]uint32, int(largest)+1)}
	for _, d := range s.directions {
		v.sets = append(v.sets, make([]set, int(d.lines)))
	}
	v.firsts = make([]int, len(s.directions))
	v.through = make([]*set, len(s.directions))
	s.fill = v.fillRow
	return nil
}

func (s *Sieve) singles() (count int) {
	for _, g := range s.groups {
		count += len(g.singles)
	}
	return count
}

func (v *values) rowAt(back int) []uint32 {
	return v.history[(v.number-back)%(v.depth+1)*v.width:][:v.width]
}

func (v *values) fillRow(ctx context.Context) error {
	v.open()
	row := v.rowAt(0)
	v.row.Values = row
	stuck := v.stuck()
	for x := range row {
		steps, err := v.gather(x)
		if err != nil {
			return err
		}
		row[x] = 1
		if x >= stuck {
			row[x] = v.least()
		}
		if err := v.spend(ctx, x, steps+int(row[x])/64*len(v.through)); err != nil {
			return err
		}
	}
	return nil
}

func (v *values) open() {
	v.reads = v.reads[:0]
	for _, g := range v.groups {
		if g.fits(v.row.At) {
			v.reads = append(v.reads, read{group: g, row: v.rowAt(g.back)})
		}
	}
	for i, d := range v.directions {
		v.firsts[i] = d.first(v.row.At)
		for line := 0; d.withinRow() && line < len(v.sets[i]); line++ {
			s := &v.sets[i][line]
			clear(s.words)
			s.full = 0
		}
	}
}

// gather notes the values of the options at x, and returns the steps that took.
func (v *values) gather(x int) (steps int, err error) {
	v.stamp++
	if v.stamp == 0 {
		clear(v.seen)
		v.stamp++
	}
	for i, d := range v.directions {
		line := v.firsts[i] + x
		if d.withinRow() {
			line %= d.step[0]
		}
		v.through[i] = &v.sets[i][line]
	}
	for i := range v.reads {
		r := &v.reads[i]
		if r.legal < len(r.singles) && r.singles[r.legal] == x {
			r.legal++
		}
		mark(v.seen, v.stamp, r.row[:x+1], r.singles[:r.legal])
		steps += 8 + r.legal + len(r.runs)
		for _, run := range r.runs {
			if x < run.first {
				continue
			}
			if err := v.insert(v.through[run.id], r.row[x-run.first]); err != nil {
				return 0, err
			}
		}
	}
	return steps, nil
}

// mark stamps the values that lie so many places before the end of row.
func mark(seen []uint32, stamp uint32, row []uint32, amounts []int) {
	last := len(row) - 1
	for _, amount := range amounts {
		seen[row[last-amount]] = stamp
	}
}

func (v *values) insert(s *set, value uint32) error {
	w := int(value / 64)
	if w >= len(s.words) {
		before := cap(s.words)
		s.words = append(s.words, make([]uint64, w+1-len(s.words))...)
		if err := v.hold(8 * float64(cap(s.words)-before)); err != nil {
			return err
		}
	}
	s.words[w] |= 1 << (value % 64)
	for s.full < len(s.words) && s.words[s.full] == math.MaxUint64 {
		s.full++
	}
	return nil
}

// least is the least value that no option has.
func (v *values) least() uint32 {
	start := 0
	for _, s := range v.through {
		start = max(start, s.full)
	}
	for w := start; ; w++ {
		var taken uint64
		for _, s := range v.through {
			if w < len(s.words) {
				taken |= s.words[w]
			}
		}
		for missing := ^taken; missing != 0; missing &= missing - 1 {
			if value := 64*w + bits.TrailingZeros64(missing); v.seen[value] != v.stamp {
				return uint32(value)
			}
		}
	}
}
