package verify_test

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/verify"
)

func ExampleDir() {
	report, err := verify.Dir(context.Background(), "testdata/format1/occurs")
	fmt.Println(report.Valid, report.Claim, err)
	// Output: true The automaton 2:6 has its first 101 in row 3, ending at cell 2. <nil>
}

const (
	claimFile   = "claim.json"
	formulaFile = "formula.cnf"
	proofFile   = "proof.lrat"
)

// A certificate maps the names of its files to their contents.
type certificate map[string]string

// frozenDirs lists the certificates of every format as they were released.
// These files must never change.
func frozenDirs(t testing.TB, format, name string) []string {
	t.Helper()
	dirs, err := filepath.Glob(filepath.Join("testdata", "format"+format, name))
	require.NoError(t, err)
	require.NotEmpty(t, dirs)
	return dirs
}

func frozen(t testing.TB, name string) certificate {
	t.Helper()
	dirs := frozenDirs(t, "*", name)
	require.Len(t, dirs, 1)
	files, err := os.ReadDir(dirs[0])
	require.NoError(t, err)
	c := certificate{}
	for _, file := range files {
		data, err := os.ReadFile(filepath.Join(dirs[0], file.Name()))
		require.NoError(t, err)
		c[file.Name()] = string(data)
	}
	return c
}

// frozenNames are those of format 1.
func frozenNames(t testing.TB) (names []string) {
	t.Helper()
	for _, dir := range frozenDirs(t, "1", "*") {
		names = append(names, filepath.Base(dir))
	}
	return names
}

func (c certificate) with(file, contents string) certificate {
	changed := maps.Clone(c)
	changed[file] = contents
	return changed
}

func (c certificate) lines(file string) []string { return slices.Collect(strings.Lines(c[file])) }

func (c certificate) check(ctx context.Context) (verify.Report, error) {
	files := fstest.MapFS{}
	for name, contents := range c {
		files[name] = &fstest.MapFile{Data: []byte(contents)}
	}
	return verify.FS(ctx, files)
}

func (c certificate) requireInvalid(t *testing.T, reason string) {
	t.Helper()
	report, err := c.check(t.Context())
	require.NoError(t, err)
	require.False(t, report.Valid, report.Claim)
	require.Contains(t, report.Reason, reason)
}

func TestFrozenCertificatesOfEveryKindAreValid(t *testing.T) {
	kinds := map[claim.Kind]bool{}
	for _, dir := range frozenDirs(t, "*", "*") {
		report, err := verify.Dir(t.Context(), dir)
		require.NoError(t, err)
		assert.True(t, report.Valid, "%s: %s", dir, report.Reason)
		kinds[claim.Kind(report.Kind)] = true
	}
	assert.Len(t, kinds, len(claim.Kinds))
}

func TestOutsideToolsAgree(t *testing.T) {
	for _, formula := range frozenDirs(t, "*", "*/"+formulaFile) {
		name := filepath.Base(filepath.Dir(formula))
		proof := filepath.Join(filepath.Dir(formula), proofFile)
		t.Run("cadical/"+name, func(t *testing.T) {
			out, _ := exec.Command(testgames.Tool(t, "cadical"), "-q", formula).Output()
			assert.Contains(t, string(out), "s UNSATISFIABLE")
		})
		t.Run("cake_lpr/"+name, func(t *testing.T) {
			if _, err := exec.LookPath("cake_lpr"); err != nil {
				t.Skip("cake_lpr is not on PATH")
			}
			out, _ := exec.Command("cake_lpr", formula, proof).Output()
			assert.Contains(t, string(out), "s VERIFIED UNSAT")
		})
	}
}

func TestClausesAndLiteralsMayComeInAnyOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, name := range frozenNames(t) {
		c := frozen(t, name)
		lines := c.lines(formulaFile)
		shuffled, renamed := slices.Clone(lines), map[string]string{}
		for from, to := range random.Perm(len(lines) - 1) {
			words := strings.Fields(lines[from+1])
			slices.Reverse(words[:len(words)-1])
			shuffled[to+1], renamed[strconv.Itoa(from+1)] = strings.Join(words, " ")+"\n", strconv.Itoa(to+1)
		}
		var proof bytes.Buffer
		for _, line := range c.lines(proofFile) {
			words := strings.Fields(line)
			for i := slices.Index(words, "0"); i < len(words); i++ {
				words[i] = cmp.Or(renamed[words[i]], words[i])
			}
			fmt.Fprintln(&proof, strings.Join(words, " "))
		}
		report, err := c.with(formulaFile, strings.Join(shuffled, "")).with(proofFile, proof.String()).check(t.Context())
		require.NoError(t, err)
		assert.True(t, report.Valid, "%s: %s", name, report.Reason)
	}
}

