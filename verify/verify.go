// Package verify checks certificates.
//
// A certificate is a folder of three files. claim.json states a claim,
// formula.cnf must be exactly that claim's formula, in any order, and
// proof.lrat must refute it. A claim about a fan is checked on a table, and if
// that is large it comes without the other two. A claim that rests on automata
// always does. This package is only the door to internal/trusted, which uses no
// solver and nothing of the engine.
package verify

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/pequiv/pequiv/internal/trusted/certificate"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A Report is the verdict on a certificate.
type Report struct {
	Valid   bool   `json:"valid"`
	Kind    string `json:"kind,omitempty"`
	Claim   string `json:"claim,omitempty"`  // in words; true only if Valid
	Reason  string `json:"reason,omitempty"` // why it is not valid
	Clauses int    `json:"clauses,omitempty"`
	Steps   int    `json:"steps,omitempty"`
	// Core is set for a claim that was checked on a table, of the positions with
	// fewer matches than this. Clauses and Steps are 0 if it has no formula too.
	Core int `json:"core,omitempty"`
	// States is set for a claim that was checked on automata, which have so many
	// in all. Parts is set for a split, which has so many with one gadget match.
	States int `json:"states,omitempty"`
	Parts  int `json:"parts,omitempty"`
	// Cases is set for a claim about all values of a parameter, which has so many.
	Cases int `json:"cases,omitempty"`
}

// Options bound a check. The zero value is ready to use.
type Options struct {
	// MaxMemory is a limit in bytes. With 0, tables may take 1 GiB, and formulas
	// and proofs as much as they need, which is about the size of their files.
	MaxMemory int64
}

// Dir checks the certificate in a folder.
func Dir(ctx context.Context, dir string) (Report, error) { return Options{}.Dir(ctx, dir) }

// FS checks the certificate at the root of files. An error means that there is
// no verdict: there is no claim, it is too new or too large, or ctx ended.
func FS(ctx context.Context, files fs.FS) (Report, error) { return Options{}.FS(ctx, files) }

// Dir is [Dir] within these bounds.
func (o Options) Dir(ctx context.Context, dir string) (Report, error) {
	report, err := o.FS(ctx, os.DirFS(dir))
	if err != nil {
		return report, fmt.Errorf("%s: %w", dir, err)
	}
	return report, nil
}

// FS is [FS] within these bounds.
func (o Options) FS(ctx context.Context, files fs.FS) (Report, error) {
	budget := claim.Budget{Context: ctx, Bytes: defaultMemory}
	if o.MaxMemory > 0 {
		budget.Bytes = float64(o.MaxMemory)
		if need := memoryForFiles(files); need > budget.Bytes {
			return Report{}, tooLarge(&claim.BudgetError{Bytes: need})
		}
	}
	result, err := certificate.Check(files, budget)
	if refusal, ok := errors.AsType[*claim.BudgetError](err); ok {
		return Report{}, tooLarge(refusal)
	}
	report := Report{Valid: result.Valid, Kind: string(result.Kind), Clauses: result.Clauses, Steps: result.Steps, Core: result.Core}
	if result.Claim != nil {
		report.Claim = result.Claim.String()
		report.measure(result.Claim)
	}
	if result.Fault != nil {
		report.Reason = result.Fault.Error()
	}
	return report, err
}

// measure notes the size of the evidence that a claim holds in itself.
func (r *Report) measure(c claim.Claim) {
	switch c := c.(type) {
	case *claim.Automatic:
		r.States = len(c.Next)
	case *claim.AutomaticFamily:
		r.States = len(c.Next)
	case *claim.Bands:
		r.States = len(c.Edges)
	case *claim.Parametric:
		r.Cases = len(c.Cases)
	case *claim.Formula:
		if c.Automatic != nil {
			r.States = len(c.Automatic.Next)
		}
	case *claim.Split:
		r.Parts = len(c.Parts)
		for _, part := range c.Parts {
			if part.Automaton != nil {
				r.States += len(part.Automaton.Next)
			}
		}
	}
}

const defaultMemory = 1 << 30

func tooLarge(refusal *claim.BudgetError) error {
	return fmt.Errorf("there is no verdict, as %w of memory", refusal)
}

// memoryForFiles estimates what reading a certificate takes.
func memoryForFiles(files fs.FS) (bytes float64) {
	// A short number of claim.json grows into a slice, and an entry of a map.
	for name, perByte := range map[string]float64{certificate.ClaimFile: 20, certificate.FormulaFile: 1, certificate.ProofFile: 1} {
		if info, err := fs.Stat(files, name); err == nil {
			bytes += perByte * float64(info.Size())
		}
	}
	return bytes
}
