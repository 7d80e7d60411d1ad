package sweep

import (
	"cmp"
	"slices"

	"github.com/pequiv/pequiv/internal/arith"
)

// A corner is a point of the x-y plane.
type corner struct{ x, y int }

// stuck has, for each game in misère play, the positions of a cell that have
// no move: those below one of its corners on both axes.
type stuck [2][]corner

// newStuck takes the least x and y that each step of a set needs. It returns
// nil if no position is barred from being P.
func (p *Plan) newStuck(set *moveSet, needs []corner) *stuck {
	var s stuck
	own := [2][]corner{needs[:set.onlyA+set.common], needs[set.onlyA:]}
	for i, g := range p.Games {
		if g.Convention().Misere {
			s[i] = staircase(slices.Clone(own[i]))
		}
	}
	if s[0] == nil && s[1] == nil {
		return nil
	}
	return &s
}

// staircase returns the corners of what lies below all the needs.
func staircase(needs []corner) (corners []corner) {
	const unbounded = 2 * safeMagnitude
	slices.SortFunc(needs, func(a, b corner) int { return cmp.Or(a.x-b.x, a.y-b.y) })
	height := unbounded
	for _, need := range append(needs, corner{unbounded, 0}) {
		if need.y >= height {
			continue
		}
		if need.x > 0 {
			corners = append(corners, corner{need.x, height})
		}
		height = need.y
	}
	return corners
}

// below returns the bits of a piece that lie below a corner, counted from its start.
func (p *Plan) below(c corner, l *line, at *piece) span {
	bits := l.needed.Where(p.stepX, c.x-1-l.x0).Where(-p.stepY, c.y-1-l.y0)
	return span{Lo: max(bits.Lo-at.start, 0), Hi: min(bits.Hi-at.start, 64*at.words-1)}
}

// bar takes the positions with no move out of a game's P-positions, and flips
// them in other.
func (w *worker) bar(corners []corner, l *line, at *piece, isP, other []uint64) {
	for _, c := range corners {
		bits := w.below(c, l, at)
		for i := bits.Lo >> 6; i <= bits.Hi>>6 && !bits.Empty(); i++ {
			barred := isP[i] & arith.Mask(bits.Lo-64*i, bits.Hi-64*i)
			isP[i] ^= barred
			other[i] ^= barred
		}
	}
}

// barSecond is bar for the second of two games that share their rows. Its
// P-positions are known only by where they differ from the first game's.
func (w *worker) barSecond(corners []corner, l *line, at *piece, first, diff []uint64) {
	for _, c := range corners {
		bits := w.below(c, l, at)
		for i := bits.Lo >> 6; i <= bits.Hi>>6 && !bits.Empty(); i++ {
			diff[i] ^= (first[i] ^ diff[i]) & arith.Mask(bits.Lo-64*i, bits.Hi-64*i)
		}
	}
}
