package main

import (
	"errors"
	"os"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/encode"
)

func exportCommand() *cobra.Command {
	v := newInvocation(&cobra.Command{
		Use:     "export G1 G2",
		Short:   "Write DIMACS that is satisfiable exactly when two games differ in a window",
		Example: "  pequiv export corpus:late-a corpus:late-b --window 16",
	}, 2, 2).windowFlags()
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
		return encode.WriteDifference(v.ctx, os.Stdout, a.Game, b.Game, w, encode.Options{MaxMemory: v.options.Engine.MaxMemory})
	})
}
