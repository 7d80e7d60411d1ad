package certify

import (
	"context"
	"errors"
	"io"
	"path/filepath"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/internal/atomicfile"
	"github.com/pequiv/pequiv/internal/certdir"
	"github.com/pequiv/pequiv/internal/formula"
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
	return atomicfile.Create(filepath.Join(dir, certificate.FormulaFile), func(dimacs io.Writer) error {
		return atomicfile.Create(filepath.Join(dir, certificate.ProofFile), func(proof io.Writer) error {
			return p.write(ctx, dimacs, &proofWriter{out: proof})
		})
	})
}

func (p *Proof) write(ctx context.Context, dimacs io.Writer, proof *proofWriter) error {
	if p.Steps == nil {
		err := formula.Of(p.Claim).WriteDIMACS(ctx, p.Limit, dimacs, proof.start, proof.propagate)
		if err == nil && !proof.refuted {
			return ErrFalse
		}
		return err
	}
	for _, step := range p.Steps {
		if err := proof.step(step); err != nil {
			return err
		}
	}
	return formula.Of(p.Claim).WriteDIMACS(ctx, p.Limit, dimacs, nil, nil)
}

// A proofWriter writes LRAT. Shown a formula's clauses in turn, it writes a
// step for each that forces a literal, which takes linear time and no solver.
type proofWriter struct {
	out     io.Writer
	text    []byte
	values  lrat.Assignment
	units   []lrat.ID // the clause that gives each variable its value
	hints   []lrat.ID
	seen    lrat.ID // clauses of the formula so far
	last    lrat.ID // the highest number given out
	refuted bool
}

func (w *proofWriter) start(vars, clauses int) {
	w.values = make(lrat.Assignment, vars+1)
	w.units = make([]lrat.ID, vars+1)
	w.last = lrat.ID(clauses)
}

func (w *proofWriter) propagate(c cnf.Clause) error {
	w.seen++
	open, forced := w.values.Propagate(c)
	if w.refuted || open > 0 && forced == 0 {
		return nil
	}
	if len(c) == 1 && forced != 0 {
		w.units[forced.Var()] = w.seen
		return nil
	}
	w.hints = w.hints[:0]
	for _, l := range c {
		if l != forced {
			w.hints = append(w.hints, w.units[l.Var()])
		}
	}
	w.last++
	w.hints = append(w.hints, w.seen)
	w.refuted = open == 0
	w.units[forced.Var()] = w.last
	return w.step(lrat.Step{ID: w.last, Clause: cnf.Clause{forced}[:open], Hints: w.hints})
}

func (w *proofWriter) step(s lrat.Step) error {
	w.text = appendStep(w.text[:0], s)
	_, err := w.out.Write(w.text)
	return err
}
