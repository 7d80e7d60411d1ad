package pequiv_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var (
	link      = regexp.MustCompile(`\]\(([^):\s]+)\)|src="([^":]+)"`)
	codeSpan  = regexp.MustCompile("(?s)```.*?```|`[^`\n]*`")
	heading   = regexp.MustCompile(`(?m)^#+ (.*)$`)
	notInName = regexp.MustCompile(`[^\pL\d -]`)
	mention   = regexp.MustCompile(`docs/[\w/]+\.md`)
)

// anchors are those that a page's headings get.
func anchors(t *testing.T, page string) (names []string) {
	t.Helper()
	text, err := os.ReadFile(page)
	require.NoError(t, err)
	for _, found := range heading.FindAllStringSubmatch(string(text), -1) {
		names = append(names, strings.ReplaceAll(notInName.ReplaceAllString(strings.ToLower(found[1]), ""), " ", "-"))
	}
	return names
}

func assertLinks(t *testing.T, page, text string) (links int) {
	t.Helper()
	for _, found := range link.FindAllStringSubmatch(codeSpan.ReplaceAllString(text, ""), -1) {
		name, anchor, _ := strings.Cut(found[1]+found[2], "#")
		target := page
		if name != "" {
			target = filepath.Join(filepath.Dir(page), name)
		}
		if assert.FileExists(t, target, page) && anchor != "" {
			assert.Contains(t, anchors(t, target), anchor, "%s links to %s", page, target)
		}
		links++
	}
	return links
}

func TestLinksAndMentionsOfTheDocsLeadSomewhere(t *testing.T) {
	links := 0
	require.NoError(t, filepath.WalkDir(".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && (entry.Name() == "node_modules" || path != "." && entry.Name()[0] == '.') {
			return filepath.SkipDir
		}
		extension := filepath.Ext(path)
		if err != nil || extension != ".md" && extension != ".go" && extension != ".v" {
			return err
		}
		text, err := os.ReadFile(path)
		for _, page := range mention.FindAllString(string(text), -1) {
			assert.FileExists(t, page, path)
		}
		if extension == ".md" {
			links += assertLinks(t, path, string(text))
		}
		return err
	}))
	assert.Greater(t, links, 100)
}
