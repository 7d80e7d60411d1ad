package sectors

import (
	"context"
	"math/bits"
	"slices"

	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A ray is a period of the sectors on both its sides, and of the seam between
// them. So where one ray stops being a period of the band, the next one points,
// and it is a period from the last seam to the one after.

const (
	// longestShare bounds a ray by the table: a core holds two rays and their margins.
	longestShare = 3
	// slackShare of the table is how far a seam may lie from where its ray aims.
	slackShare = 8
	// A ray counts as reaching further only if it gains this share of the table,
	// up to mostGain; less is often chance.
	gainShare, mostGain = 64, 8
	// keptCandidates are tried at each place, furthest first.
	keptCandidates = 3
)

// A candidate is a step that is a period of the band up to some height.
type candidate struct {
	step    claim.Point
	reached int
}

// A race keeps the candidates that reach further than all shorter ones.
type race struct {
	view
	from    int // the height where the last ray stopped
	leaders []candidate
}

// goal is the height that the next leader must reach.
func (r *race) goal() int {
	gain := min(r.end/gainShare+1, mostGain)
	if len(r.leaders) == 0 {
		return r.from + 1
	}
	return r.leaders[len(r.leaders)-1].reached + gain
}

// try enters a step that must be a period from height lo, and past where it aims.
func (r *race) try(step claim.Point, lo int) (leads bool) {
	goal := r.goal()
	near := max(lo, goal-mostGain)
	if !r.allows(step) || r.reach(step, near, goal) < goal {
		return false
	}
	reached := r.reach(step, lo, r.end)
	if reached < goal || reached <= r.aim(step) {
		return false
	}
	r.leaders = append(r.leaders, candidate{step, reached})
	return true
}

func (r *race) best() []candidate {
	slices.Reverse(r.leaders)
	return r.leaders[:min(len(r.leaders), keptCandidates)]
}

// axisRays returns candidates for the first ray.
func (v view) axisRays() []candidate {
	r := race{view: v}
	for p := 1; p <= v.end/longestShare; p++ {
		r.try(claim.Point{X: p}, 0)
	}
	return r.best()
}

// nextRays returns candidates for the ray after last, other than the second axis.
func (v view) nextRays(ctx context.Context, last candidate) []candidate {
	r := race{view: v, from: last.reached}
	probes := r.probes(nil)
	for n := 2; n <= v.end/longestShare && r.goal() <= v.bandStart && ctx.Err() == nil; n++ {
		slack := v.end/slackShare + n
		lowest := max(
			(last.reached-slack)*n/v.bandStart,
			last.step.Y*n/last.step.Total()+1, // it turns anticlockwise
			r.goal()-1-(v.bandStart-n),        // a step back stays on the board
		)
		highest := min((last.reached+slack)*n/v.bandStart, n-1, last.reached-1)
		for top := highest; top >= lowest; top -= 64 {
			passed := v.pass(probes, n, top, arith.Mask(0, top-lowest))
			for ; passed != 0; passed &= passed - 1 {
				y := top - bits.TrailingZeros64(passed)
				step := claim.Point{X: n - y, Y: y}
				lo := max(y, min(v.aim(last.step)+slack, v.aim(step), last.reached-1))
				if r.try(step, lo) {
					probes = r.probes(probes[:0])
				}
			}
		}
	}
	return r.best()
}

// A probe is one digit of the value at a position of the band, which the next
// leader must repeat.
type probe struct {
	digit, total, height int
	own                  uint64 // the digit, in every bit
	// row lies back rows before it, and is kept as most steps have the total of the last.
	row  []uint64
	back int
}

// probes appends those at the two ends of what the next leader must cover, in turn.
func (r *race) probes(probes []probe) []probe {
	const perEnd = 2 // columns
	probes = slices.Grow(probes, 2*perEnd*(r.end-r.bandStart)*r.table.Digits())
	for column := range perEnd {
		heights := [...]int{max(r.goal()-1-column, r.from), r.from - column}
		for total := r.bandStart; total < r.end; total++ {
			for _, height := range heights {
				for digit := range r.table.Digits() {
					own := r.stored(digit, total, height) >> r.lowestBit() & 1
					probes = append(probes, probe{digit: digit, total: total, height: height, own: -own})
				}
			}
		}
	}
	return probes
}

// pass tests 64 steps of total n at once. Of the bits i of steps, it keeps those
// for which the step of height top−i keeps the value at every probe. A probe that
// stops the last step moves forward, as it is likely to stop the next ones too.
func (v *view) pass(probes []probe, n, top int, steps uint64) uint64 {
	const settledProbes = 8 // it takes about that many to stop 64 steps in any order
	passed := v.turned(steps)
	for i := range probes {
		p := &probes[i]
		if p.back != n {
			p.row = v.table.Row(p.digit, p.total-n)
			p.back = n
		}
		passed &^= p.own ^ arith.Bits(p.row, v.place(p.total-n, p.height-top))
		if passed == 0 {
			if i >= settledProbes {
				probes[i], probes[i/2] = probes[i/2], probes[i]
			}
			return 0
		}
	}
	return v.turned(passed)
}
