package solver

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"time"
)

const (
	// pipeDelay bounds the wait for output that a solver's children hold open.
	pipeDelay = 200 * time.Millisecond
	// signalDelay is how much later than a child we may get a signal that is
	// sent to all of a job's processes.
	signalDelay = 50 * time.Millisecond
)

// supervise runs a solver to its end, and leaves nothing running that it
// started. Should this process be killed meanwhile, the solver dies too, and
// its folder dir goes.
func supervise(process *exec.Cmd, dir string) error {
	// Linux kills the child when the thread that started it ends, so keep that thread.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	guard := startGuard(dir)
	defer guard.dismiss()
	isolate(process)
	dieWithParent(process)
	process.Cancel = func() error { return killGroup(process) }
	process.WaitDelay = pipeDelay
	if err := process.Start(); err != nil {
		return err
	}
	guard.watch(process.Process.Pid)
	err := process.Wait()
	_ = killGroup(process) // most often nothing is left
	if process.ProcessState == nil {
		return err
	}
	if !process.ProcessState.Exited() {
		guard.sweep()
	}
	return nil // the exit codes that mean success are not 0
}

// interruption returns an error if a child that ended without an answer did so
// because it, or the whole job, was told to stop.
func interruption(ctx context.Context, state *os.ProcessState) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(signalDelay):
	}
	if state != nil && toldToStop(state) {
		return fmt.Errorf("a solver process was told to stop (%v): %w", state, context.Canceled)
	}
	return nil
}
