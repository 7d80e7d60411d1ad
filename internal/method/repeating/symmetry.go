package repeating

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/method/certify"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// If swapping the heaps keeps the moves, it keeps the values, and a statement
// need only cover the upper half, x ≤ y. A sector or a half-line that runs below
// the diagonal has at most a bounded part there. It is dropped, and that part is
// compared with the checked statement position by position.

// symmetric reports whether a game on two heaps is its own mirror image.
func symmetric(g claim.Game) bool {
	if len(g.Weights) != 2 || len(g.Moves) != 1 {
		return false
	}
	sorted := func(moves []claim.Vector) []claim.Vector {
		return slices.SortedFunc(slices.Values(moves), slices.Compare)
	}
	return slices.EqualFunc(sorted(g.Moves[0]), sorted(swapped(g.Moves[0])), slices.Equal)
}

// swapped exchanges the first two entries of each vector.
func swapped(vectors []claim.Vector) (all []claim.Vector) {
	for _, v := range vectors {
		all = append(all, append(claim.Vector{v[1], v[0]}, v[2:]...))
	}
	return all
}

// mirrored has the sectors and the seams of a statement's mirror image.
func mirrored(s *claim.Statement) *claim.Statement {
	var image claim.Statement
	for _, sector := range slices.Backward(s.Sectors) {
		sector.Sides, sector.Forms, sector.Periods = swapped(sector.Sides), swapped(sector.Forms), swapped(sector.Periods)
		image.Sectors = append(image.Sectors, sector)
	}
	for _, seam := range slices.Backward(s.Seams) {
		var starts []claim.Valued
		for _, list := range seam.Starts {
			starts = append(starts, claim.Valued{Value: list.Value, At: swapped(list.At)})
		}
		image.Seams = append(image.Seams, claim.Seam{Step: claim.Vector{seam.Step[1], seam.Step[0]}, Starts: starts})
	}
	return &image
}

// A half is the sectors and the seams that run into the upper half.
type half struct {
	claim.Statement
	// reach is a total beyond which nothing that was dropped matters there.
	reach int
}

func halfOf(s *claim.Statement) *half {
	h := &half{}
	for _, sector := range s.Sectors {
		if slices.ContainsFunc(sector.Sides, h.leaves) {
			continue
		}
		always := func(side claim.Vector) bool { return h.leaves(claim.Vector{-side[0], -side[1], 1 - side[2]}) }
		sector.Sides = slices.DeleteFunc(slices.Clone(sector.Sides), always)
		h.Sectors = append(h.Sectors, sector)
	}
	for _, seam := range s.Seams {
		h.addSeam(seam)
	}
	return h
}

// leaves reports whether a side has only a bounded part of the upper half, and extends the reach to that.
func (h *half) leaves(side claim.Vector) bool {
	a, b, c := side[0], side[1], side[2]
	switch {
	case a < b || a+b > 0:
		return false
	case a+b == 0:
		return c > 0
	}
	// For x ≤ y, ax + by is at most (a + b)(x + y)/2.
	h.reach = max(h.reach, 2*c/(a+b))
	return true
}

func (h *half) addSeam(seam claim.Seam) {
	step := seam.Step.Point()
	rise := step.Y - step.X
	starts := byValue{}
	for _, list := range seam.Starts {
		for _, at := range list.At {
			z := at.Point()
			switch {
			case rise < 0:
				h.reach = max(h.reach, z.Plus((z.Y-z.X)/-rise, step).Total())
			case z.X <= z.Y:
				starts.add(list.Value, at)
			case rise > 0:
				starts.add(list.Value, z.Plus(arith.CeilDiv(z.X-z.Y, rise), step).Vector(2))
			}
		}
	}
	if len(starts) > 0 {
		h.Seams = append(h.Seams, claim.Seam{Step: seam.Step, Starts: starts.sorted(smallestFirst)})
	}
}

// upperHalf restates a checked form for x ≤ y. It is nil unless the game is symmetric, and that is shorter.
func (f *Form) upperHalf(ctx context.Context, c *claim.ClosedForm) (*claim.Statement, error) {
	if !symmetric(c.Game) {
		return nil, nil
	}
	h := halfOf(c.Statement)
	if other := halfOf(mirrored(c.Statement)); len(other.Sectors) < len(h.Sectors) {
		h = other
	}
	if h.reach > 2*c.Core() { // it would take longer than the check
		return nil, nil
	}
	for _, list := range c.Statement.Exceptions {
		for _, at := range list.At {
			h.reach = max(h.reach, at.Point().Total())
		}
	}
	if err := f.mend(ctx, h, c.Statement); err != nil || entries(&h.Statement) >= entries(c.Statement) {
		return nil, err
	}
	return &h.Statement, nil
}

// mend lists the positions within reach at which the half differs from the whole.
func (f *Form) mend(ctx context.Context, h *half, whole *claim.Statement) error {
	budget := certify.Budget(ctx, f.means.Limit())
	right, err := whole.Read(2, budget)
	if err != nil {
		return certify.Fault(err, f.means.Limit())
	}
	said, err := h.Read(2, budget)
	if err != nil {
		return certify.Fault(err, f.means.Limit())
	}
	wrong := byValue{}
	for total := 0; total <= h.reach && ctx.Err() == nil; total++ {
		for x := range total/2 + 1 {
			z := claim.Point{X: x, Y: total - x}
			if v := right.At(z); v != said.At(z) {
				wrong.add(v, z.Vector(2))
			}
		}
	}
	h.Exceptions = wrong.sorted(smallestFirst)
	return ctx.Err()
}
