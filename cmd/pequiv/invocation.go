package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/progress"
	"github.com/pequiv/pequiv/internal/certdir"
	"github.com/pequiv/pequiv/internal/unfinished"
	"github.com/pequiv/pequiv/search"
	"github.com/pequiv/pequiv/search/solver"
)

// An invocation is one run of a command: the flags that commands share, and
// what is set up from them.
type invocation struct {
	cmd *cobra.Command

	json    bool
	timeout duration
	solver  string
	cert    string
	window  string
	rest    int
	options search.Options

	// ctx ends with the time-out. The context for writing files does so only
	// if the user set one, since a default should not cut off a result.
	ctx, writeCtx context.Context
	bar           *progress.Bar
	stdinUsed     bool
	text          strings.Builder
}

// newInvocation completes cmd, which takes from least to most arguments.
func newInvocation(cmd *cobra.Command, least, most int) *invocation {
	v := &invocation{cmd: cmd}
	cmd.Args = func(_ *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return fmt.Errorf("wrong number of arguments (%d); put each game in quotes, and write `%s`", len(args), cmd.UseLine())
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
		v.bar = progress.Start(os.Stderr, cmd.Name())
		defer v.bar.Stop()
		v.options.Engine.Progress = v.bar.Report
		return v.unknownIfStopped(action(args))
	}
	return v.cmd
}

func (v *invocation) startSolver() (release func(), err error) {
	if words := splitWords(v.solver); len(words) > 0 && v.solver != "gophersat" {
		v.options.Solver, err = solver.Command(words[0], words[1:]...)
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

// unknownIfStopped reports a command that had nothing to say when it was stopped.
func (v *invocation) unknownIfStopped(err error) error {
	reason := unfinished.Reason(err)
	if reason == "" {
		return err
	}
	v.text.Reset()
	v.say("unknown: %s", reason)
	return finish(v, search.Conclusion{Verdict: search.Unknown, Reason: reason}, exitUnknown)
}

// say adds a line to the result in words.
func (v *invocation) say(format string, args ...any) {
	fmt.Fprintf(&v.text, format+"\n", args...)
}

// finish prints the result, in words or as JSON.
func finish[T any](v *invocation, result T, code exitCode) error {
	v.bar.Stop()
	var err error
	if v.json {
		out := json.NewEncoder(os.Stdout)
		out.SetEscapeHTML(false)
		err = out.Encode(result)
	} else {
		_, err = os.Stdout.WriteString(v.text.String())
	}
	if err != nil {
		return err
	}
	return code
}

var exitCodes = map[search.Verdict]exitCode{
	search.Differ: exitNo, search.Occurs: exitNo, search.None: exitNo, search.Unknown: exitUnknown,
}

// conclude writes the certificate if one was asked for, does any other chores,
// and prints the result. A chore that fails does not hide the verdict.
func conclude[T any](v *invocation, result T, c search.Conclusion, chores ...func() error) error {
	var failure error
	if c.Verdict != search.Unknown {
		if v.cert != "" && c.Certificate != nil {
			if failure = c.Certificate.Write(v.writeCtx, v.cert); failure == nil {
				v.say("Certificate written; check it with `pequiv verify %s`.", v.cert)
			}
		}
		for _, chore := range chores {
			failure = errors.Join(failure, chore())
		}
	}
	printed := finish(v, result, exitCodes[c.Verdict])
	switch reason := unfinished.Reason(failure); {
	case reason != "":
		fmt.Fprintf(os.Stderr, "pequiv: %s before the files were written\n", reason)
		return exitUnknown
	case failure != nil:
		return fmt.Errorf("the verdict stands, but a file was not written: %w", failure)
	}
	return printed
}
