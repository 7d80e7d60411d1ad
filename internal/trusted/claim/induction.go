package claim

// The formula describes the surroundings of an unknown position x, supposed to
// be the first at which the claim or a lemma fails. docs/proofs/induction.md has the
// argument in full.

import (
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
// at the offsets N, every Grundy value in Has and none in Lacks, and the facts,
// each a pair (heap, n), about y's own heaps.
type Lemma struct {
	P          []Vector  `json:"p,omitempty"`
	N          []Vector  `json:"n,omitempty"`
	Has        []ValueAt `json:"has,omitempty"`
	Lacks      []ValueAt `json:"lacks,omitempty"`
	AtLeast    []Vector  `json:"at_least,omitempty"`
	Below      []Vector  `json:"below,omitempty"`
	NotResidue []Vector  `json:"not_residue,omitempty"`
}

// A ValueAt is "y+Offset is on the board and has this Grundy value".
type ValueAt struct {
	Offset Vector `json:"offset"`
	Value  int    `json:"value"`
}

// check takes the number of values that a cell has variables for.
func (in *Induction) check(heaps, planes int) error {
	ok := in.Order.within(heaps, 0, maxWeight) && in.Moduli.within(heaps, 1, maxEntry) && allWithin(in.Patch, heaps, -maxEntry, maxEntry)
	for _, l := range in.Lemmas {
		facts := slices.Concat(l.AtLeast, l.Below, l.NotResidue)
		ok = ok && allWithin(slices.Concat(l.P, l.N), heaps, -maxEntry, maxEntry) && allWithin(facts, 2, 0, maxEntry) &&
			!slices.ContainsFunc(facts, func(f Vector) bool { return f[0] >= heaps })
		for _, v := range slices.Concat(l.Has, l.Lacks) {
			ok = ok && v.Offset.within(heaps, -maxEntry, maxEntry) && 0 < v.Value && v.Value < planes
		}
	}
	return require(ok, "the order, moduli, patch or lemmas do not fit the heaps and the values")
}

// Earlier reports whether x+offset comes before x.
func (in *Induction) Earlier(offset Vector) bool {
	level := offset.dot(in.Order)
	return level < 0 || level == 0 && slices.Compare(offset, make(Vector, len(offset))) < 0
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
