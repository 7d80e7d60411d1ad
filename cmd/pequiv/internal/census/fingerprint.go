package census

// A fingerprint is the values of a game on the smallest positions, in full, so
// games with different ones differ. They are computed for 64 games at once,
// each in one bit of every word.

import (
	"context"
	"math/bits"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
)

// A fingerprint starts at its highest bit. It has a bit for each position, set
// for P, or under Grundy the binary digits of each value.
type fingerprint [2]uint64

const (
	fingerprintBits = 128
	lanes           = 64
	// offBoard is the place of every option that is no position.
	offBoard = 255
)

// firstDifference is the first bit in which two fingerprints differ, or else fingerprintBits.
func (f fingerprint) firstDifference(g fingerprint) int {
	if f[0] != g[0] {
		return bits.LeadingZeros64(f[0] ^ g[0])
	}
	return 64 + bits.LeadingZeros64(f[1]^g[1])
}

// smallestPositions takes whole totals, so moves and symmetries stay among them.
func smallestPositions(heaps, most int) []game.Position {
	var positions []game.Position
	for at := range game.Cube(heaps, fingerprintBits+1).Positions() {
		if len(positions) == most {
			return slices.DeleteFunc(positions, func(q game.Position) bool { return q.Total() == at.Total() })
		}
		positions = append(positions, slices.Clone(at))
	}
	return positions
}

func indexOf[V ~[]int](vectors []V) map[string]int {
	index := make(map[string]int, len(vectors))
	for i, v := range vectors {
		index[arith.Key(v)] = i
	}
	return index
}

// A fingerprinter applies the recursion to the smallest positions.
type fingerprinter struct {
	*population
	positions []game.Position
	options   [][fingerprintBits]uint8 // the place that each candidate leads to from each position
	values    int                      // that need telling apart; outcomes need only P
	digits    int                      // for each position
}

func (p *population) newFingerprinter(ctx context.Context) (*fingerprinter, error) {
	f := &fingerprinter{population: p, values: 1, digits: 1}
	if p.Grundy {
		f.values = p.mostMoves() + 1
		f.digits = bits.Len(uint(p.mostMoves()))
	}
	f.positions = smallestPositions(p.Space.Heaps, fingerprintBits/f.digits)
	index := indexOf(f.positions)
	f.options = make([][fingerprintBits]uint8, len(p.candidates))
	for c, m := range p.candidates {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for i, at := range f.positions {
			f.options[c][i] = offBoard
			if option, legal := at.After(m); legal {
				f.options[c][i] = uint8(index[arith.Key(option)])
			}
		}
	}
	return f, nil
}

// A batch is the memory for the work on 64 games.
type batch struct {
	users  []uint64 // of each candidate
	used   []int    // the candidates that have any
	planes []plane  // for each value
	board  plane
}

// A plane says, for each place, in which games the position has some property.
type plane [offBoard + 1]uint64

func (f *fingerprinter) newBatch() *batch {
	b := &batch{users: make([]uint64, len(f.candidates)), planes: make([]plane, f.values)}
	for i := range f.positions {
		b.board[i] = ^uint64(0)
	}
	return b
}

// movers returns the games in which position i has an option in a plane.
func (f *fingerprinter) movers(b *batch, i int, in *plane) (games uint64) {
	for _, c := range b.used {
		games |= b.users[c] & in[f.options[c][i]]
	}
	return games
}

// fill sets the fingerprints of up to 64 members, from first on.
func (f *fingerprinter) fill(b *batch, first member, prints []fingerprint) {
	clear(b.users)
	b.used = b.used[:0]
	for m, moves := range f.choices(first, first+member(len(prints))) {
		for _, c := range moves {
			if b.users[c] == 0 {
				b.used = append(b.used, c)
			}
			b.users[c] |= 1 << (lanes - 1 - (m - first))
		}
	}
	var sliced [fingerprintBits]uint64
	for i := range f.positions {
		open := ^uint64(0)
		for v := range b.planes {
			passed := f.movers(b, i, &b.planes[v])
			if f.Misere && v == 0 {
				passed |= ^f.movers(b, i, &b.board)
			}
			b.planes[v][i] = open &^ passed
			open &= passed
			for k := range f.digits {
				if !f.Grundy || v>>k&1 == 1 {
					sliced[i*f.digits+k] |= b.planes[v][i]
				}
			}
		}
	}
	transpose((*[lanes]uint64)(sliced[:lanes]))
	transpose((*[lanes]uint64)(sliced[lanes:]))
	for lane := range prints {
		prints[lane] = fingerprint{sliced[lane], sliced[lanes+lane]}
	}
}

// transpose mirrors a square of bits whose first column is the highest bit, by
// swapping ever smaller blocks.
func transpose(square *[lanes]uint64) {
	mask := uint64(1<<32 - 1)
	for width := 32; width > 0; width /= 2 {
		for row := 0; row < lanes; row = (row + width + 1) &^ width {
			swapped := (square[row] ^ square[row+width]>>width) & mask
			square[row] ^= swapped
			square[row+width] ^= swapped << width
		}
		mask ^= mask << (width / 2)
	}
}

// all returns the fingerprint of every member.
func (f *fingerprinter) all(ctx context.Context, threads int) ([]fingerprint, error) {
	const perTask = 256 * lanes
	prints := make([]fingerprint, f.games())
	return prints, inParallel(ctx, threads, arith.CeilDiv(len(prints), perTask), func(_ context.Context, task int) error {
		b := f.newBatch()
		end := min((task+1)*perTask, len(prints))
		for first := task * perTask; first < end; first += lanes {
			f.fill(b, member(first), prints[first:min(first+lanes, end)])
		}
		return nil
	})
}