func TestNoVerdictWithoutAReadableClaim(t *testing.T) {
	_, err := verify.Dir(t.Context(), t.TempDir())
	assert.ErrorContains(t, err, "not a certificate")
	_, err = frozen(t, "agree").with(claimFile, `{"format": 3}`).check(t.Context())
	assert.ErrorContains(t, err, "upgrade")
	_, err = frozen(t, "agree").with(claimFile, `{"format": 4, "kind": "agree"}`).check(t.Context())
	assert.ErrorContains(t, err, "upgrade")
}

func TestTrustedCodeStandsAlone(t *testing.T) {
	out, err := exec.Command("go", "list", "-deps", "-f", "{{if not .Standard}}{{.ImportPath}}{{end}}").Output()
	require.NoError(t, err)
	assert.ElementsMatch(t, []string{"encode/cnf", "internal/trusted/certificate", "internal/trusted/claim", "internal/trusted/lrat", "verify"},
		strings.Fields(strings.ReplaceAll(string(out), "github.com/pequiv/pequiv/", "")))
}

// fuzz replaces one file of a certificate. Nothing may panic, and memory must
// follow the size of the files, not the numbers in them.
func fuzz(f *testing.F, file string, seeds ...string) {
	f.Helper()
	var bases []certificate
	for i, name := range frozenNames(f) {
		bases = append(bases, frozen(f, name))
		f.Add(uint8(i), bases[i][file])
		for _, seed := range seeds {
			old, huge, _ := strings.Cut(seed, "→")
			f.Add(uint8(i), strings.Replace(bases[i][file], old, huge, 1))
		}
	}
	f.Fuzz(func(t *testing.T, base uint8, contents string) {
		c := bases[int(base)%len(bases)].with(file, contents)
		require.Less(t, c.allocated(t), 32<<20+4000*len(contents))
	})
}

// allocated is the bytes that checking takes, freed or not.
func (c certificate) allocated(t *testing.T) int {
	t.Helper()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, _ = c.check(t.Context())
	runtime.ReadMemStats(&after)
	return int(after.TotalAlloc - before.TotalAlloc)
}

func TestManyHeapsDoNotMultiplyTheMemory(t *testing.T) {
	others := func(entry string) string { return strings.Repeat(","+entry, 1023) }
	padded := "p cnf 50000 1\n1 0\nc " + strings.Repeat("x", 50000) + "\n"
	deep := `{"weights": [1000000` + others("1") + `], "moves": [[[-1,999999` + others("0")[2:] + `],[0,-1` + others("0")[2:] + `]]]}`
	for _, text := range []string{
		`"kind": "no-game", "claim": {"family": {"heaps": 1024, "range": 1, "moves": 1}}`,
		`"kind": "agree", "claim": {"games": [` + deep + `,` + deep + `], "window": {"below": [2], "rest": 0}}`,
	} {
		c := certificate{claimFile: `{"format": 1, ` + text + `}`, formulaFile: strings.Replace(padded, "1 0\n", strings.Repeat("1 0\n", 20), 1)}
		c.requireInvalid(t, "the claim's formula has more")
		assert.Less(t, c.allocated(t), 80<<20)
	}
}

func FuzzClaim(f *testing.F) {
	fuzz(f, claimFile, `"below": [→"below": [99999999`, `"steps": →"steps": 9999999`, `"inputs": →"inputs": 9999999`,
		`"range": →"range": 9999999`, `"moduli": [→"moduli": [9999999`, `"period": →"period": 99999999`, `"time": →"time": 9999999`)
}

func FuzzFormula(f *testing.F) {
	fuzz(f, formulaFile, "p cnf →p cnf 999999", "\n1 0→\n2000000000 0")
}

func FuzzProof(f *testing.F) { fuzz(f, proofFile, " →999999999999 ", " 0 → 2000000000 0 ") }

func FuzzClaimAboutACore(f *testing.F) {
	for _, dir := range frozenDirs(f, "2", "*") {
		f.Add(frozen(f, filepath.Base(dir))[claimFile])
	}
	f.Fuzz(func(t *testing.T, contents string) {
		files := fstest.MapFS{claimFile: &fstest.MapFile{Data: []byte(contents)}}
		report, err := verify.Options{MaxMemory: 1 << 20}.FS(t.Context(), files)
		require.True(t, err != nil || report.Valid != (report.Reason != ""))
	})
}
