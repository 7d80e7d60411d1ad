package claim

import (
	"slices"
)

// A Statement gives every position a value. An exception has its listed value.
// Any other position has the value of a half-line of a seam that it lies on,
// and failing that, the value that its residues have in its sector.
type Statement struct {
	Sectors    []Sector `json:"sectors"`
	Seams      []Seam   `json:"seams,omitempty"`
	Exceptions []Valued `json:"exceptions,omitempty"`
}

// Valued gives one value to some positions, or to some residues.
type Valued struct {
	Value int      `json:"value"`
	At    []Vector `json:"at"`
}

// A Sector is a region in which the value depends only on one or two residues.
type Sector struct {
	// Each side (a,b,c) says that ax + by ≥ c.
	Sides []Vector `json:"sides,omitempty"`
	// Each form (a,b,m) is the residue of ax + by modulo m.
	Forms []Vector `json:"forms,omitempty"`
	// Periods change no form.
	Periods []Vector `json:"periods"`
	// Residues that are not listed have the value Otherwise.
	Residues  []Valued `json:"residues,omitempty"`
	Otherwise int      `json:"otherwise"`
}

// A Seam is parallel half-lines: each start, plus any multiple of Step from 0 up.
type Seam struct {
	Step   Vector   `json:"step"`
	Starts []Valued `json:"starts"`
}

func halves(sides []Vector) []Half {
	all := make([]Half, len(sides))
	for i, side := range sides {
		all[i] = Half{side.Point(), side[2]}
	}
	return all
}

// residues returns the values of the forms at z, with 0 for a missing form.
func (s *Sector) residues(z Point) Point {
	var r [2]int
	for i, form := range s.Forms {
		r[i] = mod(form.Point().Dot(z), form[2])
	}
	return Point{r[0], r[1]}
}

// moduli has 1 for a missing form.
func (s *Sector) moduli() Point {
	m := [2]int{1, 1}
	for i, form := range s.Forms {
		m[i] = form[2]
	}
	return Point{m[0], m[1]}
}

// reach returns the lines that bound the sectors and the seams, and the largest
// total of an exception or of the start of a half-line.
func (s *Statement) reach() (cuts []Half, farthest int) {
	for _, sector := range s.Sectors {
		cuts = append(cuts, halves(sector.Sides)...)
	}
	for _, e := range entries(s.Exceptions) {
		farthest = max(farthest, e.at.Total())
	}
	for _, seam := range s.Seams {
		normal := seam.Step.Point().Left()
		least, most := 0, 0
		for _, e := range entries(seam.Starts) {
			farthest = max(farthest, e.at.Total())
			least = min(least, normal.Dot(e.at))
			most = max(most, normal.Dot(e.at))
		}
		cuts = append(cuts, Half{normal, least}, Half{normal, most + 1})
	}
	return cuts, farthest
}

type entry struct {
	at    Point
	value int
}

func entries(lists []Valued) (all []entry) {
	for _, list := range lists {
		for _, at := range list.At {
			all = append(all, entry{slices.Concat(at, Vector{0}).Point(), list.Value})
		}
	}
	return all
}
