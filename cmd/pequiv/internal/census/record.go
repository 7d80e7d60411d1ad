package census

import (
	"cmp"
	"fmt"
	"slices"
)

// A Decider is the method that settled a game's class: a [search.Method], or one of those below.
type Decider string

const (
	byWindow   Decider = "window" // the engine tells it from every other class
	byLemmas   Decider = "lemmas"
	byPeriod   Decider = "period"
	bySectors  Decider = "sectors"
	bySymmetry Decider = "symmetry" // the mirror image of a checked proof
	undecided  Decider = "none"
)

// A record is all that is known about a bucket.
type record struct {
	Bucket member `json:"bucket"` // its first member
	Effort int    `json:"effort"` // spent in full; a round in which the solver gave up does not count
	Certs  bool   `json:"certs"`
	// Groups are the sets of two or more members that are not known to differ.
	Groups   [][]member `json:"groups"`
	Proofs   []proof    `json:"proofs"`
	Partings []parting  `json:"partings"` // the latest first
	// Sought is the effort spent on closed forms, and Unsolved the first games of the classes without one.
	Sought   int      `json:"sought,omitempty"`
	Unsolved []member `json:"unsolved,omitempty"`
}

// A proof of equivalence has passed the checker.
type proof struct {
	A  member  `json:"a"`
	B  member  `json:"b"`
	By Decider `json:"by"`
	// Class says that the certificate is that of A's whole class.
	Class bool `json:"class,omitempty"`
}

func (p proof) folder() string {
	if p.Class {
		return classFolder(p.A)
	}
	return fmt.Sprintf("%d-%d", p.A+1, p.B+1)
}

func classFolder(first member) string { return fmt.Sprintf("class-%d", first+1) }

func (r *record) hasClassCerts() bool {
	return slices.ContainsFunc(r.Proofs, func(p proof) bool { return p.Class })
}

// open is the number of merges that a proof could still make.
func (r *record) open() int {
	open := -len(r.Proofs)
	for _, group := range r.Groups {
		open += len(group) - 1
	}
	return open
}

// wants reports whether a run with that effort has work to do here.
func (r *record) wants(effort int) bool { return r.open() > 0 && r.Effort < effort }

// wantsSolving is wants for closed forms.
func (r *record) wantsSolving(effort int) bool {
	return r.Sought == 0 || len(r.Unsolved) > 0 && r.Sought < effort
}

func (r *record) supersedes(old *record) bool {
	return r.Certs && !old.Certs || cmp.Or(r.Effort-old.Effort, old.open()-r.open(), r.Sought-old.Sought) >= 0
}

// fits reports whether the record can be about a family of that many games.
func (r *record) fits(games int) bool {
	foreign := func(m member) bool { return m < 0 || int(m) >= games }
	badGroup := func(g []member) bool { return len(g) == 0 || slices.ContainsFunc(g, foreign) }
	badProof := func(p proof) bool { return foreign(p.A) || foreign(p.B) }
	return !foreign(r.Bucket) && r.Effort >= 0 && r.Sought >= 0 && !slices.ContainsFunc(r.Unsolved, foreign) &&
		!slices.ContainsFunc(r.Groups, badGroup) && !slices.ContainsFunc(r.Proofs, badProof)
}
