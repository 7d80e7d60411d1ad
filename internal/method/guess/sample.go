package guess

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/expr"
)

// largestSampled keeps every term on a sample within an int, and its multiples of a square root exact enough in a float64.
const largestSampled = 1 << 22

// A sample is some positions with their values, kept by columns so that a term is worked out for all at once.
type sample struct {
	names  []string
	heaps  [][]int
	values []int
}

func newSample(names []string) *sample {
	return &sample{names: names, heaps: make([][]int, len(names))}
}

func (s *sample) add(p game.Position, value int) {
	for i, size := range p {
		s.heaps[i] = append(s.heaps[i], size)
	}
	s.values = append(s.values, value)
}

func (s *sample) position(row int) game.Position {
	return each(s.heaps, func(column []int) int { return column[row] })
}

// some is the sample of a few rows, spread evenly.
func (s *sample) some(count int) *sample {
	few := newSample(s.names)
	for row := 0; row < len(s.values); row += len(s.values)/count + 1 {
		few.add(s.position(row), s.values[row])
	}
	return few
}

// column works out a term of the kinds that this package builds. The result must not be changed.
func (s *sample) column(t expr.Term) []int {
	switch t.Op {
	case expr.Number:
		return slices.Repeat([]int{t.N}, len(s.values))
	case expr.Variable:
		return s.heaps[slices.Index(s.names, t.Name)]
	case expr.Negate:
		return each(s.column(t.Args[0]), func(n int) int { return -n })
	case expr.Abs:
		return each(s.column(t.Args[0]), func(n int) int { return max(n, -n) })
	case expr.Floor:
		return each(s.reals(t.Args[0]), func(x float64) int { return int(math.Floor(x)) })
	default:
	}
	result := slices.Clone(s.column(t.Args[0]))
	for _, arg := range t.Args[1:] {
		apply := onIntegers[t.Op]
		for row, n := range s.column(arg) {
			result[row] = apply(result[row], n)
		}
	}
	return result
}

var onIntegers = map[expr.Op]func(m, n int) int{
	expr.Add:      func(m, n int) int { return m + n },
	expr.Subtract: func(m, n int) int { return m - n },
	expr.Multiply: func(m, n int) int { return m * n },
	expr.Xor:      func(m, n int) int { return m ^ n },
	expr.Min:      func(m, n int) int { return min(m, n) },
	expr.Max:      func(m, n int) int { return max(m, n) },
	expr.Div:      arith.FloorDiv,
	expr.Mod:      arith.Mod,
}

var onReals = map[expr.Op]func(x, y float64) float64{
	expr.Subtract: func(x, y float64) float64 { return x - y },
	expr.Multiply: func(x, y float64) float64 { return x * y },
	expr.Divide:   func(x, y float64) float64 { return x / y },
}

// reals works out what stands under a floor.
func (s *sample) reals(t expr.Term) []float64 {
	apply, isReal := onReals[t.Op]
	switch {
	case t.Op == expr.Phi:
		return slices.Repeat([]float64{math.Phi}, len(s.values))
	case t.Op == expr.Sqrt:
		return each(s.reals(t.Args[0]), math.Sqrt)
	case !isReal:
		return each(s.column(t), func(n int) float64 { return float64(n) })
	}
	result := s.reals(t.Args[0])
	for row, y := range s.reals(t.Args[1]) {
		result[row] = apply(result[row], y)
	}
	return result
}

// draw samples about count positions: all of a box at the origin, and others at several
// scales, with many near the walls and the faces, where formulas most often go wrong.
func (f *finder) draw(count int) *sample {
	s := newSample(f.names)
	take := func(p game.Position) { s.add(p, f.value(p)) }
	side := max(2, int(math.Pow(float64(count)/3, 1/float64(len(f.names)))))
	for p := range game.Cube(len(f.names), side).Positions() {
		take(p)
	}
	for _, p := range f.landmarks {
		take(p)
	}
	scales := []int{2 * side, 4 * side, 8 * side, 32 * side, 512}
	for len(s.values) < count && f.Err == nil {
		p := f.anywhere(scales[f.random.IntN(len(scales))])
		if len(f.walls) > 0 && f.random.IntN(2) == 0 {
			towards(f.walls[f.random.IntN(len(f.walls))], p, f.random)
		}
		if slices.Min(p) >= 0 && slices.Max(p) < largestSampled {
			take(p)
		}
	}
	return s
}

// anywhere is a position below a bound, in which some heaps may be small.
func (f *finder) anywhere(bound int) game.Position {
	const small, oneIn = 5, 8
	p := make(game.Position, len(f.names))
	for i := range p {
		if p[i] = f.random.IntN(bound); len(p) > 1 && f.random.IntN(oneIn) == 0 {
			p[i] %= small
		}
	}
	return p
}

// towards changes one heap so that a position lies near a wall. The heap may become negative.
func towards(wall form, p game.Position, random *rand.Rand) {
	heap := random.IntN(len(p))
	for wall[heap] == 0 {
		heap = (heap + 1) % len(p)
	}
	spread := 2 * wall.size()
	p[heap] -= (wall.at(p) + random.IntN(2*spread+1) - spread) / wall[heap]
}
