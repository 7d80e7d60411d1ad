package atomicfile_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/internal/atomicfile"
)

var errFull = errors.New("the disk is full")

func requireOnly(t *testing.T, dir, name, contents string) {
	t.Helper()
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	require.Len(t, entries, 1)
	data, err := os.ReadFile(filepath.Join(dir, name))
	require.NoError(t, err)
	require.Equal(t, contents, string(data))
}

func TestFailedWriteKeepsTheOldFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "a")
	require.NoError(t, atomicfile.WriteBytes(path, []byte("old")))
	assert.ErrorIs(t, atomicfile.Write(path, func(w io.Writer) error {
		return errors.Join(atomicfile.Bytes(make([]byte, 1<<20))(w), errFull)
	}), errFull)
	requireOnly(t, dir, "a", "old")
	assert.ErrorContains(t, atomicfile.WriteBytes(dir, nil), "not a regular file")
}

func TestFolderIsReplacedWholeOrNotAtAll(t *testing.T) {
	dir := t.TempDir()
	replace := func(name string, outcome error) error {
		return atomicfile.Dir(filepath.Join(dir, "d"), func(building string) error {
			return errors.Join(atomicfile.Create(filepath.Join(building, name), atomicfile.Bytes([]byte(name))), outcome)
		})
	}
	require.NoError(t, replace("first", nil))
	require.ErrorIs(t, replace("second", errFull), errFull)
	requireOnly(t, dir, "d/first", "first")
	require.NoError(t, replace("third", nil))
	requireOnly(t, dir, "d/third", "third")
	requireOnly(t, filepath.Join(dir, "d"), "third", "third")
}
