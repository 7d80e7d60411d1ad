package sectors

import (
	"math/bits"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A view shows a table as rows of equal total, indexed by height: the matches on
// the second heap. A mirrored view swaps the heaps, so that a search that starts
// from the first axis can be run from either.
type view struct {
	table    *engine.Triangle
	mirrored bool
	// The band is the outermost rows, in which rays are looked for.
	bandStart, end int
	// modulus is what the time of each ray must be a multiple of.
	modulus int
}

func (v view) mirror() view {
	v.mirrored = !v.mirrored
	return v
}

// allows reports whether a step keeps the time's residue.
func (v *view) allows(step claim.Point) bool {
	if v.mirrored {
		return step.X%v.modulus == 0
	}
	return step.Y%v.modulus == 0
}

// stored returns one digit of 64 values of a row, from a height upwards, in the
// table's order: unless the view is mirrored, the least height is the highest bit.
func (v *view) stored(digit, total, height int) uint64 {
	return arith.Bits(v.table.Row(digit, total), v.place(total, height))
}

// place is the bit of a row at which the stored word of a height starts.
func (v *view) place(total, height int) int {
	if v.mirrored {
		return height
	}
	return total - height - 63
}

// lowestBit is the bit of the least height in a stored word.
func (v *view) lowestBit() int {
	if v.mirrored {
		return 0
	}
	return 63
}

// turned takes a word from the table's order to that of height, or back.
func (v *view) turned(word uint64) uint64 {
	if v.mirrored {
		return word
	}
	return bits.Reverse64(word)
}

// firstChange returns the least height from lo to hi where the step changes the
// value in a row, or else hi+1. Both positions must be on the board.
func (v *view) firstChange(total, lo, hi int, step claim.Point) int {
	first := hi + 1
	before := total - step.Total()
	for digit := range v.table.Digits() {
		row, earlier := v.table.Row(digit, total), v.table.Row(digit, before)
		for height := lo; height < first; height += 64 {
			changed := arith.Bits(row, v.place(total, height)) ^ arith.Bits(earlier, v.place(before, height-step.Y))
			if changed != 0 {
				first = min(first, height+bits.TrailingZeros64(v.turned(changed)))
			}
		}
	}
	return first
}

// repeats reports whether the step changes no value of a row from height lo to hi.
// This is where large tables take their time, so it reads words as they are stored.
func (v *view) repeats(total, lo, hi int, step claim.Point) bool {
	shift := step.Y
	if !v.mirrored {
		lo, hi, shift = total-hi, total-lo, step.X
	}
	for digit := range v.table.Digits() {
		row, earlier := v.table.Row(digit, total), v.table.Row(digit, total-step.Total())
		for w := lo >> 6; w <= hi>>6; w++ {
			changed := row[w] ^ arith.Bits(earlier, 64*w-shift)
			if changed != 0 && changed&arith.Mask(lo-64*w, hi-64*w) != 0 {
				return false
			}
		}
	}
	return true
}

// reach returns the least height from lo on at which the step is no period of
// the band. It looks no further than limit.
func (v *view) reach(step claim.Point, lo, limit int) int {
	if lo < step.Y {
		return lo
	}
	limit = min(limit, v.bandStart-step.X+1)
	// Short stretches first, since most steps fail at once.
	for stretch := 64; lo < limit; stretch *= 4 {
		end := min(lo+stretch, limit)
		reached := end
		for total := v.bandStart; total < v.end && reached > lo; total++ {
			reached = v.firstChange(total, lo, reached-1, step)
		}
		if reached < end {
			return reached
		}
		lo = end
	}
	return lo
}

// aim is the height at which a ray from the origin meets the band.
func (v *view) aim(step claim.Point) int { return v.bandStart * step.Y / step.Total() }

// upright returns a fan of the view in the game's own terms.
func (v view) upright(fan []claim.Ray) []claim.Ray {
	fan = slices.Clone(fan)
	if v.mirrored {
		slices.Reverse(fan)
		for i, ray := range fan {
			fan[i] = claim.Ray{Step: claim.Vector{ray.Step[1], ray.Step[0]}, Low: ray.High, High: ray.Low}
		}
	}
	return fan
}
