package claim

import (
	"fmt"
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

// place returns a name that z shares with exactly the points z + k·step.
func place(z, step Point) Point { return z.Plus(-(z.Total() / step.Total()), step) }

// A Reading is a statement made ready for looking up positions.
type Reading struct {
	sectors    []sectorReading
	seams      []seamReading
	exceptions map[Point]entry
	// cuts are the sides of all sectors and seams.
	cuts []Half
	// farthest is the largest total of an exception or of the start of a half-line.
	farthest int
}

type entry struct{ value, total int }

type sectorReading struct {
	*Sector
	sides  []Half
	listed map[Point]entry
}

type seamReading struct {
	step   Point
	strip  []Half // holds all its half-lines
	starts map[Point]entry
}

// index files each listed point under its name, and fails if two share one.
func index(lists []Valued, name func(Point) Point) (map[Point]entry, error) {
	entries := map[Point]entry{}
	for _, list := range lists {
		for _, at := range list.At {
			z := slices.Concat(at, Vector{0}).Point()
			if _, twice := entries[name(z)]; twice {
				return nil, fmt.Errorf("%v is given a value twice", at)
			}
			entries[name(z)] = entry{list.Value, z.Total()}
		}
	}
	return entries, nil
}

// Read prepares a statement whose numbers are in range.
func (s *Statement) Read() (*Reading, error) {
	itself := func(z Point) Point { return z }
	r := &Reading{}
	var err error
	if r.exceptions, err = index(s.Exceptions, itself); err != nil {
		return nil, err
	}
	for _, e := range r.exceptions {
		r.farthest = max(r.farthest, e.total)
	}
	for i := range s.Sectors {
		sector := sectorReading{Sector: &s.Sectors[i], sides: halves(s.Sectors[i].Sides)}
		if sector.listed, err = index(sector.Residues, itself); err != nil {
			return nil, err
		}
		r.sectors = append(r.sectors, sector)
		r.cuts = append(r.cuts, sector.sides...)
	}
	for _, seam := range s.Seams {
		step := seam.Step.Point()
		starts, err := index(seam.Starts, func(z Point) Point { return place(z, step) })
		if err != nil {
			return nil, err
		}
		strip := []Half{{step.Left(), maxSize}, {step.Left().Negated(), maxSize}}
		for z, e := range starts {
			r.farthest = max(r.farthest, e.total)
			for i, h := range strip {
				strip[i].Least = min(h.Least, h.Normal.Dot(z))
			}
		}
		r.seams = append(r.seams, seamReading{step, strip, starts})
		r.cuts = append(r.cuts, strip...)
	}
	return r, nil
}

func inAll(halves []Half, z Point) bool {
	for _, h := range halves {
		if !h.Holds(z) {
			return false
		}
	}
	return true
}

// Unclear is the value of a position to which a statement gives none, or several.
const Unclear = -1

// At returns the value that the statement gives to z.
func (r *Reading) At(z Point) int {
	if z.Total() <= r.farthest {
		if e, listed := r.exceptions[z]; listed {
			return e.value
		}
	}
	value, found := Unclear, false
	for _, seam := range r.seams {
		if !inAll(seam.strip, z) {
			continue
		}
		if e, listed := seam.starts[place(z, seam.step)]; listed && z.Total() >= e.total {
			if found && value != e.value {
				return Unclear
			}
			value, found = e.value, true
		}
	}
	if found {
		return value
	}
	for _, sector := range r.sectors {
		if !inAll(sector.sides, z) {
			continue
		}
		if found {
			return Unclear
		}
		value, found = sector.Otherwise, true
		if e, listed := sector.listed[sector.residues(z)]; listed {
			value = e.value
		}
	}
	return value
}
