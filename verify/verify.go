// Package verify checks certificates.
//
// A certificate is a folder of three files. claim.json states a claim,
// formula.cnf must be exactly that claim's formula, in any order, and
// proof.lrat must refute it. This package uses no solver and nothing of the
// engine; docs/certificates.md lists all that it relies on.
package verify

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/pequiv/pequiv/internal/claim"
	"github.com/pequiv/pequiv/internal/lrat"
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
	data, err := fs.ReadFile(files, "claim.json")
	if err != nil {
		return Report{}, fmt.Errorf("not a certificate (%w); name a folder that --cert wrote", err)
	}
	kind, c, err := claim.Decode(data)
	if errors.Is(err, claim.ErrNewer) {
		return Report{}, fmt.Errorf("claim.json: %w", err)
	}
	if err != nil {
		return Report{Reason: "claim.json: " + err.Error()}, nil
	}
	report := Report{Kind: string(kind), Claim: c.String()}
	var checker *lrat.Checker
	err = read(ctx, files, "formula.cnf", func(r io.Reader, size int) (err error) {
		checker, report.Clauses, err = loadFormula(r, size, c)
		return err
	})
	if err == nil {
		err = read(ctx, files, "proof.lrat", func(r io.Reader, _ int) (err error) {
			report.Steps, err = checker.ReadProof(r)
			return err
		})
	}
	if report.Valid = err == nil; err != nil {
		report.Reason = err.Error()
		return report, ctx.Err()
	}
	return report, nil
}

func read(ctx context.Context, files fs.FS, name string, use func(r io.Reader, size int) error) error {
	file, err := files.Open(name)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // only read
	info, err := file.Stat()
	if err == nil {
		err = use(interruptible{ctx, file}, int(info.Size()))
	}
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

type interruptible struct {
	ctx context.Context
	io.Reader
}

func (r interruptible) Read(p []byte) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	return r.Reader.Read(p)
}
