package sieve

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/internal/memory"
)

// values finds the Grundy values of a row, a position at a time, from the set of
// each line through it and the option of each single move. Those options are
// marked for a block of positions at once, so that they are read in order.
type values struct {
	*Sieve
	history []uint32 // a ring of rows
	sets    [][]set  // by direction and line
	firsts  []int    // by direction, the line of the row's first position
	reads   []read
	seen    []uint64 // by value, the positions of the block that a single move takes to it
	near    []int    // the single moves that may stay within a block
	largest uint32   // value so far
	through []*set   // the lines through the position
}

// A read is a group that fits the row, with the row that it leads to.
type read struct {
	*group
	row []uint32
}

const block = 64

func (s *Sieve) startValues() error {
	const bytesPerSet = 32
	// No value is above the longest play, but for the 1 of misère play.
	largest := float64(s.Box.MaxTotal() + 1)
	if len(s.directions) == 0 {
		largest = min(largest, float64(s.singles()+2))
	}
	bytes := 4*float64(s.width)*float64(s.depth+1) + 8*largest
	for _, d := range s.directions {
		bytes += bytesPerSet * d.lines
	}
	if err := cmp.Or(s.Fits(bytes+s.leastSetBytes()), s.Hold(bytes)); err != nil {
		return err
	}
	if largest >= math.MaxUint32 {
		return &memory.Error{Need: max(bytes, s.Limit.Bytes()), Limit: s.Limit}
	}
	v := &values{Sieve: s, history: make([]uint32, s.width*(s.depth+1)), seen: make([]uint64, int(largest)+1)}
	split, _ := slices.BinarySearch(s.groups[0].singles, block)
	v.near = s.groups[0].singles[:split]
	for _, d := range s.directions {
		v.sets = append(v.sets, make([]set, int(d.lines)))
	}
	v.firsts = make([]int, len(s.directions))
	v.through = make([]*set, len(s.directions))
	s.fill = v.fillRow
	return nil
}

// leastSetBytes is what the sets of the lines across rows are sure to grow to. Where
// a run starts at c steps, every c-th position of a line has a value of its own.
func (s *Sieve) leastSetBytes() (bytes float64) {
	sparsest := make([]float64, len(s.directions)) // 1/c, of the least c
	for _, g := range s.groups {
		for _, r := range g.runs {
			if steps := g.rest[r.pivot] / r.step[r.pivot]; !r.withinRow() && r.startsAt(steps, g) {
				sparsest[r.id] = max(sparsest[r.id], 1/float64(steps))
			}
		}
	}
	for _, share := range sparsest {
		bytes += share * s.Box.Size() / 8
	}
	return bytes
}

func (r run) startsAt(steps int, g *group) bool {
	for j := 1; j < len(r.step); j++ {
		if g.rest[j] != steps*r.step[j] {
			return false
		}
	}
	return r.first == steps*r.step[0]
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
	v.row.Values = v.rowAt(0)
	barred := v.barred()
	for from := 0; from < v.width; from += block {
		if err := v.fillBlock(ctx, from, min(from+block, v.width), barred); err != nil {
			return err
		}
	}
	return nil
}

func (v *values) fillBlock(ctx context.Context, from, to int, barred [2]arith.Span) error {
	row := v.row.Values
	marked := v.eachOptions(from, to, len(v.near), func(options []uint32, first uint64) { mark(v.seen, options, first) })
	for value, span := range barred {
		v.seen[value] |= arith.Mask(span.Lo-from, span.Hi-from)
	}
	for x := from; x < to; x++ {
		bit := uint64(1) << (x - from)
		steps, err := v.gather(x, bit)
		if err != nil {
			return err
		}
		if v.ended != nil && v.ended[x/64]&bit != 0 {
			row[x] = uint32(board.Terminal(v.Game.Convention()))
		} else {
			row[x] = v.least(bit)
		}
		v.largest = max(v.largest, row[x])
		if err := v.spend(ctx, x, steps+marked+int(row[x])/64*len(v.through)); err != nil {
			return err
		}
	}
	clear(v.seen[:len(barred)])
	if int(v.largest) < block*(marked+len(v.near)) {
		clear(v.seen[:v.largest+1])
		return nil
	}
	v.eachOptions(from, to, 0, func(options []uint32, _ uint64) {
		for _, value := range options {
			v.seen[value] = 0
		}
	})
	return nil
}

// eachOptions passes visit the values that each single move, less the first few
// of the row's own, leads to from a block, with the bit of the first position
// where it is legal. It returns the number of those moves.
func (v *values) eachOptions(from, to, skipped int, visit func(options []uint32, first uint64)) (moves int) {
	for _, r := range v.reads {
		for _, amount := range r.singles[skipped:] {
			if amount >= to {
				break
			}
			start := max(from, amount)
			visit(r.row[start-amount:to-amount], 1<<(start-from))
			moves++
		}
		skipped = 0
	}
	return moves
}

func mark(seen []uint64, options []uint32, bit uint64) {
	for _, value := range options {
		seen[value] |= bit
		bit += bit
	}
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

// gather notes the options at x by runs and near moves, and returns the steps that took.
func (v *values) gather(x int, bit uint64) (steps int, err error) {
	for _, amount := range v.near {
		if amount <= x {
			v.seen[v.row.Values[x-amount]] |= bit
		}
	}
	for i, d := range v.directions {
		line := v.firsts[i] + x
		if d.withinRow() {
			line = x % d.step[0]
		}
		v.through[i] = &v.sets[i][line]
	}
	for i := range v.reads {
		r := &v.reads[i]
		steps += 8 + len(r.runs)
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
