// Package coq writes a claim as a theorem that Coq checks, in one file that has
// its certificate and the part of the library that it needs. See docs/coq.md.
package coq

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A theorem is the part of a file that is about one claim.
type theorem struct {
	// needs names the library files that the certificate and the proof use, and
	// reads those beside Game that a referee must read to understand the statement.
	needs, reads []string
	// certificate is what nobody need read. It goes in the module Certificate,
	// which imports needs and comes before the definitions.
	certificate string
	// definitions are those of the games, and of whatever else the statement names.
	definitions string
	// The statement has no full stop. The proof is tactics, and qualifies each name that it needs.
	statement, proof string
}

// kinds has a line for each kind of claim that is covered.
var kinds = map[claim.Kind]func(claim.Claim) (theorem, error){
	"automatic":        of(automatic),
	"automatic-family": of(automaticFamily),
	"split":            of(split),
	"closed-form":      of(closedForm),
	"common-fan":       of(commonFan),
	"formula":          of(formula),
	"periodic":         of(periodic),
	"periodic-family":  of(periodicFamily),
}

// of fits the writer of one kind into the table.
func of[C claim.Claim](write func(C) (theorem, error)) func(claim.Claim) (theorem, error) {
	return func(c claim.Claim) (theorem, error) { return write(c.(C)) }
}

// An UncoveredError refuses a claim that the library has no checker for.
type UncoveredError struct {
	Kind claim.Kind
	// Part is what the claim has that is not covered, if others of its kind are.
	Part string
}

func (e *UncoveredError) Error() string {
	if e.Part != "" {
		return fmt.Sprintf("the Coq library has no checker for a claim of kind %q with %s", e.Kind, e.Part)
	}
	return fmt.Sprintf("the Coq library has no checker for a claim of kind %q", e.Kind)
}

func kindOf(c claim.Claim) claim.Kind {
	for kind, empty := range claim.Kinds {
		if reflect.TypeOf(empty()) == reflect.TypeOf(c) {
			return kind
		}
	}
	return ""
}

func theoremOf(c claim.Claim) (t theorem, err error) {
	kind := kindOf(c)
	defer func() {
		fault := recover()
		if ending, is := fault.(unwritable); is {
			err = &UncoveredError{kind, "an ending that has " + ending.Error()}
		} else if fault != nil {
			panic(fault)
		}
	}()
	write, covered := kinds[kind]
	if !covered {
		return theorem{}, &UncoveredError{Kind: kind}
	}
	return write(c)
}

// Refusal is nil if a claim has a [File], and else tells why not.
func Refusal(c claim.Claim) error {
	_, err := theoremOf(c)
	return err
}

// IsPlain reports whether the theorem of a claim's [File] names nothing of the library but games.
func IsPlain(c claim.Claim) bool {
	t, err := theoremOf(c)
	return err == nil && len(t.reads) == 0
}

// File returns a file that coqc accepts only if the claim is true. The claim must be well formed.
func File(c claim.Claim) (string, error) {
	t, err := theoremOf(c)
	if err != nil {
		return "", err
	}
	return t.header() + modules(t.files()) + t.tail(), nil
}

// files lists the library files of a theorem, each after those that it imports.
func (t theorem) files() []string {
	return inOrder(t.read(), t.needs)
}

func (t theorem) read() []string { return append([]string{"Game"}, t.reads...) }

func (t theorem) header() string {
	return fmt.Sprintf(`(* Written by pequiv. Save it as theorem.v, and run: coqc theorem.v
   Coq must answer "Closed under the global context".
   To see what is proved, read the definitions in %s, and the end of this file. *)

`, strings.Join(t.read(), " and "))
}

func (t theorem) tail() string {
	var b strings.Builder
	fmt.Fprintf(&b, "Module Certificate.\nImport %s.\n", strings.Join(append(t.read(), t.needs...), " "))
	fmt.Fprintf(&b, "%s\nEnd Certificate.\n\n", strings.TrimSpace(t.certificate))
	fmt.Fprintf(&b, "(* What is proved. *)\n\nImport %s.\n\n", strings.Join(t.read(), " "))
	fmt.Fprintf(&b, "%s\n\n", strings.TrimSpace(t.definitions))
	fmt.Fprintf(&b, "Theorem result : %s.\nProof. %s Qed.\n\nPrint Assumptions result.\n", t.statement, strings.TrimSpace(t.proof))
	return b.String()
}
