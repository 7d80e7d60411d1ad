package certify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"golang.org/x/sync/errgroup"

	"github.com/pequiv/pequiv/internal/atomicfile"
	"github.com/pequiv/pequiv/internal/certdir"
	"github.com/pequiv/pequiv/internal/trusted/certificate"
	"github.com/pequiv/pequiv/internal/trusted/lrat"
)

// Write stores the certificate in dir, whole or not at all.
func (p *Proof) Write(ctx context.Context, dir string) error {
	if err := certdir.CheckTarget(dir); err != nil {
		return err
	}
	text, err := p.claimFile()
	if err != nil {
		return err
	}
	return atomicfile.Dir(dir, func(building string) error {
		if err := p.writeRefutation(ctx, building); err != nil {
			return err
		}
		// Writing may have taken a while, so look at the target once more.
		return errors.Join(atomicfile.Create(filepath.Join(building, certificate.ClaimFile), atomicfile.Bytes(text)), certdir.CheckTarget(dir))
	})
}

func (p *Proof) writeRefutation(ctx context.Context, dir string) error {
	if p.wantsFormula != nil && !p.wantsFormula() {
		return nil
	}
	// The header needs the counts, so the clauses wait in a file of their own.
	body, err := os.Create(filepath.Join(dir, "clauses"))
	if err != nil {
		return err
	}
	defer func() { _, _ = body.Close(), os.Remove(body.Name()) }() // it has been copied, or all is dropped
	chain := &propagation{}
	vars, clauses, err := writeClauses(ctx, p, body, chain)
	if err != nil {
		return err
	}
	steps := p.Steps
	if steps == nil {
		if !chain.refuted {
			return ErrFalse
		}
		steps = []lrat.Step{{ID: lrat.ID(clauses + 1), Hints: chain.hints}}
	}
	var files errgroup.Group
	files.Go(func() error {
		return atomicfile.Create(filepath.Join(dir, certificate.FormulaFile), func(out io.Writer) error {
			return writeFormula(ctx, out, vars, clauses, body)
		})
	})
	files.Go(func() error {
		return atomicfile.Create(filepath.Join(dir, certificate.ProofFile), func(out io.Writer) error { return writeSteps(ctx, out, steps) })
	})
	return files.Wait()
}

func writeFormula(ctx context.Context, out io.Writer, vars, clauses int, body *os.File) error {
	const piece = 64 << 20 // copied between two looks at the context
	if _, err := body.Seek(0, io.SeekStart); err != nil {
		return err
	}
	_, err := fmt.Fprintf(out, "p cnf %d %d\n", vars, clauses)
	for err == nil {
		_, err = io.CopyN(out, body, piece)
		err = cmp.Or(err, ctx.Err())
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

func writeSteps(ctx context.Context, out io.Writer, steps []lrat.Step) error {
	var text []byte
	for _, step := range steps {
		text = appendStep(text[:0], step)
		_, err := out.Write(text)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
	}
	return nil
}
