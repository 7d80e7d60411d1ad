package repeating

import (
	"cmp"
	"context"
	"slices"

	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/method/certify"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// bytesPerEntry is the memory that a residue, a half-line or an exception takes
// while a statement is made and checked.
const bytesPerEntry = 160

// Theorem implements [decide.Form].
func (f *Form) Theorem(ctx context.Context) (decide.Theorem, error) {
	c, err := f.State(ctx)
	if err != nil {
		return nil, err
	}
	proof, err := certify.ByTable(ctx, c, f.means.Limit(), f.posed)
	if err != nil {
		return nil, err
	}
	upper, err := f.upperHalf(ctx, c)
	if err != nil {
		return nil, err
	}
	return &theorem{ClosedForm: c, proof: f.outline(proof, c.Core()), upper: upper}, nil
}

// State returns the form with its statement, which is not yet checked.
func (f *Form) State(ctx context.Context) (*claim.ClosedForm, error) {
	c := &claim.ClosedForm{Game: f.posed, Repeats: f.repeats, Statement: &claim.Statement{}}
	describe := f.describeFan
	if f.repeats.Cycle != nil {
		describe = f.describeCycle
	}
	if err := describe(ctx, c.Statement); err != nil {
		return nil, err
	}
	return c, f.addExceptions(ctx, c)
}

func (f *Form) describeCycle(ctx context.Context, s *claim.Statement) error {
	cycle := f.repeats.Cycle
	const listedShare = 0.5 // of the residues, at most, for outcomes
	if err := f.means.Limit().Check(listedShare * bytesPerEntry * float64(cycle.Period)); err != nil {
		return err
	}
	p := pattern{lattice: lattice{width: cycle.Period, height: 1}}
	for z := range p.tile() {
		p.values = append(p.values, f.at(claim.Point{X: z.X + arith.RoundUp(cycle.Start, cycle.Period)}))
	}
	s.Sectors = []claim.Sector{p.sector(1, f.posed.Grundy)}
	return ctx.Err()
}

func (f *Form) describeFan(ctx context.Context, s *claim.Statement) error {
	var patterns []pattern
	for _, c := range f.cones() {
		p, err := f.patternOf(ctx, c)
		if err != nil {
			return err
		}
		patterns = append(patterns, p)
	}
	core := f.repeats.CoreFor(slices.Concat(f.posed.Moves...))
	s.Sectors = []claim.Sector{patterns[0].sector(2, f.posed.Grundy)}
	var borders []claim.Half // each holds beyond it, anticlockwise
	for i := range f.repeats.Fan {
		strip := f.stripOf(i, patterns)
		if err := f.means.Limit().Check(bytesPerEntry * float64(strip.last-strip.first) * float64(strip.length)); err != nil {
			return err
		}
		border := strip.first
		if !strip.below.equal(strip.above) {
			border = strip.border(ctx, core)
			borders = append(borders, claim.Half{Normal: strip.unit.Left(), Least: border})
			s.Sectors = append(s.Sectors, strip.above.sector(2, f.posed.Grundy))
		}
		if seam := strip.seam(ctx, border, core); len(seam.Starts) > 0 {
			s.Seams = append(s.Seams, seam)
		}
	}
	for i := range s.Sectors {
		s.Sectors[i].Sides = sidesOf(i, borders)
	}
	return ctx.Err()
}

// sidesOf bounds sector i: it lies beyond all earlier borders and before its
// own. Borders may cross near the origin; if they do not, two sides are enough.
func sidesOf(i int, borders []claim.Half) []claim.Vector {
	var sides []claim.Half
	if i > 0 {
		sides = append(sides, borders[i-1])
	}
	if i < len(borders) {
		sides = append(sides, borders[i].Complement())
	}
	for j := i - 2; j >= 0; j-- {
		if meet(append(slices.Clip(sides), borders[j].Complement()), crossing(borders[i-1], borders[j])) {
			sides = append(sides, borders[j])
		}
	}
	var spelled []claim.Vector
	for _, h := range sides {
		spelled = append(spelled, claim.Vector{h.Normal.X, h.Normal.Y, h.Least})
	}
	return spelled
}

// crossing is a total beyond which no position is past the later border but not the earlier.
func crossing(later, earlier claim.Half) int {
	a, b := later.Normal, earlier.Normal
	// The corner solves a·z = later.Least and b·z = earlier.Least.
	return arith.CeilDiv(later.Least*(b.X-b.Y)+earlier.Least*(a.Y-a.X), cross(b, a)) + 1
}

// meet reports whether some position below a total lies in all the halves.
func meet(halves []claim.Half, below int) bool {
	for total := range below {
		if lo, hi := claim.Span(halves, total); lo <= hi {
			return true
		}
	}
	return false
}

// addExceptions lists the positions that sectors and seams get wrong. Outside
// their core they obey the same rules as the game, so there are none there.
func (f *Form) addExceptions(ctx context.Context, c *claim.ClosedForm) error {
	reading, err := c.Statement.Read(f.game.Heaps(), certify.Budget(ctx, f.means.Limit()))
	if err != nil {
		return certify.Fault(err, f.means.Limit())
	}
	heaps, core := f.game.Heaps(), c.Core()
	if f.repeats.Cycle != nil {
		core = f.repeats.Cycle.Start
	}
	wrong, count := byValue{}, 0
	for total := range core {
		if err := cmp.Or(ctx.Err(), f.means.Limit().Check(bytesPerEntry*float64(count))); err != nil {
			return err
		}
		for x := total * (2 - heaps); x <= total; x++ {
			z := claim.Point{X: x, Y: total - x}
			if v := f.at(z); int(v) != reading.At(z) {
				wrong[v] = append(wrong[v], z.Vector(heaps))
				count++
			}
		}
	}
	c.Statement.Exceptions = wrong.sorted(smallestFirst)
	return nil
}
