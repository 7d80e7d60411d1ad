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
	if err != nil && inCI() && slices.Contains([]string{"cadical", "chromium", "coqc", "pdflatex", "pdftotext", "python3"}, name) {
		t.Fatal(name, "is not installed")
	}
	if err != nil {
		t.Skip(name, "is not installed")
	}
	return path
}

// OnlyInCI skips a slow test elsewhere, to keep `go test ./...` short.
func OnlyInCI(t testing.TB) {
	t.Helper()
	if !inCI() {
		t.Skip("slow; set CI to run it")
	}
}

func inCI() bool { return os.Getenv("CI") != "" }
