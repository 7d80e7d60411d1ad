//go:build !unix

package solver

import (
	"os"
	"os/exec"
)

// Without process groups and signals, only the solver itself can be stopped.

func isolate(*exec.Cmd) {}

func killGroup(process *exec.Cmd) error { return process.Process.Kill() }

func toldToStop(*os.ProcessState) bool { return false }

func killed(*os.ProcessState) bool { return false }

type guard struct{}

func startGuard(string) guard { return guard{} }
func (guard) watch(int)       {}
func (guard) sweep()          {}
func (guard) dismiss()        {}
