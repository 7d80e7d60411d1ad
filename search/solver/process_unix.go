//go:build unix

package solver

import (
	"os"
	"os/exec"
	"syscall"
)

// isolate gives a child a session and a process group, so that all it starts
// can be found and killed, and so that Ctrl-C reaches it only through us.
func isolate(process *exec.Cmd) { process.SysProcAttr = &syscall.SysProcAttr{Setsid: true} }

func killGroup(process *exec.Cmd) error { return syscall.Kill(-process.Process.Pid, syscall.SIGKILL) }

// endedBy reports whether a signal ended a process, or the program that it ran as a shell.
func endedBy(state *os.ProcessState, signal syscall.Signal) bool {
	const shellBase = 128
	status, ok := state.Sys().(syscall.WaitStatus)
	return ok && status.Signaled() && status.Signal() == signal || state.ExitCode() == shellBase+int(signal)
}

func toldToStop(state *os.ProcessState) bool {
	return endedBy(state, syscall.SIGTERM) || endedBy(state, syscall.SIGINT) || endedBy(state, syscall.SIGHUP)
}

func killed(state *os.ProcessState) bool { return endedBy(state, syscall.SIGKILL) }
