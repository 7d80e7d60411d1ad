package guess

import (
	"math"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// Far from the origin, most games fall into cells, in each of which the outcomes repeat by a lattice.
// Probes stand on a grid whose mesh is a multiple of every likely period, so two in one cell see the same.
const (
	mesh      = 32 * 9 * 5 * 7 * 11 * 13
	gridSide  = 1 << 20
	viewCount = 24 // the positions that a probe looks at
	viewReach = 32
)

// A structure is what a formula may be made of.
type structure struct {
	// walls are the forms that are about 0 where two cells meet.
	walls    []form
	residues []residue
	// halves has, for some cells, half the period along each heap, or 0 where it is odd.
	halves []form
}

// A residue is a form modulo a number.
type residue struct {
	form    form
	modulus int
}

func (s *structure) addWall(wall form) {
	wall = wall.primitive()
	if wall.size() > 1 && !slices.ContainsFunc(s.walls, func(old form) bool { return slices.Equal(old, wall) }) {
		s.walls = append(s.walls, wall)
	}
}

// read takes the walls and residues from a statement by a period or by sectors.
func (s *structure) read(statement *claim.Statement, heaps int) {
	for _, sector := range statement.Sectors {
		for _, side := range sector.Sides {
			s.addWall(form(side[:2]))
		}
		for _, f := range sector.Forms {
			s.residues = append(s.residues, residue{form(f[:heaps]), f[2]})
		}
	}
	for _, seam := range statement.Seams {
		s.addWall(form{seam.Step[1], -seam.Step[0]})
		for heap, step := range seam.Step {
			s.residues = append(s.residues, residue{unit(heaps, heap), step})
		}
	}
}

// A face is a part of the board in which one heap, or none, is held small.
type face struct{ heap, size int }

var interior = face{heap: -1}

// A probe is a point of the grid, with the outcomes around it as bits.
type probe struct {
	at   []int
	sees uint32
}

// A survey probes one face.
type survey struct {
	*finder
	face
	offsets [][]int
}

// survey finds the lattices of the cells of a face, and the walls between them.
func (f *finder) survey(on face, count int) {
	s := survey{finder: f, face: on}
	for range viewCount {
		s.offsets = append(s.offsets, s.point(viewReach))
	}
	var probes, cells []probe
	for range count {
		p := s.probe(s.point(gridSide))
		probes = append(probes, p)
		if !slices.ContainsFunc(cells, func(old probe) bool { return old.sees == p.sees }) {
			cells = append(cells, p)
		}
	}
	if len(cells) > count/2 { // then nothing repeats
		return
	}
	searches := count / 2
	for i, p := range probes {
		for _, q := range probes[:i] {
			if searches > 0 && p.sees != q.sees && !s.parted(p.at, q.at) {
				searches--
				if beyond := s.findWall(p, q); !slices.ContainsFunc(cells, func(old probe) bool { return old.sees == beyond.sees }) {
					cells = append(cells, beyond)
				}
			}
		}
	}
	for _, cell := range cells {
		f.addLattice(s.position(cell.at, make([]int, len(cell.at))), on)
	}
}

// point is random, and favours no size of heap much, so that thin cells along the faces are met.
func (s survey) point(bound int) []int {
	p := make([]int, len(s.names))
	for i := range p {
		if i != s.heap {
			p[i] = int(float64(bound) * math.Pow(s.random.Float64(), 1.5))
		}
	}
	return p
}

func (s survey) position(at, offset []int) game.Position {
	p := make(game.Position, len(at))
	for i := range p {
		p[i] = (at[i]+1)*mesh + offset[i]
	}
	if s.face != interior {
		p[s.heap] = s.size
	}
	return p
}

func (s survey) probe(at []int) probe {
	p := probe{at: at}
	for i, offset := range s.offsets {
		p.sees |= uint32(min(s.value(s.position(at, offset)), 1)) << i
	}
	return p
}

func (s survey) parted(p, q []int) bool {
	return slices.ContainsFunc(s.walls, func(wall form) bool { return (wall.at(p) < 0) != (wall.at(q) < 0) })
}

// findWall halves the way from p to q until it stands at the edge of p's cell. It returns a probe of the cell beyond.
func (s survey) findWall(p, q probe) probe {
	beyond := q
	for {
		middle := make([]int, len(p.at))
		for i := range middle {
			middle[i] = (p.at[i] + q.at[i]) / 2
		}
		if slices.Equal(middle, p.at) || slices.Equal(middle, q.at) {
			break
		}
		m := s.probe(middle)
		if m.sees == p.sees {
			p = m
			continue
		}
		if m.sees != q.sees && farApart(p.at, m.at) {
			beyond = m
		}
		q = m
	}
	if wall := s.wallThrough(p.at); wall != nil {
		s.addWall(wall)
	}
	return beyond
}

// farApart reports whether the later of two points is unlikely to lie on the very wall.
func farApart(p, q []int) bool {
	const steps = 64
	for i := range p {
		if max(p[i]-q[i], q[i]-p[i]) > steps {
			return true
		}
	}
	return false
}

// wallThrough returns the smallest form that is nearly 0 at a point of the grid, or nil if none is small.
func (s survey) wallThrough(at []int) (best form) {
	const mostForms, mostCoefficient = 2000, 40
	heaps, largest := len(at), slices.Index(at, slices.Max(at))
	most := max(1, min(mostCoefficient, int(math.Pow(mostForms, 1/float64(heaps-1))/2)))
	bounds := slices.Repeat([]int{2*most + 1}, heaps)
	bounds[largest] = 1
	wall := make(form, heaps)
	for shifted := range game.Box(bounds...).Positions() {
		for i, c := range shifted {
			wall[i] = c - most
		}
		if wall[largest] = 0; s.face != interior && wall[s.heap] != 0 {
			continue
		}
		wall[largest] = -int(math.Round(float64(wall.at(at)) / float64(at[largest]+1)))
		miss, size := wall.at(at), wall.size()
		if size > 0 && max(miss, -miss) <= 2*size && (best == nil || size < best.size()) {
			best = slices.Clone(wall)
		}
	}
	return best
}
