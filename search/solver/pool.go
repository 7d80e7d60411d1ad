package solver

import (
	"bufio"
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"sync"

	"github.com/pequiv/pequiv/internal/memory"
)

// A Pool runs gophersat in worker processes, one for each concurrent call, and
// keeps them for later calls. A worker is killed when its call is cancelled.
type Pool struct {
	command []string
	mu      sync.Mutex
	idle    []*worker
}

// NewPool returns a pool whose workers are a program that calls [Serve], such
// as `pequiv solver-worker`. It starts none until one is needed.
func NewPool(program string, args ...string) *Pool {
	return &Pool{command: append([]string{program}, args...)}
}

type worker struct {
	process *exec.Cmd
	in      *gob.Encoder
	out     *gob.Decoder
}

type reply struct {
	Answer    Answer
	Failure   string
	ProofSize int64 // if that is the failure
}

// Solve implements [Solver].
func (p *Pool) Solve(ctx context.Context, q Question) (Answer, error) {
	return solveReduced(ctx, q, p.ask)
}

func (p *Pool) ask(ctx context.Context, r residue) (Answer, error) {
	w, err := p.take()
	if err != nil {
		return Answer{}, fmt.Errorf("cannot start a solver process: %w", err)
	}
	spare := context.AfterFunc(ctx, func() { _ = w.process.Process.Kill() })
	var got reply
	if err = w.in.Encode(r); err == nil {
		err = w.out.Decode(&got)
	}
	if !spare() || err != nil {
		w.stop()
		if err := interruption(ctx, w.process.ProcessState); err != nil {
			return Answer{}, err
		}
		return Answer{}, fmt.Errorf("a solver process died (%v); it may have run out of memory", w.process.ProcessState)
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.idle = append(p.idle, w)
	if err := checkProof(got.ProofSize, r.MaxProof); err != nil {
		return Answer{}, err
	}
	if got.Failure != "" {
		return Answer{}, errors.New(got.Failure)
	}
	return got.Answer, nil
}

func (p *Pool) take() (*worker, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if last := len(p.idle) - 1; last >= 0 {
		w := p.idle[last]
		p.idle = p.idle[:last]
		return w, nil
	}
	process := exec.Command(p.command[0], p.command[1:]...)
	isolate(process)
	in, err := process.StdinPipe()
	if err != nil {
		return nil, err
	}
	out, err := process.StdoutPipe()
	if err != nil {
		return nil, err
	}
	return &worker{process, gob.NewEncoder(in), gob.NewDecoder(bufio.NewReader(out))}, process.Start()
}

func (w *worker) stop() {
	_ = w.process.Process.Kill()
	_ = w.process.Wait() // it reports the kill
}

// Close stops the workers. No call may be under way.
func (p *Pool) Close() {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, w := range p.idle {
		w.stop()
	}
	p.idle = nil
}

// Serve is the main loop of a pool's worker. It returns as soon as in ends,
// even during a solve, so that a worker does not outlive a parent that died;
// the program should then exit.
func Serve(in io.Reader, out io.Writer) error {
	questions, replies := gob.NewDecoder(bufio.NewReader(in)), gob.NewEncoder(out)
	for {
		var r residue
		if err := questions.Decode(&r); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		go func() {
			answer, err := runGophersat(context.Background(), r)
			got := reply{Answer: answer}
			if err != nil {
				got.Failure = err.Error()
			}
			if refusal, ok := errors.AsType[*memory.Error](err); ok {
				got.ProofSize = int64(refusal.Need)
			}
			_ = replies.Encode(got) // if the parent is gone, in ends too
		}()
	}
}
