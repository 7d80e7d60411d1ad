// Package atomicfile writes files and folders that appear whole or not at all.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// resolve returns the name of what writing to path replaces.
func resolve(path string) (string, error) {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	return filepath.Abs(path)
}

// beside resolves path, and names a hidden sibling to build it in.
func beside(path string) (target, temporary string, err error) {
	path, err = resolve(path)
	if err != nil {
		return "", "", err
	}
	dir := filepath.Dir(path)
	return path, filepath.Join(dir, ".pequiv-"+rand.Text()[:10]+".tmp"), os.MkdirAll(dir, 0o777)
}

// Create fills a new file and flushes it to disk. It is for use inside [Dir].
func Create(path string, fill func(io.Writer) error) error {
	naming.RLock()
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	naming.RUnlock()
	if err != nil {
		return err
	}
	out := bufio.NewWriterSize(file, 1<<16)
	err = fill(out)
	if err == nil {
		err = errors.Join(out.Flush(), file.Sync())
	}
	return errors.Join(err, file.Close())
}

// Write replaces the file at path with what fill writes, if fill succeeds.
func Write(path string, fill func(io.Writer) error) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("cannot write %s: it is not a regular file; choose another name", path)
	}
	if err := CheckFile(path); err != nil {
		return err
	}
	target, temporary, err := beside(path)
	if err == nil {
		temporaries.Store(temporary, nil)
		defer discard(temporary)
		err = Create(temporary, fill)
	}
	if err == nil {
		err = unlessAbandoned(func() error { return os.Rename(temporary, target) })
	}
	return explain(path, err)
}

// WriteBytes is [Write] for contents that are ready.
func WriteBytes(path string, data []byte) error { return Write(path, Bytes(data)) }

// Bytes is a fill function that writes data.
func Bytes(data []byte) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
}

// Dir replaces the folder at path with one that fill has filled, if fill
// succeeds. The caller must know that any folder there may go.
func Dir(path string, fill func(dir string) error) error {
	if err := CheckDir(path); err != nil {
		return err
	}
	target, temporary, err := beside(path)
	if err == nil {
		temporaries.Store(temporary, nil)
		defer discard(temporary)
		err = unlessAbandoned(func() error { return os.Mkdir(temporary, 0o777) })
	}
	if err != nil {
		return explain(path, err)
	}
	if err := fill(temporary); err != nil {
		return explain(path, err)
	}
	return explain(path, unlessAbandoned(func() error { return replaceDir(temporary, target) }))
}

func replaceDir(temporary, target string) error {
	if exchange(temporary, target) {
		return nil
	}
	old := temporary + ".old"
	if err := os.Rename(target, old); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := os.Rename(temporary, target); err != nil {
		_ = os.Rename(old, target)
		return err
	}
	return os.RemoveAll(old)
}

// explain puts the user's name for a file in place of the temporary one.
func explain(path string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write %s: %w; check the folder, its permissions and the free space", path, cause.Err)
	}
	return err
}
