// Package verify checks certificates.
//
// A certificate is a folder of three files. claim.json states a claim,
// formula.cnf must be exactly that claim's formula, in any order, and
// proof.lrat must refute it. This package is only the door to
// internal/trusted, which uses no solver and nothing of the engine.
package verify

import (
	"context"
	"fmt"
	"io/fs"
	"os"

	"github.com/pequiv/pequiv/internal/trusted/certificate"
)

// A Report is the verdict on a certificate.
type Report struct {
	Valid   bool   `json:"valid"`
	Kind    string `json:"kind,omitempty"`
	Claim   string `json:"claim,omitempty"`  // in words; true only if Valid
	Reason  string `json:"reason,omitempty"` // why it is not valid
	Clauses int    `json:"clauses,omitempty"`
	Steps   int    `json:"steps,omitempty"`
}

// Dir checks the certificate in a folder.
func Dir(ctx context.Context, dir string) (Report, error) {
	report, err := FS(ctx, os.DirFS(dir))
	if err != nil {
		return report, fmt.Errorf("%s: %w", dir, err)
	}
	return report, nil
}

// FS checks the certificate at the root of files. An error means that there is
// no verdict: there is no claim, its format is too new, or ctx ended.
func FS(ctx context.Context, files fs.FS) (Report, error) {
	result, err := certificate.Check(ctx, files)
	report := Report{Valid: result.Valid, Kind: string(result.Kind), Clauses: result.Clauses, Steps: result.Steps}
	if result.Claim != nil {
		report.Claim = result.Claim.String()
	}
	if result.Fault != nil {
		report.Reason = result.Fault.Error()
	}
	return report, err
}
