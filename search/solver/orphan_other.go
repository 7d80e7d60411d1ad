//go:build !linux

package solver

import "os/exec"

// dieWithParent is left to the guard on other systems.
func dieWithParent(*exec.Cmd) {}
