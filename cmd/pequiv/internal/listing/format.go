package listing

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// A Format is a way to write a list.
type Format string

// The formats.
const (
	Text  Format = "text"
	CSV   Format = "csv"
	JSON  Format = "json"
	BFile Format = "bfile" // the OEIS's: an index and a term on each line
)

// Formats lists them all.
var Formats = []Format{Text, CSV, JSON, BFile}

var (
	extensions = map[string]Format{".txt": Text, ".csv": CSV, ".json": JSON, ".bfile": BFile, ".b": BFile}
	oeisName   = regexp.MustCompile(`^b\d{6}\.txt$`)
)

// Named returns the format with a name.
func Named(name string) (Format, error) {
	format := Format(strings.ReplaceAll(strings.ToLower(name), "b-file", "bfile"))
	if !slices.Contains(Formats, format) {
		return "", fmt.Errorf("a list has no format %q; use text, csv, json or bfile", name)
	}
	return format, nil
}

// OfFile returns the format that a file's name asks for.
func OfFile(path string) (Format, error) {
	name := strings.ToLower(filepath.Base(path))
	if oeisName.MatchString(name) {
		return BFile, nil
	}
	format, known := extensions[filepath.Ext(name)]
	if !known {
		return "", fmt.Errorf("the name %s shows no format; end it in .txt, .csv, .json or .bfile, or give --format", path)
	}
	return format, nil
}
