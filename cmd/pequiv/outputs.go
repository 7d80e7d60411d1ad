package main

import (
	"errors"
	"io/fs"
	"os"

	"github.com/pequiv/pequiv/internal/atomicfile"
)

// outputChecks has a check for each flag that names what a command writes. A
// folder that only gains files, as that of --out does, is checked file by file
// when they are written.
var outputChecks = map[string]func(path string) error{
	"out":  atomicfile.CheckFile,
	"plot": atomicfile.CheckFile,
	"cert": atomicfile.CheckDir,
}

// protect keeps every output from replacing a file that is being read, and
// refuses at once those that the flags name.
func (v *invocation) protect(file fs.FileInfo) error {
	atomicfile.Protect(file)
	if out, err := os.Stdout.Stat(); err == nil && atomicfile.IsInput(out) {
		return errors.New("standard output goes to an input of this command; send it to another file")
	}
	for name, check := range outputChecks {
		flag := v.cmd.Flags().Lookup(name)
		if flag == nil || !flag.Changed || flag.Value.String() == "-" {
			continue
		}
		if err := check(flag.Value.String()); err != nil {
			return err
		}
	}
	return nil
}
