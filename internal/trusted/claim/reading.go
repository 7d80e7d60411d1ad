package claim

import (
	"fmt"
	"slices"
)

// Unclear is the value of a position to which a statement gives none, or several.
const Unclear = -1

const blank = -2

// A Reading works out the values that a statement gives, a total at a time.
type Reading struct {
	*Statement
	heaps      int
	tiles      [][]int           // for each sector, the value of each pair of residues
	starts     []map[int][]entry // for each seam, by their total modulo that of its step
	exceptions map[int][]entry   // by total
	total      int
	row        []int // the values at that total, by the second heap
}

// Read prepares a statement whose numbers are in range.
func (s *Statement) Read(heaps int, b Budget) (*Reading, error) {
	r := &Reading{Statement: s, heaps: heaps, exceptions: map[int][]entry{}, total: -1}
	for _, sector := range s.Sectors {
		m := sector.moduli()
		const bytesPerValue = 8
		if err := b.take(bytesPerValue * float64(m.X) * float64(m.Y)); err != nil {
			return nil, err
		}
		tile := slices.Repeat([]int{sector.Otherwise}, m.X*m.Y)
		for _, e := range entries(sector.Residues) {
			if e.at.X >= m.X || e.at.Y >= m.Y || e.value == sector.Otherwise || tile[e.at.X*m.Y+e.at.Y] != sector.Otherwise {
				return nil, fmt.Errorf("the residue %v is too large, or is given a value twice", e.at)
			}
			tile[e.at.X*m.Y+e.at.Y] = e.value
		}
		r.tiles = append(r.tiles, tile)
	}
	for _, seam := range s.Seams {
		starts := map[int][]entry{}
		for _, e := range entries(seam.Starts) {
			phase := e.at.Total() % seam.Step.total()
			starts[phase] = append(starts[phase], e)
		}
		r.starts = append(r.starts, starts)
	}
	for _, e := range entries(s.Exceptions) {
		r.exceptions[e.at.Total()] = append(r.exceptions[e.at.Total()], e)
	}
	return r, nil
}

// At returns the value that the statement gives to z.
func (r *Reading) At(z Point) int {
	if z.Total() != r.total {
		r.total = z.Total()
		r.row = r.row[:0]
		for range whole(r.heaps, r.total).n {
			r.row = append(r.row, blank)
		}
		for i := range r.Sectors {
			r.fill(&r.Sectors[i], r.tiles[i])
		}
		r.override(r.onSeams())
		r.override(r.exceptions[r.total])
	}
	return max(r.row[z.Y], Unclear)
}

func (r *Reading) fill(s *Sector, tile []int) {
	lo, hi := Span(halves(s.Sides), r.total)
	m := s.moduli()
	residues, step := s.residues(Point{r.total - lo, lo}), s.residues(Point{-1, 1})
	for y := lo; y <= min(hi, len(r.row)-1); y++ {
		if r.row[y] == blank {
			r.row[y] = tile[residues.X*m.Y+residues.Y]
		} else {
			r.row[y] = Unclear
		}
		residues = residues.Plus(1, step)
		if residues.X >= m.X {
			residues.X -= m.X
		}
		if residues.Y >= m.Y {
			residues.Y -= m.Y
		}
	}
}

// onSeams returns the points of the half-lines that have this total.
func (r *Reading) onSeams() (points []entry) {
	for i, seam := range r.Seams {
		step := seam.Step.Point()
		for _, e := range r.starts[i][r.total%step.Total()] {
			if gap := r.total - e.at.Total(); gap >= 0 {
				points = append(points, entry{e.at.Plus(gap/step.Total(), step), e.value})
			}
		}
	}
	return points
}

// override gives points new values, on which they must agree among themselves.
func (r *Reading) override(points []entry) {
	for _, e := range points {
		r.row[e.at.Y] = e.value
	}
	for _, e := range points {
		if r.row[e.at.Y] != e.value {
			r.row[e.at.Y] = Unclear
		}
	}
}
