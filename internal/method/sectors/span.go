package sectors

import (
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A span is [claim.Span] for one total after another, going down. It needs no
// division for a step, which would cost more than comparing a short row.
type span struct {
	edges [mostEdges]edge
	count int
	total int
}

// mostEdges are the two axes, the two neighbours of a ray, and a strip.
const mostEdges = 5

// An edge is a half, as the condition that slope·height + whole·unit + rest is
// at least 0. The unit is the size of the slope, or 1, and rest is less than it.
type edge struct {
	slope, unit         int
	whole, rest         int
	lessWhole, lessRest int // what a step takes from them
}

func (s *span) start(halves []claim.Half, total int) {
	s.count = len(halves)
	s.total = total
	for i, h := range halves {
		e := &s.edges[i]
		e.slope = h.Normal.Y - h.Normal.X
		e.unit = max(e.slope, -e.slope, 1)
		e.whole, e.rest = divide(h.Normal.X*total-h.Least, e.unit)
		e.lessWhole, e.lessRest = divide(h.Normal.X, e.unit)
	}
}

func divide(n, unit int) (whole, rest int) {
	if unit == 1 {
		return n, 0
	}
	whole = arith.FloorDiv(n, unit)
	return whole, n - whole*unit
}

func (s *span) down() {
	s.total--
	for i := range s.edges[:s.count] {
		e := &s.edges[i]
		e.rest -= e.lessRest
		borrow := e.rest >> 63 // −1 or 0
		e.rest += e.unit & borrow
		e.whole += borrow - e.lessWhole
	}
}

// heights returns those from lo to hi that lie in all the halves.
func (s *span) heights() (lo, hi int) {
	lo, hi = 0, s.total
	for i := range s.edges[:s.count] {
		switch e := &s.edges[i]; {
		case e.slope > 0:
			lo = max(lo, -e.whole)
		case e.slope < 0:
			hi = min(hi, e.whole)
		case e.whole < 0:
			return 0, -1
		}
	}
	return lo, hi
}
