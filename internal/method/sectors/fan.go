package sectors

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

const (
	// The band is as thick as two of the longest moves, so that it fixes what
	// follows, but within these bounds.
	thinnestBand, bandShare = 8, 8
	// mostBranches bounds the searches for a next ray, in one view of one table.
	mostBranches = 24
	// smallCore is checked sooner than the other view could be searched for a smaller one.
	smallCore = 256
)

// findFan returns a fan whose rules hold in the table, and whose core lies
// inside it, or nil. It searches from both axes, so a game fares as its mirror image does.
func findFan(ctx context.Context, table *engine.Triangle, moves []claim.Vector, modulus int) []claim.Ray {
	thickness := thinnestBand
	for _, m := range moves {
		thickness = max(thickness, 2*max(m.Point().Total(), -m.Point().Total()))
	}
	end := table.Total()
	v := view{table: table, bandStart: end - min(thickness, end/bandShare), end: end, modulus: modulus}
	views := []view{v, v.mirror()}
	axes := [][]candidate{views[0].axisRays(), views[1].axisRays()}
	best := &outcome{moves: moves, core: end + 1}
	for i, v := range views {
		s := search{view: v, best: best, branches: mostBranches}
		if best.fan != nil && best.core <= smallCore {
			break
		}
		for _, c := range axes[1-i] {
			s.lastRays = append(s.lastRays, claim.Point{Y: c.step.X})
		}
		for _, first := range axes[i] {
			if s.extend(ctx, nil, 0, first) {
				break
			}
		}
	}
	if ctx.Err() != nil {
		return nil // its margins may be unfinished
	}
	return best.fan
}

// An outcome is the fan with the least core so far.
type outcome struct {
	moves []claim.Vector
	fan   []claim.Ray
	core  int
}

// A search adds rays one by one, and goes back where a zone cannot be fitted.
type search struct {
	view
	lastRays []claim.Point
	best     *outcome
	branches int
}

// extend completes a fan, given the zones before its last ray and the apex of
// the latest. It reports whether it found one with a core inside the table.
func (s *search) extend(ctx context.Context, zones []zone, apex int, last candidate) bool {
	// The apexes of two neighbours together lie within the core.
	between := func(after claim.Point) ([]zone, int, bool) {
		z := zone{view: s.view, step: last.step, after: after}
		if len(zones) > 0 {
			z.before = zones[len(zones)-1].step
		}
		own, ok := z.fit(ctx, s.end-apex)
		return append(slices.Clip(zones), z), own, ok
	}
	for _, step := range s.lastRays {
		fitted, own, ok := between(step)
		final := zone{view: s.view, before: last.step, step: step}
		if !ok {
			continue
		}
		if _, ok := final.fit(ctx, s.end-own); ok && s.offer(ctx, append(fitted, final)) {
			return true
		}
	}
	if s.branches == 0 || len(s.lastRays) == 0 {
		return false
	}
	s.branches--
	for _, next := range s.nextRays(ctx, last) {
		if fitted, own, ok := between(next.step); ok && s.extend(ctx, fitted, own, next) {
			return true
		}
	}
	return false
}

func (s *search) offer(ctx context.Context, zones []zone) bool {
	fan := make([]claim.Ray, len(zones))
	for i, z := range zones {
		z.tighten(ctx)
		fan[i] = claim.Ray{Step: z.step.Vector(2), Low: z.low, High: z.high}
	}
	r := claim.Repeats{Fan: s.upright(fan)}
	core := r.CoreFor(s.best.moves)
	if core < s.best.core {
		s.best.fan, s.best.core = r.Fan, core
	}
	return core <= s.end
}
