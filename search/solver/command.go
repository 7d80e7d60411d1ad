package solver

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/pequiv/pequiv/encode/cnf"
)

// Command returns a solver that runs `program args… input.cnf [proof]`, reads
// its `s` and `v` lines, and expects the exit code 10, 20 or 0.
func Command(program string, args ...string) (Solver, error) {
	path, err := exec.LookPath(program)
	if err != nil {
		return nil, fmt.Errorf("cannot find the solver %q; install it or give its path (%w)", program, err)
	}
	return command{path, args}, nil
}

type command struct {
	program string
	args    []string
}

func (c command) Solve(ctx context.Context, q Question) (Answer, error) {
	dir, err := os.MkdirTemp("", "pequiv-")
	if err != nil {
		return Answer{}, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	input := filepath.Join(dir, "input.cnf")
	if err := writeInput(ctx, input, q.Formula); err != nil {
		return Answer{}, err
	}
	args := append(slices.Clone(c.args), input)
	proof := filepath.Join(dir, "proof")
	if q.WantProof {
		args = append(args, proof)
	}
	out := newOutput(q.Formula.Vars)
	process := exec.CommandContext(ctx, c.program, args...)
	process.Stdout = out
	process.Stderr = &out.complaints
	if err := supervise(process, dir); err != nil {
		return Answer{}, fmt.Errorf("cannot run the solver: %w", err)
	}
	answer, err := c.answer(ctx, out, process.ProcessState, q.WantProof)
	if err == nil && q.WantProof && !answer.Satisfiable {
		answer.Proof, err = readProof(ctx, proof, q.MaxProof)
	}
	return answer, err
}

func writeInput(ctx context.Context, path string, f *cnf.Formula) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	// Closing the file cuts a long write short.
	spare := context.AfterFunc(ctx, func() { _ = file.Close() })
	err = f.WriteDIMACS(file)
	spare()
	if err := errors.Join(err, file.Close()); err != nil {
		return errors.Join(ctx.Err(), fmt.Errorf("cannot write %s: %w", path, err))
	}
	return nil
}

// The exit codes of the SAT competition.
const (
	exitSatisfiable   = 10
	exitUnsatisfiable = 20
)

// answer judges a run that has ended.
func (c command) answer(ctx context.Context, out *output, state *os.ProcessState, wantProof bool) (Answer, error) {
	out.endLine()
	code := state.ExitCode()
	decided := code == exitSatisfiable || code == exitUnsatisfiable
	switch {
	case ctx.Err() != nil:
		return Answer{}, ctx.Err()
	case out.fault != nil:
	case out.status == satisfiable && (code == exitSatisfiable || code == 0):
		return Answer{Satisfiable: true, Model: out.model}, nil
	case out.status == unsatisfiable && (code == exitUnsatisfiable || code == 0):
		return Answer{}, nil
	case out.status.undecided() && !decided, out.status == "" && out.gaveUp && code == 0:
		return Answer{}, ErrGaveUp
	}
	if err := interruption(ctx, state); err != nil {
		return Answer{}, err
	}
	var err error
	switch {
	case out.status == "" && decided:
		return Answer{}, fmt.Errorf("%s ended with exit code %d but printed no `s` line, as the SAT competition's conventions ask; "+
			"minisat never prints one, so use another solver, such as cadical, or a script that prints the `s` and `v` lines", c.program, code)
	case killed(state):
		return Answer{}, fmt.Errorf("%s was killed; it may have run out of memory", c.program)
	case out.fault != nil:
		err = fmt.Errorf("%s: %w", c.program, out.fault)
	default:
		err = fmt.Errorf("%s gave no answer that follows the SAT competition's conventions (%v, status %.40q, message %.200q)",
			c.program, state, out.status, out.complaints.String())
	}
	if wantProof { // it may have refused the second file
		return Answer{}, fmt.Errorf("%w (%w)", ErrNoProof, err)
	}
	return Answer{}, err
}

// readProof returns nothing if there is no file: whoever needs the proof reports its absence.
func readProof(ctx context.Context, path string, most int64) ([]byte, error) {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return nil, nil
	}
	if err := checkProof(info.Size(), most); err != nil {
		return nil, err
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the solver's proof: %w", err)
	}
	defer func() { _ = file.Close() }() // only read
	const piece = 1 << 22               // some milliseconds of reading
	proof := make([]byte, info.Size())
	for part := range slices.Chunk(proof, piece) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if _, err := io.ReadFull(file, part); err != nil {
			return nil, fmt.Errorf("cannot read the solver's proof: %w", err)
		}
	}
	return proof, nil
}
