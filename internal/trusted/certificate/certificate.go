// Package certificate checks the files of a certificate against each other:
// the formula must be the claim's, and the proof must refute the formula. A
// claim about a core is checked on a table, and then those two may be missing.
// A claim about automata is checked on them, and has neither.
package certificate

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/internal/trusted/lrat"
)

// The files of a certificate.
const (
	ClaimFile   = "claim.json"
	FormulaFile = "formula.cnf"
	ProofFile   = "proof.lrat"
)

// A Result is the verdict on a certificate.
type Result struct {
	Valid   bool
	Fault   error // why it is not valid
	Kind    claim.Kind
	Claim   claim.Claim // nil if it cannot be read
	Core    int         // of a claim that was checked on a table
	Clauses int
	Steps   int
}

// Check checks the certificate at the root of files. An error means that there
// is no verdict: there is no claim, its format is too new, or the budget ran out.
func Check(files fs.FS, budget claim.Budget) (Result, error) {
	data, err := fs.ReadFile(files, ClaimFile)
	if err != nil {
		return Result{}, fmt.Errorf("not a certificate (%w); name the folder that holds one", err)
	}
	kind, c, err := claim.Decode(data)
	if errors.Is(err, claim.ErrNewer) {
		return Result{}, fmt.Errorf("%s: %w", ClaimFile, err)
	}
	if err != nil {
		return Result{Fault: fmt.Errorf("%s: %w", ClaimFile, err)}, nil
	}
	r := Result{Kind: kind, Claim: c}
	r.Fault = r.check(files, budget)
	if _, tooLarge := errors.AsType[*claim.BudgetError](r.Fault); tooLarge {
		return r, r.Fault
	}
	if r.Fault != nil {
		return r, budget.Context.Err()
	}
	r.Valid = true
	return r, nil
}

func (r *Result) check(files fs.FS, budget claim.Budget) error {
	if tabled, ok := r.Claim.(claim.Tabled); ok {
		if err := claim.Confirm(tabled, budget); err != nil {
			return fmt.Errorf("%s: %w", ClaimFile, err)
		}
		r.Core = tabled.Core()
		if missing(files, FormulaFile) && missing(files, ProofFile) {
			return nil
		}
	}
	return r.refute(budget.Context, files)
}

func missing(files fs.FS, name string) bool {
	_, err := fs.Stat(files, name)
	return errors.Is(err, fs.ErrNotExist)
}

// refute checks that the formula is the claim's, and that the proof refutes it.
func (r *Result) refute(ctx context.Context, files fs.FS) error {
	var checker *lrat.Checker
	err := read(ctx, files, FormulaFile, func(in io.Reader, size int) (err error) {
		checker, r.Clauses, err = loadFormula(in, size, r.Claim)
		return err
	})
	if err != nil {
		return err
	}
	return read(ctx, files, ProofFile, func(in io.Reader, _ int) (err error) {
		r.Steps, err = checker.ReadProof(in)
		return err
	})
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
