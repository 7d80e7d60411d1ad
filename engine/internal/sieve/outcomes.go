package sieve

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/engine/internal/planes"
	"github.com/pequiv/pequiv/internal/arith"
)

const bytesPerWord = 16

// outcomes finds the P-positions of a row. Those of earlier rows strike first,
// then the flags, and then the row's own, from left to right.
type outcomes struct {
	*Sieve
	// free has the positions that nothing has struck, and a spare word.
	free    []uint64
	history [][]Word // a ring of rows
	flags   []flags  // by direction
	near    uint64   // bit s is set if s < 64 may be taken within a row
	far     []int
}

// flags are those of the lines of one direction.
type flags struct {
	raised []uint64 // across rows, a bit a line
	first  int      // the line of the row's first position
	// Within a row, each line is struck out at once, and this says from where.
	from    []int
	touched []int
	comb    uint64 // the bits of one line
}

func (s *Sieve) startOutcomes() error {
	const bytesPerRow = 24
	bytes := float64(s.width)/8 + bytesPerRow*float64(s.depth+1)
	for _, d := range s.directions {
		if d.withinRow() {
			bytes += 16 * d.lines
		}
	}
	if err := s.Hold(bytes); err != nil {
		return err
	}
	o := &outcomes{Sieve: s, free: make([]uint64, arith.CeilDiv(s.width, 64)+1), history: make([][]Word, s.depth+1)}
	for _, d := range s.directions {
		o.flags = append(o.flags, s.newFlags(d))
	}
	own := s.groups[0]
	split, _ := slices.BinarySearch(own.singles, 64)
	o.far = own.singles[split:]
	for _, amount := range own.singles[:split] {
		o.near |= 1 << amount
	}
	for i := range own.runs {
		// The moves of a run that reach into the same word join the near ones.
		r := &own.runs[i]
		for ; r.withinRow() && r.first < 64; r.first += r.step[0] {
			o.near |= 1 << r.first
		}
		o.near |= 1 << r.first
	}
	s.fill = o.fillRow
	return nil
}

func (s *Sieve) newFlags(d *direction) flags {
	if !d.withinRow() {
		return flags{raised: make([]uint64, int(d.lines)/64+3)}
	}
	f := flags{from: slices.Repeat([]int{s.width}, d.step[0])}
	for i := 0; i < 64; i += d.step[0] {
		f.comb |= 1 << i
	}
	return f
}

func (o *outcomes) fillRow(ctx context.Context) error {
	o.open()
	for _, g := range o.groups[1:] {
		if !g.fits(o.row.At) {
			continue
		}
		for _, w := range o.history[o.slot(g.back)] {
			o.strikeSingles(w, g.singles)
			if err := o.spend(ctx, 0, len(g.singles)+o.strikeRuns(w, g.runs)); err != nil {
				return err
			}
		}
	}
	for i := range o.flags {
		if f := &o.flags[i]; f.raised != nil {
			clearBits(o.free[:len(o.free)-1], f.raised, f.first)
		}
	}
	return o.claim(ctx)
}

func (o *outcomes) slot(back int) int { return (o.number - back) % len(o.history) }

// open frees every position of a new row that may be P.
func (o *outcomes) open() {
	o.free[0] = ^uint64(0)
	for done := 1; done < len(o.free); done *= 2 {
		copy(o.free[done:], o.free[:done])
	}
	o.free[o.width/64] &= arith.Mask(0, o.width%64-1)
	barred := o.barred()[0]
	for w := barred.Lo / 64; w <= barred.Hi>>6; w++ {
		o.free[w] &^= arith.Mask(barred.Lo-64*w, barred.Hi-64*w)
	}
	for i, d := range o.directions {
		f := &o.flags[i]
		f.first = d.first(o.row.At)
		for _, line := range f.touched {
			f.from[line] = o.width
		}
		f.touched = f.touched[:0]
	}
}

// clearBits takes from row the bits of source from an offset on.
func clearBits(row, source []uint64, offset int) {
	low, high := source[offset/64:][:len(row)], source[offset/64+1:][:len(row)]
	shift := uint(offset) % 64
	if shift == 0 {
		for i := range row {
			row[i] &^= low[i]
		}
		return
	}
	for i := range row {
		row[i] &^= low[i]>>shift | high[i]<<(-shift%64)
	}
}

// claim takes the free positions for P-positions, each of which strikes out later ones.
func (o *outcomes) claim(ctx context.Context) error {
	own := o.groups[0]
	found := o.history[o.slot(0)][:0]
	for i, free := range o.free[:len(o.free)-1] {
		var ended uint64 // those that are P for that
		if o.ended != nil {
			if free &^= o.ended[i]; !o.Game.Convention().Misere {
				ended = o.ended[i]
			}
		}
		if free|ended == 0 {
			continue
		}
		w := Word{i, free | ended}
		if o.near != 0 {
			var carry uint64
			w.Bits, carry = planes.StrikeAround(free, ended, o.near)
			o.free[i+1] &^= carry
		}
		if len(found) == cap(found) {
			if err := o.Hold(bytesPerWord * float64(max(1, len(found)))); err != nil {
				return err
			}
		}
		found = append(found, w)
		o.strikeSingles(w, o.far)
		if err := o.spend(ctx, 64*i, 16+len(o.far)+o.strikeRuns(w, own.runs)); err != nil {
			return err
		}
	}
	o.history[o.slot(0)] = found
	o.row.P = found
	return nil
}
