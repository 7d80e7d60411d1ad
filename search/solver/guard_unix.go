//go:build unix

package solver

import (
	"fmt"
	"io"
	"os/exec"
)

// guardScript reads the solver's process number, and waits for its input to
// end, as it does however we die. It then kills the solver's group and, where
// /proc lists them, the other groups of its session, such as timeout(1) makes.
const guardScript = `
trap '' HUP INT TERM
if read -r solver; then
	read -r _
	kill -s KILL -- "-$solver"
	for stat in /proc/[0-9]*/stat; do
		read -r line <"$stat" || continue
		set -- ${line##*) }
		[ "$4" = "$solver" ] && kill -s KILL -- "-$3"
	done
fi
rm -rf -- "$PEQUIV_SOLVER_DIR"
`

// A guard is a shell that outlives this process to clear up after it. Where
// there is no shell it is nil, and does nothing.
type guard struct {
	process *exec.Cmd
	input   io.WriteCloser
}

func startGuard(dir string) *guard {
	process := exec.Command("/bin/sh", "-c", guardScript, "pequiv-guard")
	process.Env = append(process.Environ(), "PEQUIV_SOLVER_DIR="+dir)
	isolate(process)
	input, err := process.StdinPipe()
	if err != nil || process.Start() != nil {
		return nil
	}
	return &guard{process, input}
}

func (g *guard) watch(pid int) {
	if g != nil {
		_, _ = fmt.Fprintln(g.input, pid) // the solver can run unguarded
	}
}

// sweep has the guard clear up now.
func (g *guard) sweep() {
	if g != nil {
		_ = g.input.Close()
		_ = g.process.Wait() // it has nothing to report
	}
}

func (g *guard) dismiss() {
	if g != nil && g.process.ProcessState == nil {
		_ = g.process.Process.Kill()
		_ = g.process.Wait() // it reports the kill
	}
}
