package solver

import (
	"os/exec"
	"syscall"
)

// dieWithParent covers an isolated child until its guard knows of it, or if it has none.
func dieWithParent(process *exec.Cmd) { process.SysProcAttr.Pdeathsig = syscall.SIGKILL }
