//go:build unix

package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// hangGuard is far above what any run takes, even on a busy machine.
const hangGuard = time.Minute

// A stoppable command has inputs on which it would run for hours, and inputs
// that need more than a megabyte. Each is its arguments parted by spaces, with
// @ for the folder of writeLargeInputs.
type stoppable struct {
	endless, hungry []string
	// instant is for a command that takes no input and so has neither.
	instant bool
}

// Every command must be here.
var stoppables = map[string]stoppable{
	"find-diff": {
		endless: []string{
			"corpus:unsolved corpus:unsolved --window 30000000",
			"@wythoff @wythoff --window 100 --backend sat",
			"corpus:late-a corpus:late-b --backend sat --solver @sleeper",
			"corpus:late-a corpus:late-b --backend sat --solver @sleeper --window n --for n=60..69",
		},
		hungry: []string{"corpus:unsolved corpus:unsolved --window 30000000", "corpus:late-a corpus:late-b --backend sat"},
	},
	"prove": {
		endless: []string{"@wythoff @wythoff-more", "@nim @nim-more", "corpus:subtract-a-square corpus:subtract-a-square"},
		hungry:  []string{"@nim @nim-more"},
	},
	"solve": {
		endless: []string{"corpus:unsolved --max-memory 20GiB", "{(-7,-1,0),(-1,-5,-2),(0,-2,-7),(-4,0,-1),(-3,-6,-1),(-1,-1,-5)}", "@long-period"},
		hungry:  []string{"{-1,-2000000000}"},
	},
	"verify": {endless: []string{"@silent"}, hungry: []string{"@certificate"}},
	"eval": {
		endless: []string{"corpus:unsolved --window 30000000", "corpus:unsolved --at 100000000,100000000", "@wythoff --window 300000", "@silent/proof.lrat",
			"corpus:unsolved --window 1000000 --list -o p.csv"},
		hungry: []string{"corpus:unsolved --window 30000000", "corpus:unsolved --window 30000 --grundy --list"},
	},
	"sum": {
		endless: []string{"corpus:unsolved --at 100000000,100000000 --at 3,4"},
		hungry:  []string{"corpus:unsolved --at 30000000,30000000", "{-1,-2} --misere --at 200 --at 199 --at 198"},
	},
	"plot": {
		endless: []string{"corpus:unsolved --window 30000000 -o p.png", "corpus:chaotic --window 4000 -o p.csv", "{-1,-n} --for n=1..9 --window 1e13 -o p.png"},
		hungry:  []string{"corpus:unsolved --window 100000 --pixels 100000 -o p.png", "corpus:chaotic --window 1000 -o p.txt"},
	},
	"period": {
		endless: []string{"@long-period", "{-1,-n,-100000,-400000,-1200001,-1600001} --for n=2..9", "{-1,-n} --for n=1..2000000 -o p.csv"},
		hungry:  []string{"{-1,-2000000000}", "{-1,-n} --for n=1..100000"},
	},
	"moves": {
		endless: []string{"@wythoff", "corpus:two-sectors --range 300 --any-weights"},
		hungry:  []string{"@nim --range 0"},
	},
	"find-pattern": {
		endless: []string{"corpus:chaotic #####/#####/##### --window 60000"},
		hungry:  []string{"corpus:chaotic #####/#####/##### --window 60000"},
	},
	"ca": {
		endless: []string{"3:90 --steps 100000000", "@long-rule --steps 10000", "@long-rule --steps 10000 --backend sat", "@long-rule --prove"},
		hungry:  []string{"3:90 --steps 100000000", "3:90 --steps 1000 --backend sat", "@long-rule --prove"},
	},
	"reduce": {
		endless: []string{"2:6 --check --steps 3000", "@wide-rule --check"},
		hungry:  []string{"2:6 --check --steps 3000", "@long-rule"},
	},
	"synth game": {
		endless: []string{"--like corpus:chaotic --window 12 --solver @sleeper", "--like corpus:chaotic --window 40 --range 8"},
		hungry:  []string{"--like corpus:chaotic --window 1000", "--picture corpus:chaotic"},
	},
	"synth pair": {endless: []string{"--range 4 --moves 6 --agree 30 --differ 31"}, hungry: []string{"--range 100 --agree 8 --differ 16"}},
	"synth rule": {endless: []string{"--inputs 6 --after 40 --steps 41"}, hungry: []string{"--inputs 16 --steps 100"}},
	"census":     {endless: []string{"--range 5 --moves 5 --out c"}, hungry: []string{"--range 4 --moves 5 --out c"}},
	"export": {
		endless: []string{"@wythoff @wythoff-more --window 1000"},
		hungry:  []string{"corpus:late-a corpus:late-b --window 1000"},
	},
	"explore":     {instant: true}, // stopping is its only end, so it has tests of its own
	"corpus list": {instant: true},
	"corpus run":  {endless: []string{"@cases"}, hungry: []string{"@cases"}},
}

