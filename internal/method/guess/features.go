package guess

import (
	"slices"

	"github.com/pequiv/pequiv/internal/expr"
)

const (
	// A formula's constants stay below usualReach, unless the statement has larger ones.
	usualReach = 40
	mostBins   = 1 << 14
)

// A featureList has no feature twice.
type featureList struct {
	view
	all   []*feature
	seen  map[string]bool
	reach int
}

func (l *featureList) add(left, right expr.Term) {
	text := left.Written() + "," + right.Written()
	if !l.seen[text] && !minus(left, right).IsConstant() {
		l.seen[text] = true
		if f := newFeature(left, right, l.reach); f.bins <= mostBins {
			l.all = append(l.all, f)
		}
	}
}

func (l *featureList) addTerm(t expr.Term) { l.add(t, expr.Constant(0)) }

// features lists what the atoms of a formula may speak of.
func (f *finder) features(v view, shapes [][2]expr.Term) []*feature {
	l := &featureList{view: v, seen: map[string]bool{}, reach: f.reach}
	heaps := len(f.heaps)
	for heap := range heaps {
		l.add(v.sides(unit(heaps, heap), 0))
		l.addResidue(residue{unit(heaps, heap), 2})
	}
	total := slices.Repeat(form{1}, heaps)
	l.add(v.sides(total, 0))
	l.addResidue(residue{total, 2})
	if heaps > 1 {
		l.addTerm(v.least())
		l.addTerm(v.largest())
	}
	for _, wall := range f.walls {
		l.addWall(wall)
	}
	for _, r := range f.residues {
		l.addResidue(r)
	}
	if !v.sorted {
		l.addPairs()
		for _, halves := range f.halves {
			l.addBlocks(halves)
		}
	}
	for _, shape := range shapes {
		l.add(shape[0], shape[1])
	}
	return l.all
}

// addPairs adds the differences of heaps, along which seams often run.
func (l *featureList) addPairs() {
	for j, b := range l.heaps {
		for _, a := range l.heaps[:j] {
			l.add(a, b)
			l.addTerm(distance(a, b))
		}
	}
}

// addWall also adds a wall between two heaps as a staircase.
func (l *featureList) addWall(wall form) {
	l.add(l.sides(wall, 0))
	up, down := slices.Index(wall, slices.Max(wall)), slices.Index(wall, slices.Min(wall))
	if l.sorted || wall[down] >= 0 || wall[up]-wall[down] != wall.size() {
		return
	}
	for scale := 1; scale <= 3; scale++ {
		if a, b := -scale*wall[down], scale*wall[up]; a > 1 && b > 1 {
			l.add(div(l.heaps[up], a), div(l.heaps[down], b))
		}
	}
}

// addResidue also adds it to the smaller moduli, and on one heap the residues of that residue.
func (l *featureList) addResidue(r residue) {
	if r.modulus < 2 || r.modulus > mostBins {
		return
	}
	t := l.residue(r.form, r.modulus)
	l.addTerm(t)
	for m := 2; m < r.modulus && m <= 2*shortModulus; m++ {
		if r.modulus%m == 0 {
			l.addTerm(l.residue(r.form, m))
		} else if len(l.heaps) == 1 && 2*m < r.modulus {
			l.addTerm(mod(t, m))
		}
	}
}

// addBlocks adds the colour of a chessboard whose squares have these sides.
func (l *featureList) addBlocks(sides form) {
	var blocks []expr.Term
	for heap, side := range sides {
		if side > 0 {
			blocks = append(blocks, div(l.heaps[heap], side))
		}
	}
	if len(blocks) > 1 {
		l.addTerm(mod(sum(blocks...), 2))
	}
}

// outcomeShapes proposes pairs of terms that are about equal at the P-positions, in ways that no lattice shows.
func (f *finder) outcomeShapes(sparse bool) (shapes [][2]expr.Term) {
	const mostDivisor = 8
	if len(f.heaps) == 1 {
		return nil
	}
	balance := func(terms []expr.Term) {
		if len(terms) == 2 {
			shapes = append(shapes, [2]expr.Term{terms[0], terms[1]})
		}
		shapes = append(shapes, [2]expr.Term{nimSum(terms...)})
	}
	if axes := f.axisValues(); axes != nil {
		balance(axes)
	}
	if !sparse {
		return shapes
	}
	for _, group := range subsets(f.heaps) {
		balance(group)
	}
	for divisor := 2; divisor <= mostDivisor; divisor++ {
		balance(quotients(f.heaps, divisor))
		shapes = append(shapes, [2]expr.Term{mod(sum(f.heaps...), divisor)}, [2]expr.Term{mod(f.heaps[0], divisor)})
	}
	// Where a heap may not be emptied, or may go below 0, each counts one less or more.
	balance(each(f.heaps, func(t expr.Term) expr.Term { return plus(t, 1) }))
	if len(f.heaps) > 2 || f.Statement != nil {
		return shapes
	}
	if gap := f.beatty(); gap > 0 {
		x, y := f.heaps[0], f.heaps[1]
		shapes = append(shapes, [2]expr.Term{expr.Apply(expr.Min, x, y), beattyFloor(gap, distance(x, y))}, [2]expr.Term{mod(minus(x, y), gap)})
	}
	return shapes
}
