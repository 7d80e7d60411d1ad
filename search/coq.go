package search

import (
	"cmp"
	"io"

	"github.com/pequiv/pequiv/internal/coq"
)

// WriteCoq writes the certificate's claim as a theorem, in one file that coqc checks
// with nothing of pequiv. It refuses a kind of claim that the Coq library has no checker for.
func (c *Certificate) WriteCoq(w io.Writer) error {
	if err := c.missing(); err != nil {
		return err
	}
	text, err := coq.File(c.proof.Claim)
	if err == nil {
		_, err = io.WriteString(w, text)
	}
	return err
}

// RefusalByCoq is nil if [Certificate.WriteCoq] takes the claim, and else tells why not.
func (c *Certificate) RefusalByCoq() error {
	if err := c.missing(); err != nil {
		return err
	}
	return coq.Refusal(c.proof.Claim)
}

// wantsAnother reports whether there is a proof, but a search should go on for one that Coq can check.
func (o Options) wantsAnother(c *Certificate) bool {
	return o.ForCoq && c.missing() == nil && c.RefusalByCoq() != nil
}

// coqRounds bounds the search for a second proof, which may not exist.
const coqRounds = 8

// forSecondProof has an effort that is bounded.
func (o Options) forSecondProof() Options {
	o.Effort = cmp.Or(o.Effort, coqRounds)
	return o
}

// writeCoq prefers a formula that is covered, unless the summary states sectors that are plain arithmetic too.
func (s Solution) writeCoq(w io.Writer) error {
	other := s.theorem.Proof().Proof
	if s.FormulaCertificate.RefusalByCoq() == nil && (s.StatedByFormula() || !coq.IsPlain(other.Claim)) {
		return s.FormulaCertificate.WriteCoq(w)
	}
	return (&Certificate{proof: other}).WriteCoq(w)
}
