package claim

import (
	"encoding/binary"
	"slices"

	"github.com/pequiv/pequiv/encode/cnf"
)

// A Patch holds the variables that describe x and the positions around it.
type Patch struct {
	*Induction
	b        *Builder
	zero     Vector
	planes   int // variables for each cell: one, or one for each Grundy value
	cells    map[string]cnf.Lit
	key      []byte
	walls    [][]wall // by heap, in ascending order
	residues [][]cnf.Lit
}

// A wall is the variable "this heap of x holds at least n".
type wall struct {
	n   int
	lit cnf.Lit
}

func (in *Induction) newPatch(b *Builder, planes int) *Patch {
	p := &Patch{Induction: in, b: b, planes: planes, zero: make(Vector, len(in.Order)), cells: map[string]cnf.Lit{}}
	for _, modulus := range in.Moduli {
		var residues []cnf.Lit
		for r := range modulus {
			residues = append(residues, b.Fresh())
			for _, other := range residues[:r] {
				b.Add(-other, -residues[r])
			}
		}
		b.Add(residues...)
		p.residues = append(p.residues, residues)
		p.walls = append(p.walls, []wall{{0, True}})
	}
	return p
}

// Residue is "heap j of x is r modulo the heap's modulus".
func (p *Patch) Residue(j, r int) cnf.Lit { return p.residues[j][mod(r, p.Moduli[j])] }

// TiedWalls is how near to a wall a heap must be for its size to fix its residue.
const TiedWalls = 256

// AtLeast is "heap j of x holds at least n".
func (p *Patch) AtLeast(j, n int) cnf.Lit {
	if n <= 0 {
		return True
	}
	// To tie a residue to a heap's size takes every wall below it.
	for p.Moduli[j] > 1 && len(p.walls[j]) < min(n, TiedWalls) {
		p.AtLeast(j, len(p.walls[j]))
	}
	i, found := slices.BinarySearchFunc(p.walls[j], n, func(w wall, n int) int { return w.n - n })
	if !found {
		p.walls[j] = slices.Insert(p.walls[j], i, wall{n, p.b.Fresh()})
		for k := i; k <= i+1 && k < len(p.walls[j]); k++ {
			low, high := p.walls[j][k-1], p.walls[j][k]
			p.b.Add(-high.lit, low.lit)
			if p.Moduli[j] > 1 && high.n < TiedWalls {
				p.b.Add(-low.lit, high.lit, p.Residue(j, low.n))
			}
		}
	}
	return p.walls[j][i].lit
}

// offBoard is the clause "x+offset has a negative heap".
func (p *Patch) offBoard(offset Vector) (c cnf.Clause) {
	for j, n := range offset {
		c = append(c, -p.AtLeast(j, -n))
	}
	return slices.Clip(c)
}

// Known returns the first variable of x+at+offset, or 0 if it has none yet.
func (p *Patch) Known(at, offset Vector) cnf.Lit {
	p.key = p.key[:0]
	for j := range at {
		p.key = binary.AppendVarint(p.key, int64(at[j]+offset[j]))
	}
	return p.cells[string(p.key)]
}

// cell is "x+at+offset is on the board and is P (or 1)". Under Grundy, the
// variable v places after it says the same of the value v.
func (p *Patch) cell(at, offset Vector) cnf.Lit {
	if l := p.Known(at, offset); l != 0 {
		return l
	}
	values := p.freshValues()
	p.cells[string(p.key)] = values[0]
	offBoard := p.offBoard(at.Plus(offset))
	for v, has := range values {
		for _, off := range offBoard {
			p.b.Add(-has, -off)
		}
		for _, other := range values[:v] {
			p.b.Add(-has, -other)
		}
	}
	if p.planes > 1 {
		p.b.addUnless(offBoard, values...)
	}
	return values[0]
}

// freshValues makes the variables of a cell, one after another.
func (p *Patch) freshValues() []cnf.Lit {
	values := make([]cnf.Lit, p.planes)
	for v := range values {
		values[v] = p.b.Fresh()
	}
	return values
}

// holds is the clause "the lemma holds at x+at".
func (p *Patch) holds(l Lemma, at Vector) cnf.Clause {
	c := p.offBoard(at)
	for _, offset := range l.P {
		c = append(c, -p.cell(at, offset))
	}
	for _, offset := range l.N {
		c = append(c, p.cell(at, offset))
	}
	for _, v := range l.Has {
		c = append(c, -(p.cell(at, v.Offset) + cnf.Lit(v.Value)))
	}
	for _, v := range l.Lacks {
		c = append(c, p.cell(at, v.Offset)+cnf.Lit(v.Value))
	}
	for _, f := range l.AtLeast {
		c = append(c, -p.AtLeast(f[0], f[1]-at[f[0]]))
	}
	for _, f := range l.Below {
		c = append(c, p.AtLeast(f[0], f[1]-at[f[0]]))
	}
	for _, f := range l.NotResidue {
		c = append(c, p.Residue(f[0], f[1]-at[f[0]]))
	}
	return c
}

// Use assumes a lemma before x wherever its cells have variables, unless the
// given literal holds, and expects it at x. It returns a literal that implies
// that the lemma fails at x.
func (p *Patch) Use(l Lemma, unless cnf.Lit) cnf.Lit {
	offsets := slices.Concat(l.P, l.N)
	for _, v := range slices.Concat(l.Has, l.Lacks) {
		offsets = append(offsets, v.Offset)
	}
	for _, at := range p.Patch {
		if p.Earlier(at) && !slices.ContainsFunc(offsets, func(o Vector) bool { return p.Known(at, o) == 0 }) {
			p.b.addUnless(p.holds(l, at), unless)
		}
	}
	return p.b.Expect(nil, p.b.Nor(p.holds(l, p.zero)...), False)
}
