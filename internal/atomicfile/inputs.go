package atomicfile

// No output may replace an input. Files are told apart by identity, not by
// name, so links and redirected standard input hide nothing. The list is the
// process's own, as what it guards against is the process's writing.

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
)

var inputs struct {
	sync.Mutex
	files []fs.FileInfo
}

// Protect marks a file as an input, which [Write] and [Dir] then refuse to replace.
func Protect(file fs.FileInfo) {
	inputs.Lock()
	defer inputs.Unlock()
	if file.Mode().IsRegular() {
		inputs.files = append(inputs.files, file)
	}
}

// IsInput reports whether a file is protected.
func IsInput(file fs.FileInfo) bool {
	inputs.Lock()
	defer inputs.Unlock()
	for _, input := range inputs.files {
		if os.SameFile(input, file) {
			return true
		}
	}
	return false
}

// CheckFile returns an error if writing to path would replace an input.
func CheckFile(path string) error {
	target, err := resolve(path)
	if err != nil {
		return nil // writing will say what is wrong
	}
	if file, err := os.Stat(target); err == nil && IsInput(file) {
		return fmt.Errorf("cannot write %s: it is an input of this command, and is left as it is; choose another name", path)
	}
	return nil
}

// CheckDir returns an error if replacing the folder at path would remove an input.
func CheckDir(path string) error {
	target, err := resolve(path)
	if err != nil {
		return nil // writing will say what is wrong
	}
	return filepath.WalkDir(target, func(name string, _ fs.DirEntry, _ error) error {
		if file, err := os.Lstat(name); err == nil && IsInput(file) {
			return fmt.Errorf("cannot write %s: %s is an input of this command, and is left as it is; choose another name",
				path, filepath.Base(name))
		}
		return nil
	})
}
