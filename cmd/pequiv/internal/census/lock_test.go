package census

import (
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const lockFile = ".census.journal.lock"

func TestOneRunHoldsAJournalAndAllUsersCanTell(t *testing.T) {
	c := Config{Space: tiny, Dir: t.TempDir(), Effort: 1}
	require.NoError(t, os.WriteFile(filepath.Join(c.Dir, lockFile), nil, 0o600)) // as a release has left it
	release, err := c.lock()
	require.NoError(t, err)
	info, err := os.Stat(filepath.Join(c.Dir, lockFile))
	require.NoError(t, err)
	assert.EqualValues(t, 0o444, info.Mode()&0o444)
	_, err = Run(t.Context(), c)
	assert.ErrorContains(t, err, "another run is writing")
	release()
	run(t, c)
}

func TestOnlyAFileSystemWithoutLocksGoesWithout(t *testing.T) {
	var warned []error
	c := Config{Space: tiny, Dir: t.TempDir(), Effort: 1, Warn: func(err error) { warned = append(warned, err) }}
	path := filepath.Join(c.Dir, lockFile)
	assert.NoError(t, c.judgeLock(path, false, syscall.ENOLCK))
	assert.NoError(t, c.judgeLock(path, false, syscall.ENOSYS))
	assert.Len(t, warned, 2)
	assert.ErrorContains(t, c.judgeLock(path, false, fs.ErrPermission), "check the folder")

	require.NoError(t, os.Mkdir(path, 0o700))
	assert.ErrorContains(t, c.judgeLock(path, false, fs.ErrPermission), "if none is, remove")
	_, err := Run(t.Context(), c)
	assert.ErrorContains(t, err, "cannot tell whether another run is writing")
	assert.NoFileExists(t, filepath.Join(c.Dir, "census.journal"))
}
