package pequiv_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// eachLibraryFile visits the code outside cmd, without its tests.
func eachLibraryFile(t *testing.T, visit func(dir string, file *ast.File)) {
	t.Helper()
	require.NoError(t, filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		path = filepath.ToSlash(path)
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") || strings.HasPrefix(path, "cmd/") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err == nil {
			visit(filepath.ToSlash(filepath.Dir(path)), file)
		}
		return err
	}))
}

// lastName is T in *T and in p.T.
func lastName(e ast.Expr) (name string) {
	ast.Inspect(e, func(n ast.Node) bool {
		if id, is := n.(*ast.Ident); is {
			name = id.Name
		}
		return true
	})
	return name
}

// declared lists a file's names, with the fields and methods of a type after a dot.
func declared(file *ast.File) (names []string) {
	owner := ""
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl:
			if n.Recv == nil {
				names = append(names, n.Name.Name)
			} else {
				names = append(names, lastName(n.Recv.List[0].Type)+"."+n.Name.Name)
			}
		case *ast.ValueSpec:
			for _, name := range n.Names {
				names = append(names, name.Name)
			}
		case *ast.TypeSpec:
			owner = n.Name.Name
			names = append(names, owner)
			return true
		case *ast.Field:
			if n.Names == nil {
				names = append(names, owner+"."+lastName(n.Type))
			}
			for _, name := range n.Names {
				names = append(names, owner+"."+name.Name)
			}
		default:
			return true
		}
		return false
	})
	return names
}

// An export is a promise for ever, so it must be written into api.txt by hand.
func TestEveryExportedNameIsListed(t *testing.T) {
	var exported []string
	eachLibraryFile(t, func(dir string, file *ast.File) {
		for _, name := range declared(file) {
			private := func(part string) bool { return !ast.IsExported(part) }
			if !strings.Contains(dir, "internal") && !slices.ContainsFunc(strings.Split(name, "."), private) {
				exported = append(exported, dir+"."+name)
			}
		}
	})
	listed, err := os.ReadFile("api.txt")
	require.NoError(t, err)
	slices.Sort(exported)
	assert.Equal(t, strings.Fields(string(listed)), slices.Compact(exported))
}

// The library's callers have no flags. Only the command line that reproduces a fault names any.
func TestTheLibraryNamesNoFlag(t *testing.T) {
	flag, reproducer := regexp.MustCompile(`--[a-z]{3}`), regexp.MustCompile(`^" --|^"(ca|find-diff) `)
	eachLibraryFile(t, func(dir string, file *ast.File) {
		ast.Inspect(file, func(n ast.Node) bool {
			if text, is := n.(*ast.BasicLit); is && !reproducer.MatchString(text.Value) {
				assert.NotRegexp(t, flag, text.Value, dir)
			}
			return true
		})
	})
}
