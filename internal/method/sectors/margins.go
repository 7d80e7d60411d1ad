package sectors

import (
	"context"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A zone lies between the neighbours of a ray, which are zero at the axes.
type zone struct {
	view
	before, step, after claim.Point
	low, high           int
}

// depths says how far a point lies inside the zone's two neighbours.
func (z *zone) depths(p claim.Point) (low, high int) {
	return z.before.Left().Dot(p), p.Left().Dot(z.after)
}

// sides appends the zone's sides.
func (z *zone) sides(sides []claim.Half) []claim.Half {
	sides = append(sides, claim.Half{Normal: claim.Point{X: 1}, Least: z.step.X}, claim.Half{Normal: claim.Point{Y: 1}, Least: z.step.Y})
	if z.before != (claim.Point{}) {
		sides = append(sides, claim.Half{Normal: z.before.Left(), Least: z.low})
	}
	if z.after != (claim.Point{}) {
		sides = append(sides, claim.Half{Normal: z.after.Left().Negated(), Least: z.high})
	}
	return sides
}

// exclude goes through the table from the outside in, and calls push with each
// position of the zone that breaks its rule, to raise a margin past it. It stops
// if push says so. It looks only inside the halves within.
func (z *zone) exclude(ctx context.Context, push func(broken claim.Point) bool, within ...claim.Half) bool {
	const rowsPerPoll = 64
	sides := z.sides(append(make([]claim.Half, 0, mostEdges), within...))
	var inside span
	for inside.start(sides, z.end-1); inside.total >= z.step.Total(); inside.down() {
		total := inside.total
		lo, hi := inside.heights()
		for lo <= hi && !z.repeats(total, lo, hi, z.step) {
			y := z.firstChange(total, lo, hi, z.step)
			if !push(claim.Point{X: total - y, Y: y}) {
				return false
			}
			sides = z.sides(sides[:len(within)])
			inside.start(sides, total)
			lo, hi = inside.heights()
			lo = max(lo, y+1)
		}
		if total%rowsPerPoll == 0 && ctx.Err() != nil {
			return false
		}
	}
	return true
}

// fit pushes the zone out along its own ray, which costs the core least, until
// its rule holds in the table. It returns the total of the zone's apex, and
// fails once that reaches limit.
func (z *zone) fit(ctx context.Context, limit int) (apex int, ok bool) {
	z.low, z.high = 1, 1
	perLow, perHigh := z.depths(z.step)
	ok = z.exclude(ctx, func(broken claim.Point) bool {
		low, high := z.depths(broken)
		// The apex moves to depth/unit times the ray, by whichever side takes less.
		depth, unit := low, perLow
		if perLow == 0 || perHigh > 0 && high*perLow < low*perHigh {
			depth, unit = high, perHigh
		}
		z.low = max(z.low, depth*perLow/unit+1)
		z.high = max(z.high, depth*perHigh/unit+1)
		apex = depth * z.step.Total() / unit
		return apex < limit
	})
	return apex, ok
}

// tighten lowers one margin and then the other as far as the table allows.
func (z *zone) tighten(ctx context.Context) {
	if z.before == (claim.Point{}) || z.after == (claim.Point{}) {
		return // its only margin is least already
	}
	// Only the strip that a margin gives up has to be looked at.
	strip := claim.Half{Normal: z.before.Left(), Least: z.low}.Complement()
	z.low = 1
	z.exclude(ctx, func(broken claim.Point) bool {
		low, _ := z.depths(broken)
		z.low = low + 1
		return true
	}, strip)
	strip = claim.Half{Normal: z.after.Left().Negated(), Least: z.high}.Complement()
	z.high = 1
	z.exclude(ctx, func(broken claim.Point) bool {
		_, high := z.depths(broken)
		z.high = high + 1
		return true
	}, strip)
}
