package testgames

import (
	"os"
	"os/exec"
	"slices"
	"testing"
)

// Tool returns the path of a program. Without it a test is skipped, except in CI
// if that installs it.
func Tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil && os.Getenv("CI") != "" && slices.Contains([]string{"cadical", "chromium", "coqc", "pdflatex", "pdftotext", "python3"}, name) {
		t.Fatal(name, "is not installed")
	}
	if err != nil {
		t.Skip(name, "is not installed")
	}
	return path
}
