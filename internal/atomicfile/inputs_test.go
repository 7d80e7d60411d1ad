package atomicfile_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/internal/atomicfile"
)

func TestInputIsNeverReplaced(t *testing.T) {
	t.Cleanup(atomicfile.ForgetInputs) // or a later test's file might reuse this one's identity
	dir := t.TempDir()
	path := filepath.Join(dir, "mine")
	require.NoError(t, os.WriteFile(path, []byte("input"), 0o600))
	info, err := os.Stat(path)
	require.NoError(t, err)
	atomicfile.Protect(info)

	assert.ErrorContains(t, atomicfile.WriteBytes(path, nil), "is an input")
	assert.ErrorContains(t, atomicfile.Dir(dir, func(string) error { return nil }), "is an input")
	requireOnly(t, dir, "mine", "input")
	assert.NoError(t, atomicfile.WriteBytes(filepath.Join(dir, "other"), nil))
}
