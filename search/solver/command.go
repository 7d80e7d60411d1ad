package solver

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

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
	files := []string{filepath.Join(dir, "input.cnf")}
	if q.WantProof {
		files = append(files, filepath.Join(dir, "proof"))
	}
	input, err := os.Create(files[0])
	if err != nil {
		return Answer{}, err
	}
	// Closing the file cuts a long write short.
	spare := context.AfterFunc(ctx, func() { _ = input.Close() })
	err = q.Formula.WriteDIMACS(input)
	if spare(); errors.Join(err, input.Close()) != nil {
		return Answer{}, errors.Join(ctx.Err(), fmt.Errorf("cannot write %s: %w", files[0], err))
	}
	answer, err := c.run(ctx, files, q.Formula.Vars)
	if err != nil && q.WantProof && !errors.Is(err, ErrGaveUp) {
		return Answer{}, fmt.Errorf("%w (%w)", ErrNoProof, err)
	}
	if err == nil && q.WantProof && !answer.Satisfiable {
		answer.Proof, _ = os.ReadFile(files[1]) // whoever needs the proof reports its absence
	}
	return answer, err
}

func (c command) run(ctx context.Context, files []string, vars int) (Answer, error) {
	process := exec.CommandContext(ctx, c.program, slices.Concat(c.args, files)...)
	var out, complaints bytes.Buffer
	process.Stdout, process.Stderr = &out, &complaints
	isolate(process)
	process.Cancel = func() error { return killGroup(process) }
	process.WaitDelay = 200 * time.Millisecond
	if err := process.Start(); err != nil {
		return Answer{}, fmt.Errorf("cannot run the solver: %w", err)
	}
	_ = process.Wait() // the exit codes that mean success are not 0
	_ = killGroup(process)
	code := process.ProcessState.ExitCode()
	answer, status, err := parseOutput(out.String(), vars)
	switch {
	case ctx.Err() != nil:
		return Answer{}, ctx.Err()
	case err != nil:
		return Answer{}, fmt.Errorf("%s: %w", c.program, err)
	case status == "SATISFIABLE" && (code == 10 || code == 0), status == "UNSATISFIABLE" && (code == 20 || code == 0):
		return answer, nil
	case (status == "UNKNOWN" || status == "INDETERMINATE") && code != 10 && code != 20:
		return Answer{}, ErrGaveUp
	}
	return Answer{}, fmt.Errorf("%s gave no answer that follows the SAT competition's conventions (exit code %d, status %q, message %.200q)",
		c.program, code, status, strings.TrimSpace(complaints.String()))
}

func parseOutput(out string, vars int) (answer Answer, status string, err error) {
	answer.Model = make(cnf.Model, vars+1)
	for line := range strings.Lines(out) {
		words := strings.Fields(line)
		switch {
		case len(words) == 2 && words[0] == "s":
			if status != "" && status != words[1] {
				return answer, "", errors.New("it printed two different answers")
			}
			status = words[1]
		case len(words) > 0 && words[0] == "v":
			for _, word := range words[1:] {
				n, err := strconv.Atoi(word)
				if err != nil {
					return answer, "", fmt.Errorf("its model holds %.20q, which is no literal", word)
				}
				if 0 < n && n <= vars {
					answer.Model[n] = true
				}
			}
		}
	}
	answer.Satisfiable = status == "SATISFIABLE"
	return answer, status, nil
}
