// Package certdir guards the folders that certificates are written to.
package certdir

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/pequiv/pequiv/internal/trusted/certificate"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// CheckTarget returns an error unless dir is missing, empty, or a certificate
// and nothing more.
func CheckTarget(dir string) error {
	entries, err := os.ReadDir(dir)
	if errors.Is(err, fs.ErrNotExist) || err == nil && len(entries) == 0 {
		return nil
	}
	if !holdsClaim(dir) || slices.ContainsFunc(entries, foreign) {
		return fmt.Errorf("%s exists and is not a certificate, or holds more than one; it is left as it is, so name a new folder", dir)
	}
	return nil
}

func holdsClaim(dir string) bool {
	data, err := os.ReadFile(filepath.Join(dir, certificate.ClaimFile))
	var file claim.File
	return err == nil && json.Unmarshal(data, &file) == nil && file.Format >= 1 && file.Kind != ""
}

func foreign(entry fs.DirEntry) bool {
	own := []string{certificate.ClaimFile, certificate.FormulaFile, certificate.ProofFile}
	return entry.IsDir() || !slices.Contains(own, entry.Name())
}
