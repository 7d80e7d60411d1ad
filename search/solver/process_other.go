//go:build !unix

package solver

import "os/exec"

// isolate has nothing to do where there are no process groups.
func isolate(*exec.Cmd) {}

func killGroup(process *exec.Cmd) error { return process.Process.Kill() }
