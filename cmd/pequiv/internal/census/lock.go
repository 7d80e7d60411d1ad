package census

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"github.com/gofrs/flock"
)

// lock keeps all other runs, of any user, from this run's journal until it is released.
func (c Config) lock() (release func(), err error) {
	path := filepath.Join(c.Dir, "."+c.Shard.file()+".lock")
	// NFS locks only files that are open for writing; elsewhere another user's may be just read.
	lock := flock.New(path, flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	locked, err := lock.TryLock()
	if _, missing := os.Lstat(path); errors.Is(err, fs.ErrPermission) && missing == nil {
		lock = flock.New(path, flock.SetFlag(os.O_RDONLY))
		locked, err = lock.TryLock()
	}
	if err := c.judgeLock(path, locked, err); err != nil {
		return nil, err
	}
	// The file is empty, so all may read it, whatever the umask or an earlier release has set.
	if info, err := os.Lstat(path); err == nil && info.Mode().IsRegular() {
		_ = os.Chmod(path, info.Mode()|0o044) // only its owner can
	}
	return func() { _ = lock.Close() }, nil
}

// judgeLock says whether a run may go on after its attempt to lock a file.
func (c Config) judgeLock(path string, locked bool, err error) error {
	switch {
	case locked:
		return nil
	case err == nil:
		return fmt.Errorf("another run is writing %s in %s; wait for it or stop it", c.Shard.file(), c.Dir)
	case errors.Is(err, errors.ErrUnsupported), errors.Is(err, syscall.ENOLCK):
		// Some cluster file systems have no locks; the run is safe without, if alone.
		c.warn(fmt.Errorf("%s has no locks (%w); see to it that no other run writes %s", c.Dir, err, c.Shard.file()))
		return nil
	}
	if _, missing := os.Lstat(path); missing != nil {
		return fmt.Errorf("cannot lock the journal: %w; check the folder and its permissions", err)
	}
	return fmt.Errorf("cannot tell whether another run is writing %s: %w; if none is, remove %s", c.Shard.file(), err, path)
}
