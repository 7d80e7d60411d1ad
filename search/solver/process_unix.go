//go:build unix

package solver

import (
	"os/exec"
	"syscall"
)

// isolate gives a child a process group, so that all it starts can be killed,
// and so that Ctrl-C reaches it only through us.
func isolate(process *exec.Cmd) { process.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} }

func killGroup(process *exec.Cmd) error { return syscall.Kill(-process.Process.Pid, syscall.SIGKILL) }
