package repeating

import (
	"context"

	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// Regions implements [decide.Periodic]. A position in the zones of two
// neighbouring rays stays in both as it moves out along either, so it has the
// value of the pattern deep inside their cone.
func (f *Form) Regions(ctx context.Context) ([]*decide.Region, error) {
	if c := f.repeats.Cycle; c != nil {
		return f.cycleRegion(ctx, c)
	}
	var regions []*decide.Region
	for i, c := range f.cones() {
		p, err := f.patternOf(ctx, c)
		if err != nil {
			return nil, err
		}
		holds := func(box decide.Box) bool {
			from, extent := corners(box)
			return stepsInside(f.shifts[i], from, extent) > 0 && stepsInside(f.shifts[i+1], from, extent) > 0
		}
		regions = append(regions, &decide.Region{Width: p.width, Shear: p.shear, Height: p.height, Values: p.values, Holds: holds})
	}
	return regions, nil
}

func (f *Form) cycleRegion(ctx context.Context, c *claim.Cycle) ([]*decide.Region, error) {
	if err := f.means.Limit().Check(bytesPerEntry * float64(c.Period)); err != nil {
		return nil, err
	}
	r := &decide.Region{Width: c.Period, Height: 1, Holds: func(box decide.Box) bool { return box.From[0] >= c.Start }}
	first := arith.RoundUp(c.Start, c.Period)
	for n := 0; n < c.Period && ctx.Err() == nil; n++ {
		r.Values = append(r.Values, f.at(claim.Point{X: first + n}))
	}
	return []*decide.Region{r}, ctx.Err()
}
