package repeating

import (
	"context"
	"maps"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A pattern is values that repeat in two directions.
type pattern struct {
	lattice
	values []game.Value // of its tile
}

func (p pattern) at(z claim.Point) game.Value { return p.values[p.index(z)] }

func (p pattern) equal(q pattern) bool {
	return p.lattice == q.lattice && slices.Equal(p.values, q.values)
}

// deepSteps along both rays of a cone is far inside both zones: no core reaches so far.
const deepSteps = claim.HugeCore

// patternOf returns the pattern deep inside a cone, on its least lattice of periods.
func (f *Form) patternOf(ctx context.Context, c cone) (pattern, error) {
	deep := claim.Point{}.Plus(deepSteps, c.r).Plus(deepSteps, c.s)
	p := pattern{lattice: spanned(c.r, c.s)}
	if err := f.means.Limit().Check(bytesPerEntry * float64(p.size())); err != nil {
		return p, err
	}
	for z := range p.tile() {
		if err := ctx.Err(); err != nil {
			return p, err
		}
		p.values = append(p.values, f.at(deep.Plus(1, z)))
	}
	least := pattern{lattice: p.leastLattice(ctx)}
	for z := range least.tile() {
		least.values = append(least.values, p.at(z))
	}
	return least, ctx.Err()
}

// leastLattice finds all periods. They include the known ones, so their width
// and height divide those.
func (p pattern) leastLattice(ctx context.Context) lattice {
	var witness claim.Point // what told the last step apart often tells the next
	repeats := func(step claim.Point) bool {
		if p.at(witness.Plus(1, step)) != p.at(witness) || ctx.Err() != nil {
			return false
		}
		for z := range p.tile() {
			if p.at(z.Plus(1, step)) != p.at(z) {
				witness = z
				return false
			}
		}
		return true
	}
	widths := divisors(p.width)
	width := widths[max(0, slices.IndexFunc(widths, func(w int) bool { return repeats(claim.Point{X: w}) }))]
	for _, height := range divisors(p.height) {
		for shear := range width {
			if repeats(claim.Point{X: shear, Y: height}) {
				return lattice{width, shear, height}
			}
		}
	}
	return p.lattice // only if ctx has ended
}

// sector describes the pattern, as yet without sides.
func (p pattern) sector(heaps int, grundy bool) claim.Sector {
	s := claim.Sector{Forms: p.forms(), Periods: p.periods(), Otherwise: int(p.usual(grundy))}
	if heaps == 1 {
		s.Periods = []claim.Vector{{p.width}}
	}
	listed := byValue{}
	for z := range p.tile() {
		if v := p.at(z); int(v) != s.Otherwise {
			residues := make(claim.Vector, len(s.Forms))
			for i, form := range s.Forms {
				residues[i] = arith.Mod(form.Point().Dot(z), form[2])
			}
			listed[v] = append(listed[v], residues)
		}
	}
	s.Residues = listed.sorted(slices.Compare)
	return s
}

// usual is the value that goes without saying: N if it occurs, or the commonest Grundy value.
func (p pattern) usual(grundy bool) game.Value {
	largest := slices.Max(p.values)
	if !grundy {
		return largest
	}
	counts := make([]int, largest+1)
	for _, v := range p.values {
		counts[v]++
	}
	usual := largest
	for v := largest; v >= 0; v-- {
		if counts[v] > counts[usual] {
			usual = v
		}
	}
	return usual
}

// byValue collects the lists of a statement.
type byValue map[game.Value][]claim.Vector

func (b byValue) add(value int, at claim.Vector) {
	b[game.Value(value)] = append(b[game.Value(value)], at)
}

func (b byValue) sorted(order func(a, b claim.Vector) int) []claim.Valued {
	var lists []claim.Valued
	for _, v := range slices.Sorted(maps.Keys(b)) {
		slices.SortFunc(b[v], order)
		lists = append(lists, claim.Valued{Value: int(v), At: b[v]})
	}
	return lists
}

func smallestFirst(a, b claim.Vector) int { return game.Position(a).Compare(game.Position(b)) }
