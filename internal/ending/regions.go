package ending

// Most endings are linear, or have min, max and abs of linear terms. So a condition is
// put as a union of polyhedra, each of which meets a line of positions in one span.

import (
	"math/big"
	"slices"

	"github.com/pequiv/pequiv/internal/expr"
)

// A region is the positions that lie in all its halves, and meet the rest.
type region struct {
	halves []half
	rest   []expr.Condition
}

// A half is the positions p with normal·p ≤ most.
type half struct {
	normal []int
	most   int
}

const (
	mostRegions = 64
	// These keep normal·p − most within 64 bits, for heaps up to 2^51.
	largestNormal, largestBound = 1 << 10, 1 << 60
)

func regionsOf(f expr.Formula) []region { return splitter{f.Heaps}.regions(f.Condition) }

type splitter struct{ heaps []string }

func (s splitter) regions(c expr.Condition) []region {
	var regions []region
	switch c.Relation {
	case expr.Or:
		for _, part := range c.Parts {
			regions = append(regions, s.regions(part)...)
		}
	case expr.And:
		regions = []region{{}}
		for i := 0; i < len(c.Parts) && len(regions) <= mostRegions; i++ {
			regions = meet(regions, s.regions(c.Parts[i]))
		}
	case expr.Not:
		return s.regions(c.Parts[0].Negated())
	default:
		regions = s.comparison(c)
	}
	if len(regions) > mostRegions {
		return asItIs(c)
	}
	return regions
}

func asItIs(c expr.Condition) []region { return []region{{rest: []expr.Condition{c}}} }

func meet(first, second []region) (both []region) {
	for _, a := range first {
		for _, b := range second {
			both = append(both, region{slices.Concat(a.halves, b.halves), slices.Concat(a.rest, b.rest)})
		}
	}
	return both
}

// A form is a linear term: a coefficient for each heap, and then the constant.
type form []*big.Rat

func (f form) times(factor *big.Rat) (product form) {
	for _, n := range f {
		product = append(product, new(big.Rat).Mul(n, factor))
	}
	return product
}

func (f form) negated() form { return f.times(big.NewRat(-1, 1)) }

func (f form) plus(g form) (sum form) {
	for j := range f {
		sum = append(sum, new(big.Rat).Add(f[j], g[j]))
	}
	return sum
}

// half is where f is at most 0, or if strict below it.
func (f form) half(strict bool) (h half, fits bool) {
	for j := range f {
		f = f.times(new(big.Rat).SetInt(f[j].Denom()))
	}
	size := new(big.Int)
	for _, n := range f[:len(f)-1] {
		size.Add(size, new(big.Int).Abs(n.Num()))
		h.normal = append(h.normal, int(n.Num().Int64()))
	}
	constant := f[len(f)-1].Num()
	if h.most = -int(constant.Int64()); strict {
		h.most--
	}
	return h, size.CmpAbs(big.NewInt(largestNormal)) <= 0 && constant.CmpAbs(big.NewInt(largestBound)) <= 0
}

// A piece is the form that a term has where some other forms are at most 0.
type piece struct {
	form
	where []form
}

func (s splitter) comparison(c expr.Condition) (regions []region) {
	pieces := s.pieces(expr.Apply(expr.Subtract, c.Left, c.Right))
	if pieces == nil || c.Modulus > 0 {
		return asItIs(c)
	}
	allFit := true
	below := func(f form, strict bool) half {
		h, fits := f.half(strict)
		allFit = allFit && fits
		return h
	}
	for _, p := range pieces {
		var within region
		for _, f := range p.where {
			within.halves = append(within.halves, below(f, false))
		}
		own := []region{{halves: []half{below(p.form, c.Relation != expr.AtMost && c.Relation != expr.Equal)}}}
		switch c.Relation {
		case expr.Equal:
			own[0].halves = append(own[0].halves, below(p.negated(), false))
		case expr.Unequal:
			own = append(own, region{halves: []half{below(p.negated(), true)}})
		default:
		}
		regions = append(regions, meet([]region{within}, own)...)
	}
	if !allFit {
		return asItIs(c)
	}
	return regions
}

// pieces returns nil for a term that is not linear in few pieces.
func (s splitter) pieces(t expr.Term) []piece {
	if f := s.simple(t); f != nil {
		return []piece{{form: f}}
	}
	switch t.Op {
	case expr.Negate:
		return s.pieces(expr.Apply(expr.Subtract, expr.Constant(0), t.Args[0]))
	case expr.Abs:
		return s.pieces(expr.Apply(expr.Max, t.Args[0], expr.Apply(expr.Negate, t.Args[0])))
	case expr.Add, expr.Subtract, expr.Multiply, expr.Divide, expr.Min, expr.Max:
	default:
		return nil
	}
	pieces := s.pieces(t.Args[0])
	for _, arg := range t.Args[1:] {
		pieces = combined(t.Op, pieces, s.pieces(arg))
	}
	return pieces
}

// simple returns the form of a heap or of a whole constant, and else nil.
func (s splitter) simple(t expr.Term) form {
	f := slices.Repeat(form{new(big.Rat)}, len(s.heaps)+1)
	if t.Op == expr.Variable {
		f[slices.Index(s.heaps, t.Name)] = big.NewRat(1, 1)
		return f
	}
	n, err := t.At(expr.Point{})
	if err != nil {
		return nil
	}
	f[len(s.heaps)] = big.NewRat(int64(n), 1)
	return f
}

func combined(op expr.Op, first, second []piece) (pieces []piece) {
	for _, a := range first {
		for _, b := range second {
			own := apply(op, a.form, b.form)
			if own == nil || len(pieces) > mostRegions {
				return nil
			}
			for _, p := range own {
				pieces = append(pieces, piece{p.form, slices.Concat(a.where, b.where, p.where)})
			}
		}
	}
	return pieces
}

func apply(op expr.Op, f, g form) []piece {
	excess := f.plus(g.negated())
	switch {
	case op == expr.Add:
		return []piece{{form: f.plus(g)}}
	case op == expr.Subtract:
		return []piece{{form: excess}}
	case op == expr.Min:
		return []piece{{f, []form{excess}}, {g, []form{excess.negated()}}}
	case op == expr.Max:
		return []piece{{g, []form{excess}}, {f, []form{excess.negated()}}}
	case op == expr.Multiply && f.constant() != nil:
		return []piece{{form: g.times(f.constant())}}
	case op == expr.Multiply && g.constant() != nil:
		return []piece{{form: f.times(g.constant())}}
	case op == expr.Divide && g.constant() != nil && g.constant().Sign() != 0:
		return []piece{{form: f.times(new(big.Rat).Inv(g.constant()))}}
	}
	return nil
}

// constant is nil for a form that has a heap.
func (f form) constant() *big.Rat {
	if slices.ContainsFunc(f[:len(f)-1], func(n *big.Rat) bool { return n.Sign() != 0 }) {
		return nil
	}
	return f[len(f)-1]
}
