package testgames

import (
	"os"
	"os/exec"
	"testing"
)

// Cadical returns the path of the outside solver. Without it a test is
// skipped, except in CI, which installs it.
func Cadical(t testing.TB) string {
	t.Helper()
	path, err := exec.LookPath("cadical")
	if err != nil && os.Getenv("CI") != "" {
		t.Fatal("cadical is not installed")
	}
	if err != nil {
		t.Skip("cadical is not installed")
	}
	return path
}
