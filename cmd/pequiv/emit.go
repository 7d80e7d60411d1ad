package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/internal/coq"
	"github.com/pequiv/pequiv/internal/trusted/certificate"
	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/search"
)

// An emission is the flag --emit, which gives standard output to a theorem.
type emission struct {
	form  string
	forms []search.Notation
}

func (v *invocation) emitFlag(forms ...search.Notation) *emission {
	e := &emission{forms: forms}
	v.cmd.Flags().StringVar(&e.form, "emit", "", fmt.Sprintf("print the theorem as `FORM`, one of %v", forms))
	v.cmd.PreRun = func(*cobra.Command, []string) {
		v.wordsAside = e.wanted()
		v.options.ForCoq = e.is(search.Coq)
	}
	return e
}

func (e *emission) wanted() bool { return e.form != "" }

func (e *emission) is(n search.Notation) bool { return search.Notation(e.form) == n }

func (v *invocation) checkEmit(e *emission, picture *pictureFile) error {
	switch {
	case !e.wanted():
		return nil
	case !slices.ContainsFunc(e.forms, e.is):
		return fmt.Errorf("cannot emit %q; use one of %v", e.form, e.forms)
	case v.json || picture.name == "-":
		return errors.New("--emit takes all of standard output; leave out --json and --plot -")
	}
	return nil
}

func (v *invocation) emitSolution(s search.Solution, e *emission) error {
	err := v.stream(func(out io.Writer) error { return s.Write(out, search.Notation(e.form)) })
	if err == nil && e.is(search.Coq) && s.StatedByFormula() {
		if refusal := s.FormulaCertificate.RefusalByCoq(); refusal != nil {
			v.say("The theorem is not the formula, but the solution that it rests on: %v.", refusal)
		}
	}
	return err
}

// emitProof prints the proof of an equivalence for Coq. The verdict goes to standard error.
func (v *invocation) emitProof(e search.Equivalence) error {
	if e.Verdict != search.Equivalent {
		v.say("There is no theorem for Coq.")
		return nil
	}
	err := v.stream(e.Certificate.WriteCoq)
	if err != nil {
		return fmt.Errorf("the verdict is equivalent, but %w", err)
	}
	return nil
}

// emitClaim prints the claim of a valid certificate for Coq.
func (v *invocation) emitClaim(dir string) error {
	data, err := os.ReadFile(filepath.Join(dir, certificate.ClaimFile))
	if err != nil {
		return err
	}
	_, c, err := claim.Decode(data)
	if err != nil {
		return err
	}
	text, err := coq.File(c)
	if err != nil {
		return fmt.Errorf("the certificate is valid, but %w; `solve` and `prove` with --emit coq look for a proof that it covers", err)
	}
	return v.stream(func(out io.Writer) error {
		_, err := io.WriteString(out, text)
		return err
	})
}