func writeLargeInputs(t *testing.T) (dir string) {
	t.Helper()
	var wythoff, nim, names, products []string
	for k := 1; len(wythoff) < 10_000; k++ {
		wythoff = append(wythoff, fmt.Sprintf("(-%d,0)", k), fmt.Sprintf("(0,-%d)", k), fmt.Sprintf("(-%d,-%[1]d)", k))
	}
	const heaps, inputs = 1024, 4096
	takes := func(heap, amount int) string {
		return fmt.Sprintf("(%s-%d%s)", strings.Repeat("0,", heap), amount, strings.Repeat(",0", heaps-1-heap))
	}
	for heap := range heaps {
		nim = append(nim, takes(heap, 1))
	}
	for i := range inputs {
		names = append(names, fmt.Sprint("x", i))
	}
	// With no negation, this rule keeps each row as …000111…, and never writes 101.
	for i := range 55_000 {
		products = append(products, fmt.Sprintf("x%d&x%d&x%d", i%inputs, i/inputs, (i*i+7)%(inputs-3)))
	}
	signature := "f(" + strings.Join(names, ",") + ") = "
	dir = t.TempDir()
	for name, text := range map[string]string{
		"wythoff":      strings.Join(wythoff, "\n"),
		"wythoff-more": strings.Join(wythoff, "\n") + "\n(-1000000,-1000000)",
		"nim":          strings.Join(nim, "\n"),
		"nim-more":     strings.Join(append(nim, takes(0, 1_000_000)), "\n"),
		"long-period":  "subtract {100000,400000,1200001,1600001}", // the period of {s,4s,12s+1,16s+1} is cubic in s
		"long-rule":    signature + strings.Join(products, "|"),
		"wide-rule":    signature + "x0 ^ x4095",
		"sleeper":      "#!/bin/sh\nexec sleep 1000\n",
		"cases/a.json": `{"a": "corpus:unsolved", "b": "corpus:unsolved", "window": [30000000, 30000000], "position": null}`,
	} {
		require.NoError(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o700))
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o700))
	}
	for name, window := range map[string]int{"certificate": 200, "silent": 4} {
		out, code := shell(dir, fmt.Sprintf("pequiv find-diff corpus:chaotic corpus:chaotic --backend engine --window %d --cert %s", window, name))
		require.Zero(t, code, out)
	}
	// Nothing ever writes to this pipe.
	pipe := filepath.Join(dir, "silent", "proof.lrat")
	require.NoError(t, os.Remove(pipe))
	require.NoError(t, syscall.Mkfifo(pipe, 0o600))
	return dir
}

type outcome struct {
	code           int // -1 if a signal killed the program
	stdout, stderr string
}

// runUntilStopped interrupts the program after a while, unless that is 0. It
// demands that no temporary file outlives the run.
func runUntilStopped(t *testing.T, interruptAfter time.Duration, program string, args ...string) outcome {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), hangGuard)
	defer cancel()
	var stdout, stderr bytes.Buffer
	process := exec.CommandContext(ctx, program, args...)
	process.Dir = t.TempDir()
	process.Env = append(os.Environ(), "TMPDIR="+process.Dir)
	process.Stdout, process.Stderr = &stdout, &stderr
	require.NoError(t, process.Start())
	if interruptAfter > 0 {
		defer time.AfterFunc(interruptAfter, func() { _ = process.Process.Signal(os.Interrupt) }).Stop()
	}
	_ = process.Wait() // the exit code says more
	require.NoError(t, ctx.Err(), "it hangs")
	require.NoError(t, fs.WalkDir(os.DirFS(process.Dir), ".", func(name string, _ fs.DirEntry, err error) error {
		assert.NotContains(t, name, "pequiv-")
		return err
	}))
	return outcome{process.ProcessState.ExitCode(), stdout.String(), stderr.String()}
}

func leaves(cmd *cobra.Command) (found []*cobra.Command) {
	if !cmd.HasSubCommands() {
		return []*cobra.Command{cmd}
	}
	for _, sub := range cmd.Commands() {
		found = append(found, leaves(sub)...)
	}
	return found
}

func TestEveryCommandStopsWhenTold(t *testing.T) {
	inputs := writeLargeInputs(t)
	for _, cmd := range leaves(rootCommand()) {
		name := strings.TrimPrefix(cmd.CommandPath(), "pequiv ")
		entry := stoppables[name]
		assert.True(t, entry.instant || len(entry.endless) > 0 && len(entry.hungry) > 0, "add %s to stoppables", name)
		arguments := func(input string, more ...string) []string {
			words := strings.Fields(name + " " + input)
			for i, word := range words {
				if file, named := strings.CutPrefix(word, "@"); named {
					words[i] = filepath.Join(inputs, file)
				}
			}
			return slices.Concat(words, more)
		}
		for _, input := range entry.endless {
			t.Run(name+" "+input+" timed out", func(t *testing.T) {
				t.Parallel()
				args := arguments(input, "--timeout", "0.3")
				if name == "export" { // which has no JSON
					end := runUntilStopped(t, 0, "pequiv", args...)
					assert.Equal(t, int(exitUnknown), end.code, end.stderr)
					return
				}
				end := runUntilStopped(t, 0, "pequiv", append(args, "--json")...)
				assert.Equal(t, int(exitUnknown), end.code, end.stderr)
				assert.True(t, json.Valid([]byte(end.stdout)), "%.500s", end.stdout)
			})
			t.Run(name+" "+input+" interrupted", func(t *testing.T) {
				t.Parallel()
				// A signal that comes before the program can catch it shows nothing, so try a later one.
				end := outcome{code: -1}
				for wait := 500 * time.Millisecond; end.code == -1 && wait < hangGuard/4; wait *= 2 {
					end = runUntilStopped(t, wait, "pequiv", arguments(input, "--timeout", "0")...)
				}
				assert.Equal(t, int(exitUnknown), end.code, end.stderr)
			})
		}
		for _, input := range entry.hungry {
			t.Run(name+" "+input+" refused", func(t *testing.T) {
				t.Parallel()
				end := runUntilStopped(t, 0, "pequiv", arguments(input, "--max-memory", "1MB", "--timeout", "20")...)
				assert.Equal(t, int(exitFailure), end.code, "%.500s", end.stdout)
				assert.Contains(t, end.stderr, "raise --max-memory")
			})
		}
	}
}
