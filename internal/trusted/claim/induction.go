package claim

// The formula describes the surroundings of an unknown position x, supposed to
// be the first at which the claim or a lemma fails. docs/proofs.md has the
// argument in full.

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/encode/cnf"
)

// An Induction is the part of a claim that only serves its proof: whatever it
// holds, an unsatisfiable formula shows the claim.
type Induction struct {
	// Order sorts positions by this weighted total, then lexicographically.
	Order Vector `json:"order"`
	// Moduli says, for each heap, modulo what x is known.
	Moduli Vector `json:"moduli"`
	// Patch lists the offsets from x at which anything is asserted.
	Patch  []Vector `json:"patch"`
	Lemmas []Lemma  `json:"lemmas"`
}

// A Lemma says that no position y has all of: P at the offsets P from it, no P
// at the offsets N, and the facts, each a pair (heap, n), about y's own heaps.
type Lemma struct {
	P          []Vector `json:"p,omitempty"`
	N          []Vector `json:"n,omitempty"`
	AtLeast    []Vector `json:"at_least,omitempty"`
	Below      []Vector `json:"below,omitempty"`
	NotResidue []Vector `json:"not_residue,omitempty"`
}

func (in *Induction) check(heaps int) error {
	ok := in.Order.within(heaps, 0, maxWeight) && in.Moduli.within(heaps, 1, maxEntry) && allWithin(in.Patch, heaps, -maxEntry, maxEntry)
	for _, l := range in.Lemmas {
		facts := slices.Concat(l.AtLeast, l.Below, l.NotResidue)
		ok = ok && allWithin(slices.Concat(l.P, l.N), heaps, -maxEntry, maxEntry) && allWithin(facts, 2, 0, maxEntry) &&
			!slices.ContainsFunc(facts, func(f Vector) bool { return f[0] >= heaps })
	}
	return require(ok, "the order, moduli, patch or lemmas do not fit the heaps")
}

// Earlier reports whether x+offset comes before x.
func (in *Induction) Earlier(offset Vector) bool {
	level := offset.dot(in.Order)
	return level < 0 || level == 0 && slices.Compare(offset, make(Vector, len(offset))) < 0
}

// A Patch holds the variables that describe x and the positions around it.
type Patch struct {
	*Induction
	b        *Builder
	zero     Vector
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

func (in *Induction) newPatch(b *Builder) *Patch {
	p := &Patch{Induction: in, b: b, zero: make(Vector, len(in.Order)), cells: map[string]cnf.Lit{}}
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

// Known returns the variable of x+at+offset, or 0 if it has none yet.
func (p *Patch) Known(at, offset Vector) cnf.Lit {
	p.key = p.key[:0]
	for j := range at {
		p.key = binary.AppendVarint(p.key, int64(at[j]+offset[j]))
	}
	return p.cells[string(p.key)]
}

// cell is "x+at+offset is on the board and is P (or 1)".
func (p *Patch) cell(at, offset Vector) cnf.Lit {
	l := p.Known(at, offset)
	if l == 0 {
		l = p.b.Fresh()
		p.cells[string(p.key)] = l
		for _, off := range p.offBoard(at.Plus(offset)) {
			p.b.Add(-l, -off)
		}
	}
	return l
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
	for _, at := range p.Patch {
		if p.Earlier(at) && !slices.ContainsFunc(offsets, func(o Vector) bool { return p.Known(at, o) == 0 }) {
			p.b.addUnless(p.holds(l, at), unless)
		}
	}
	return p.b.Expect(nil, p.b.Nor(p.holds(l, p.zero)...), False)
}

// An Inductive claim is proved by induction over a patch.
type Inductive interface {
	Claim
	// Open encodes all but the lemmas. The literal implies that the claim fails at x.
	Open(b *Builder) (*Patch, cnf.Lit)
}

func encodeInductive(b *Builder, c Inductive) {
	p, _ := c.Open(b)
	for _, l := range p.Lemmas {
		p.Use(l, False)
	}
}

func (in *Induction) words() string {
	return fmt.Sprintf("(by induction over a patch of %d cells, with %d lemmas)", len(in.Patch), len(in.Lemmas))
}
