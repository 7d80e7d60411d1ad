//go:build unix

package explore

import (
	"os/exec"
	"runtime"
	"syscall"
)

func launch(address string) error {
	opener := "xdg-open"
	if runtime.GOOS == "darwin" {
		opener = "open"
	} else if _, err := exec.LookPath(opener); err != nil {
		opener = "x-www-browser"
	}
	command := exec.Command(opener, address)
	// The opener may become the browser. In a session of its own, it gets no Ctrl-C from pequiv's terminal.
	command.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	return command.Run()
}
