package claim

// A Point is a position or a move on two heaps, or on one with Y = 0.
type Point struct{ X, Y int }

// Point returns a vector of one or two entries as a Point.
func (v Vector) Point() Point {
	if len(v) == 1 {
		return Point{X: v[0]}
	}
	return Point{v[0], v[1]}
}

// Vector is the inverse of [Vector.Point].
func (p Point) Vector(heaps int) Vector { return Vector{p.X, p.Y}[:heaps] }

// Plus returns p + k·q.
func (p Point) Plus(k int, q Point) Point { return Point{p.X + k*q.X, p.Y + k*q.Y} }

// Dot is the scalar product.
func (p Point) Dot(q Point) int { return p.X*q.X + p.Y*q.Y }

// Left is p turned anticlockwise by a right angle, so p.Left().Dot(q) is p×q.
func (p Point) Left() Point { return Point{-p.Y, p.X} }

// Negated returns −p.
func (p Point) Negated() Point { return Point{-p.X, -p.Y} }

// Total is the number of matches.
func (p Point) Total() int { return p.X + p.Y }

// A stretch is n points of one total, each with one more on the second heap than the last.
type stretch struct {
	first Point
	n     int
}

// whole is the stretch of all positions with that total.
func whole(heaps, total int) stretch { return stretch{Point{X: total}, total*(heaps-1) + 1} }

func (s stretch) at(i int) Point { return Point{s.first.X - i, s.first.Y + i} }

func (s stretch) moved(by Point) stretch { return stretch{s.first.Plus(1, by), s.n} }

// A Half is the points z with Normal·z ≥ Least.
type Half struct {
	Normal Point
	Least  int
}

// Holds reports whether z lies in h.
func (h Half) Holds(z Point) bool { return h.Normal.Dot(z) >= h.Least }

// Complement is the other points.
func (h Half) Complement() Half { return Half{h.Normal.Negated(), 1 - h.Least} }

// Span returns the y from lo to hi for which (total − y, y) lies in all the halves.
func Span(halves []Half, total int) (lo, hi int) {
	lo, hi = 0, total
	for _, h := range halves {
		// The condition is slope·y ≥ need.
		slope := h.Normal.Y - h.Normal.X
		need := h.Least - h.Normal.X*total
		switch {
		case slope == 1: // as at the axes, which need no division
			lo = max(lo, need)
		case slope == -1:
			hi = min(hi, -need)
		case slope > 0:
			lo = max(lo, -floorDiv(-need, slope))
		case slope < 0:
			hi = min(hi, floorDiv(-need, -slope))
		case need > 0:
			return 0, -1
		}
	}
	return lo, hi
}
