package repeating

import (
	"context"
	"math/big"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A strip is the lines along a ray on which neither neighbouring pattern is
// known to hold. Line u is the z with unit×z = u, so u grows anticlockwise.
type strip struct {
	form        *Form
	unit        claim.Point // the shortest vector along the ray
	across      claim.Point // on line 1
	length      int         // of the ray, in units
	first, last int         // lines
	// below and above are the patterns on the two sides; at an axis they are the same.
	below, above pattern
}

func (f *Form) stripOf(i int, patterns []pattern) strip {
	fan := f.repeats.Fan
	ray := fan[i].Step.Point()
	s := strip{form: f, length: arith.GCD(ray.X, ray.Y), below: patterns[max(i-1, 0)], above: patterns[min(i, len(patterns)-1)]}
	s.unit = claim.Point{X: ray.X / s.length, Y: ray.Y / s.length}
	var a, b big.Int
	new(big.Int).GCD(&a, &b, big.NewInt(int64(s.unit.X)), big.NewInt(int64(s.unit.Y)))
	s.across = claim.Point{X: -int(b.Int64()), Y: int(a.Int64())}
	if i > 0 {
		s.first = -(fan[i-1].High - 1) / s.length
	}
	if i+1 < len(fan) {
		s.last = (fan[i+1].Low - 1) / s.length
	}
	return s
}

// point returns the first point of line u with at least that total.
func (s strip) point(u, total int) claim.Point {
	z := claim.Point{}.Plus(u, s.across)
	return z.Plus(arith.CeilDiv(total-z.Total(), s.unit.Total()), s.unit)
}

// farMisses counts the positions that a pattern gets wrong in one period of line u, beyond the core.
func (s strip) farMisses(p pattern, u, core int) (misses int) {
	start := s.point(u, core)
	for k := range s.length {
		if z := start.Plus(k, s.unit); p.at(z) != s.form.at(z) {
			misses++
		}
	}
	return misses
}

// nearMisses counts those of line u inside the core.
func (s strip) nearMisses(p pattern, u, core int) (misses int) {
	for z := s.point(u, core).Plus(-1, s.unit); z.X >= 0 && z.Y >= 0; z = z.Plus(-1, s.unit) {
		if p.at(z) != s.form.at(z) {
			misses++
		}
	}
	return misses
}

// border returns the first line of the upper sector that needs the fewest
// half-lines, and then the fewest exceptions, and then lies nearest the origin.
func (s strip) border(ctx context.Context, core int) int {
	var borders []int
	for u := s.first; u <= s.last+1; u++ {
		borders = append(borders, u)
	}
	for _, misses := range []func(pattern, int, int) int{s.farMisses, s.nearMisses} {
		best := borders[:1:1]
		cost, least := 0, 0 // against the first of the borders
		for i, border := range borders[1:] {
			for u := borders[i]; u < border && ctx.Err() == nil; u++ {
				cost += misses(s.below, u, core) - misses(s.above, u, core)
			}
			if cost < least {
				best, least = nil, cost
			}
			if cost == least {
				best = append(best, border)
			}
		}
		borders = best
	}
	return slices.MinFunc(borders, func(a, b int) int { return max(a, -a) - max(b, -b) })
}

// noMiss stands for a position whose sector has its value.
const noMiss game.Value = -1

// seam lists the half-lines that the sectors get wrong, if the upper one starts
// at line border.
func (s strip) seam(ctx context.Context, border, core int) claim.Seam {
	var missed [][]game.Value // for each line, one period beyond the core
	for u := s.first; u <= s.last && ctx.Err() == nil; u++ {
		p := s.above
		if u < border {
			p = s.below
		}
		line := make([]game.Value, s.length)
		for k := range line {
			z := s.point(u, core).Plus(k, s.unit)
			line[k] = s.form.at(z)
			if line[k] == p.at(z) {
				line[k] = noMiss
			}
		}
		missed = append(missed, line)
	}
	periods := divisors(s.length)
	period := periods[slices.IndexFunc(periods, func(d int) bool {
		return !slices.ContainsFunc(missed, func(line []game.Value) bool { return !slices.Equal(line[d:], line[:len(line)-d]) })
	})]
	step := claim.Point{}.Plus(period, s.unit)
	starts := byValue{}
	for i := 0; i < len(missed) && ctx.Err() == nil; i++ {
		for k, v := range missed[i][:period] {
			if v != noMiss {
				starts[v] = append(starts[v], s.form.startOf(s.point(s.first+i, core).Plus(k, s.unit), step, v).Vector(2))
			}
		}
	}
	return claim.Seam{Step: step.Vector(2), Starts: starts.sorted(smallestFirst)}
}

// startOf follows a half-line of value v back as far as it goes.
func (f *Form) startOf(z, step claim.Point, v game.Value) claim.Point {
	for {
		earlier := z.Plus(-1, step)
		if earlier.X < 0 || earlier.Y < 0 || f.at(earlier) != v {
			return z
		}
		z = earlier
	}
}
