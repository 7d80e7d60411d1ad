package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/progress"
	"github.com/pequiv/pequiv/encode"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/unfinished"
)

func exportCommand() *cobra.Command {
	v := newInvocation(&cobra.Command{
		Use:     "export G1 G2",
		Short:   "Write DIMACS that is satisfiable exactly when two games differ in a window",
		Example: "  pequiv export corpus:late-a corpus:late-b --window 16",
	}, 2, 2).windowFlags().conventionFlags()
	return v.memoryFlag().runs(func(args []string) error {
		if v.json {
			return errors.New("export writes DIMACS only; leave out --json")
		}
		a, b, err := v.readPair(args)
		if err != nil {
			return err
		}
		w, err := v.readWindow(a.Heaps())
		if err != nil {
			return err
		}
		if a.Infinite() || b.Infinite() {
			fmt.Fprintln(os.Stderr, "pequiv: the formula has the moves of a family that play from the window can use")
		}
		return v.export(a.Game, b.Game, w)
	})
}

func (v *invocation) export(a, b *game.Game, w game.Window) error {
	if term.IsTerminal(int(os.Stdout.Fd())) {
		v.bar.Stop() // it would mix with the clauses
	}
	// The word on standard output keeps a solver from taking part of a formula for the whole.
	cutShort := cutShortOf("the formula")
	v.ifStuck(v.ctx, cutShort)
	v.bar.Phase("counting clauses")
	out := &dimacsMeter{out: os.Stdout, bar: v.bar}
	err := encode.WriteDifference(v.ctx, out, a, b, w, encode.Options{MaxMemory: v.options.Engine.MaxMemory})
	if reason := unfinished.Reason(err); reason != "" {
		return v.print(cutShort(reason), exitUnknown)
	}
	return err
}

// A dimacsMeter passes DIMACS on, and reports its lines as a share of those that its header promises.
type dimacsMeter struct {
	out            io.Writer
	bar            *progress.Bar
	lines, clauses int
}

func (m *dimacsMeter) Write(text []byte) (int, error) {
	if m.lines == 0 {
		var vars int
		_, _ = fmt.Fscanf(bytes.NewReader(text), "p cnf %d %d", &vars, &m.clauses) // else no share is shown
		m.bar.Phase("writing")
	}
	m.lines += bytes.Count(text, []byte("\n"))
	m.bar.Report(float64(m.lines) / float64(m.clauses+1))
	return m.out.Write(text)
}
