package coq

import (
	"strings"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

var (
	Source     = source
	InOrder    = inOrder
	Modules    = modules
	DefineGame = defineGame
)

// Tail returns the end of a claim's file, and the library files that it needs.
func Tail(c claim.Claim) (text string, files []string, err error) {
	t, err := theoremOf(c)
	if err != nil {
		return "", nil, err
	}
	return t.tail(), t.files(), nil
}

// Library names all its files.
func Library() (files []string) {
	entries, _ := theories.ReadDir("theories")
	for _, entry := range entries {
		files = append(files, strings.TrimSuffix(entry.Name(), ".v"))
	}
	return files
}
