package automata

import (
	"context"
	"math/big"
	"math/bits"
	"slices"
	"sync"

	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/numeration"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// planes counts the pixels of a picture. A pixel is a sum and difference of four
// quadrants. A quadrant is a path of digits to its corner, with whole blocks and
// strips beside it, and a column or a row of pixels shares its strips. Sums wrap
// around at 2^64, which leaves a pixel's own count exact.
type planes struct {
	automaton *claim.Automaton
	values    int
	room      int // for counts

	mutex   sync.Mutex
	regions map[bounds]*region
	held    int
	// corners has the latest quadrants, each of which serves four pixels.
	corners, olderCorners map[bounds][]uint64
}

// bounds say of each heap that it holds exactly, or fewer than, so many matches, or any number.
type bounds struct {
	exact, below int // sets of heaps
	limits       [claim.MaxAutomatonHeaps]int
}

// A region remembers the counts of a block's positions whose digits obey its bounds.
type region struct {
	bounds
	looser [mostColumns]*region // by the heaps that remain bounded
	counts map[place][]uint64
}

// A place is a block, as a state and a level.
type place struct{ state, level int32 }

func newPlanes(a *claim.Automaton, limit memory.Limit) *planes {
	const share, bytesPerCount = 4, 80 // beside its values
	values := slices.Max(a.Values) + 1
	return &planes{automaton: a, values: values, room: int(limit.Bytes()) / share / (bytesPerCount + 8*values)}
}

// suits reports whether a box lies in a plane, has a count that fits a word, and
// cannot take more memory than there is room for.
func (p *planes) suits(box decide.Box) bool {
	const regionsOfBox = 5 // a strip on each side, and the whole plane
	wide, size := 0, 1.0
	for _, n := range box.Size {
		size *= float64(n)
		if n > 1 {
			wide++
		}
	}
	return wide <= 2 && size < 1<<62 && regionsOfBox*len(p.automaton.Next)*(digitsOf(box)+1) <= p.room
}

func (p *planes) count(ctx context.Context, box decide.Box) ([]*big.Int, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.regions == nil || p.held > p.room {
		p.regions, p.held = map[bounds]*region{}, 0
	}
	var quadrant bounds
	for j, size := range box.Size {
		if size == 1 {
			quadrant.exact |= 1 << j
		} else {
			quadrant.below |= 1 << j
		}
	}
	sums := make([]uint64, p.values)
	whole := place{level: int32(digitsOf(box))}
	for far := range quadrant.below + 1 {
		if far&^quadrant.below != 0 {
			continue
		}
		sign := uint64(1)
		for j, size := range box.Size {
			quadrant.limits[j] = box.From[j]
			if far&(1<<j) != 0 {
				quadrant.limits[j] += size
			} else if size > 1 {
				sign = -sign
			}
		}
		for v, n := range p.quadrant(quadrant, whole) {
			sums[v] += sign * n
		}
	}
	counts := make([]*big.Int, len(sums))
	for v, n := range sums {
		counts[v] = new(big.Int).SetUint64(n)
	}
	return counts, nil
}

// quadrant follows the path to a corner, in any block at the origin that holds it.
func (p *planes) quadrant(b bounds, at place) []uint64 {
	const rowOfCorners = 1 << 12 // more than most pictures have
	if counts, known := p.corners[b]; known {
		return counts
	}
	if counts, known := p.olderCorners[b]; known {
		return counts
	}
	counts := make([]uint64, p.values)
	own := region{bounds: b}
	for ; at.level > 0; at = p.down(at, numeration.BinaryColumn(b.limits[:], int(at.level)-1)) {
		p.addParts(counts, &own, at, false)
	}
	if b.below == 0 {
		counts[p.automaton.Values[at.state]]++
	}
	if len(p.corners)%rowOfCorners == 0 {
		p.olderCorners = p.corners
		p.corners = make(map[bounds][]uint64, rowOfCorners)
	}
	p.corners[b] = counts
	return counts
}

func (p *planes) down(at place, column int) place {
	return place{int32(p.automaton.Next[at.state][column]), at.level - 1}
}

// addParts adds the counts of a block's parts, with or without the one that has the bounds' own digits.
func (p *planes) addParts(sums []uint64, r *region, at place, withOwn bool) {
	own := numeration.BinaryColumn(r.limits[:], int(at.level)-1)
	for column := range p.automaton.Next[0] {
		if (column^own)&r.exact != 0 || column&^own&r.below != 0 || column == own && !withOwn {
			continue
		}
		for v, n := range p.in(p.loosen(r, r.below&^(column^own)), p.down(at, column)) {
			sums[v] += n
		}
	}
}

// loosen returns the region that bounds only some of the heaps that r bounds from above.
func (p *planes) loosen(r *region, below int) *region {
	if r.looser[below] != nil {
		return r.looser[below]
	}
	b := bounds{exact: r.exact, below: below}
	for j, n := range r.limits {
		if (b.exact|b.below)&(1<<j) != 0 {
			b.limits[j] = n
		}
	}
	if p.regions[b] == nil {
		p.regions[b] = &region{bounds: b, counts: map[place][]uint64{}}
	}
	r.looser[below] = p.regions[b]
	return r.looser[below]
}

func (p *planes) in(r *region, at place) []uint64 {
	counts, known := r.counts[at]
	if known {
		return counts
	}
	counts = make([]uint64, p.values)
	if at.level > 0 {
		p.addParts(counts, r, at, true)
	} else if r.below == 0 {
		counts[p.automaton.Values[at.state]] = 1
	}
	r.counts[at] = counts
	p.held++
	return counts
}

// digitsOf is how many digits it takes to write any bound of a box.
func digitsOf(box decide.Box) (digits int) {
	for j, size := range box.Size {
		digits = max(digits, bits.Len(uint(box.From[j]+size)))
	}
	return digits
}
