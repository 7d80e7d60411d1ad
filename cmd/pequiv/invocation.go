package main

import (
	"context"
	"fmt"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/progress"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/certdir"
	"github.com/pequiv/pequiv/internal/rules"
	"github.com/pequiv/pequiv/search"
	"github.com/pequiv/pequiv/search/solver"
)

// An invocation is one run of a command: the flags that commands share, and
// what is set up from them.
type invocation struct {
	cmd *cobra.Command

	json       bool
	timeout    duration
	solver     commandLine
	cert       string
	window     string
	at         string
	rest       int
	options    search.Options
	convention game.Convention
	// refused are the features of a game that the command has no use for.
	refused rules.Feature
	why     refusal
	subject atomic.Pointer[subject]
	// named says that the words name the games already, or are data.
	named bool
	// smaller is advice on a question that takes less memory, if the command has any.
	smaller string
	// row is set if this is one row of a table.
	row *row

	// ctx ends with the time-out. The context for writing files does so only
	// if the user set one, since a default should not cut off a result.
	ctx, writeCtx context.Context
	bar           *progress.Bar
	backstop      backstop
	// wordsAside sends the words to standard error, where standard output has data.
	wordsAside bool
	stdinUsed  bool
	text       strings.Builder
}

// newInvocation completes cmd, which takes from least to most arguments.
func newInvocation(cmd *cobra.Command, least, most int) *invocation {
	v := &invocation{cmd: cmd}
	cmd.Args = func(_ *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			err := fmt.Errorf("wrong number of arguments (%d); put each game in quotes, and write `%s`", len(args), cmd.UseLine())
			if most == 0 {
				return explainEnding(cmd, strings.Join(args, " "), err)
			}
			return err
		}
		return nil
	}
	cmd.ValidArgsFunction = completeGame
	cmd.Flags().SortFlags = false
	return v
}

// runs adds the flags that every command has, and sets what the command does.
func (v *invocation) runs(action func(args []string) error) *cobra.Command {
	flags := v.cmd.Flags()
	flags.BoolVar(&v.json, "json", false, "print the result as JSON")
	flags.Var(&v.timeout, "timeout", "give up after this long, as in 30, 90s or 2h; 0 for never")
	v.cmd.RunE = func(cmd *cobra.Command, args []string) error {
		v.ctx, v.writeCtx = cmd.Context(), cmd.Context()
		if v.timeout > 0 {
			var cancel func()
			v.ctx, cancel = context.WithTimeout(v.ctx, time.Duration(v.timeout))
			defer cancel()
		}
		if flags.Changed("timeout") {
			v.writeCtx = v.ctx
		}
		v.holdToMemory()
		v.bar = progress.Start(os.Stderr, strings.TrimPrefix(cmd.CommandPath(), cmd.Root().Name()+" "))
		defer v.bar.Stop()
		v.options.Engine.Progress = v.bar.Report
		v.ifStuck(v.ctx, unknown)
		defer v.backstop.release()
		if flags.Changed("cert") {
			if err := certdir.CheckTarget(v.cert); err != nil {
				return err
			}
		}
		stopSolver, err := v.startSolver()
		if err != nil {
			return err
		}
		defer stopSolver()
		return v.advise(v.unknownIfStopped(action(args)))
	}
	return v.cmd
}

func (v *invocation) startSolver() (release func(), err error) {
	if line := v.solver.words; len(line) > 0 && v.solver.text != "gophersat" {
		outside, err := solver.Command(line[0], line[1:]...)
		v.options.Solver = awaited{outside, &v.backstop}
		return func() {}, err
	}
	self, err := os.Executable()
	if err != nil {
		return func() {}, nil // gophersat then runs in this process
	}
	pool := solver.NewPool(self, workerCommand)
	v.options.Solver = pool
	return pool.Close, nil
}
