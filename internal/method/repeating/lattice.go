package repeating

import (
	"iter"
	"math"
	"slices"

	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A lattice is the whole multiples of (width, 0) and (shear, height), with
// 0 ≤ shear < width. Its tile, the box of that width and height, has one point
// of each residue class.
type lattice struct{ width, shear, height int }

// spanned is the lattice of two vectors that turn anticlockwise.
func spanned(r, s claim.Point) lattice {
	for r.Y != 0 { // Euclid's algorithm on the heights
		r, s = s.Plus(-(s.Y/r.Y), r), r
	}
	width := max(r.X, -r.X)
	return lattice{width, arith.Mod(s.X, width), s.Y}
}

func (l lattice) size() int { return l.width * l.height }

func (l lattice) tile() iter.Seq[claim.Point] {
	return func(yield func(claim.Point) bool) {
		for i := range l.size() {
			if !yield(claim.Point{X: i % l.width, Y: i / l.width}) {
				return
			}
		}
	}
}

// index is the place in the tile of z's residue class.
func (l lattice) index(z claim.Point) int {
	rows := arith.FloorDiv(z.Y, l.height)
	return (z.Y-rows*l.height)*l.width + arith.Mod(z.X-rows*l.shear, l.width)
}

// shortest returns a basis of two shortest vectors, by Lagrange's reduction.
func shortest(a, b claim.Point) (claim.Point, claim.Point) {
	dot := func(p, q claim.Point) float64 { return float64(p.X)*float64(q.X) + float64(p.Y)*float64(q.Y) }
	for {
		if dot(a, a) > dot(b, b) {
			a, b = b, a
		}
		shorter := b.Plus(-int(math.Round(dot(a, b)/dot(a, a))), a)
		if dot(shorter, shorter) >= dot(b, b) {
			return rightwards(a), rightwards(b)
		}
		b = shorter
	}
}

func rightwards(p claim.Point) claim.Point {
	if p.X < 0 || p.X == 0 && p.Y < 0 {
		return p.Negated()
	}
	return p
}

// periods returns a short basis, the flatter vector first.
func (l lattice) periods() []claim.Vector {
	a, b := shortest(claim.Point{X: l.width}, claim.Point{X: l.shear, Y: l.height})
	if cross(a, b) < 0 {
		a, b = b, a
	}
	return []claim.Vector{a.Vector(2), b.Vector(2)}
}

// forms returns congruences ax + by ≡ 0 (mod m) whose solutions are the lattice,
// and whose moduli multiply to its size.
func (l lattice) forms() []claim.Vector {
	forms := []claim.Vector{{1, 0, l.width}, {0, 1, l.height}}
	if l.shear != 0 {
		// The residues are a cyclic group times a smaller one, as in Smith's normal form.
		small := arith.GCD(arith.GCD(l.width, l.shear), l.height)
		main := l.simplestForm(l.size() / small)
		second := claim.Vector{0, 1, small}
		for k := 0; arith.GCD(arith.Mod(cross(main.Point(), second.Point()), small), small) != 1; k++ {
			second = claim.Vector{1, k, small}
		}
		forms = []claim.Vector{main, second}
	}
	return slices.DeleteFunc(forms, func(f claim.Vector) bool { return f[2] == 1 })
}

// simplestForm returns a congruence with small coefficients that the lattice
// obeys, and that needs all of its modulus.
func (l lattice) simplestForm(modulus int) claim.Vector {
	// These two span the (a,b) that give a congruence modulo the size.
	a, b := shortest(claim.Point{X: l.height, Y: -l.shear}, claim.Point{Y: l.width})
	var best claim.Vector
	for most := 4; best == nil; most *= 2 {
		for i := range most + 1 {
			for j := -most; j <= most; j++ {
				p := rightwards(claim.Point{}.Plus(i, a).Plus(j, b))
				common := arith.GCD(arith.GCD(p.X, max(p.Y, -p.Y)), l.size())
				form := claim.Vector{p.X / common, p.Y / common, l.size() / common}
				if form[2] == modulus && (best == nil || weight(form) < weight(best)) {
					best = form
				}
			}
		}
	}
	return best
}

func weight(form claim.Vector) int { return form[0] + max(form[1], -form[1]) }

func divisors(n int) []int {
	var all []int
	for d := 1; d <= n; d++ {
		if n%d == 0 {
			all = append(all, d)
		}
	}
	return all
}
