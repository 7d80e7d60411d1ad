// Pequiv solves and compares heap games. Run `pequiv help` for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/search/solver"
)

const version = "1.1.0"

// An exitCode follows diff(1). As an error it ends the program without a message.
type exitCode int

const (
	exitYes exitCode = iota
	exitNo
	exitFailure
	exitUnknown
)

func (c exitCode) Error() string { return fmt.Sprint("exit code ", int(c)) }

const workerCommand = "solver-worker"

func main() {
	if len(os.Args) == 2 && os.Args[1] == workerCommand {
		os.Exit(int(report(solver.Serve(os.Stdin, os.Stdout))))
	}
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, release := signal.NotifyContext(context.Background(), signals...)
	// Should stopping ever hang, another Ctrl-C then ends the program at once.
	context.AfterFunc(ctx, func() { time.AfterFunc(2*time.Second, release) })
	root := rootCommand()
	root.SetArgs(shieldGames(root, os.Args[1:]))
	os.Exit(int(report(root.ExecuteContext(ctx))))
}

func report(err error) exitCode {
	code, silent := errors.AsType[exitCode](err)
	if err != nil && !silent {
		fmt.Fprintln(os.Stderr, "pequiv:", err)
		return exitFailure
	}
	return code
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "pequiv",
		Short: "Solve and compare heap games",
		Long: `pequiv solves and compares heap games.

A game is a list of integer vectors. A move adds one of them to the heaps, no
heap may go negative, and a player who cannot move loses. Give a game as a
file, as - for standard input, as corpus:NAME, or as text:

  '{(-1,-3),(-2,1)}'   'subtract {2,3,7}'   'mod 2; 0: (0,-1); 1: (-1,-1)'
  'misere subtract {1,2,3}'   'subtract {k^2 : k>=1}'

Exit codes: 0 solved, agree, proved, valid or done; 1 differ, occurs, invalid or
nothing found; 2 bad input or a failure; 3 unknown.`,
		Example:       "  pequiv solve corpus:two-sectors\n  pequiv find-diff corpus:late-a corpus:late-b --window 256\n  pequiv plot corpus:chaotic --window 100 -o chaotic.png",
		Version:       version,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return explainEnding(cmd, err.Error(), fmt.Errorf("%w; see `%s --help`", err, cmd.CommandPath()))
	})
	cobra.EnableCommandSorting = false
	ask(root, "Who wins?", evalCommand(), sumCommand())
	ask(root, "What does a game look like?", exploreCommand(), plotCommand(), findPatternCommand())
	ask(root, "What is the pattern, for all positions?", solveCommand(), periodCommand())
	ask(root, "Do two games have the same P-positions?", findDiffCommand(), proveCommand(), movesCommand())
	ask(root, "Which games have a property?", synthCommand(), censusCommand())
	ask(root, "What does an automaton write, and which games play it?", caCommand(), reduceCommand())
	ask(root, "Can I check an answer?", verifyCommand(), exportCommand(), corpusCommand())
	settleSpelling(root)
	return root
}

// ask adds commands that --help lists under the question that they answer.
func ask(root *cobra.Command, question string, commands ...*cobra.Command) {
	root.AddGroup(&cobra.Group{ID: question, Title: question})
	for _, c := range commands {
		c.GroupID = question
	}
	root.AddCommand(commands...)
}

// group returns a command that only holds others.
func group(name, short string, commands ...*cobra.Command) *cobra.Command {
	cmd := &cobra.Command{Use: name, Short: short}
	var names, examples []string
	for _, c := range commands {
		names = append(names, c.Name())
		examples = append(examples, c.Example)
	}
	cmd.Example = strings.Join(examples, "\n")
	cmd.RunE = func(*cobra.Command, []string) error {
		return fmt.Errorf("%s needs one of %s after it; see `pequiv %[1]s --help`", name, strings.Join(names, ", "))
	}
	cmd.AddCommand(commands...)
	return cmd
}

var startsLikeMove = regexp.MustCompile(`^- *\d`)

// shieldGames puts a space before a game such as "-1 -3", so that it is not taken for a flag.
func shieldGames(root *cobra.Command, args []string) []string {
	cmd, _, _ := root.Find(args)
	shielded := slices.Clone(args)
	for i, arg := range args {
		if i == 0 || !startsLikeMove.MatchString(arg) {
			continue
		}
		name, isFlag := strings.CutPrefix(args[i-1], "--")
		if flag := cmd.Flags().Lookup(name); !isFlag || flag == nil || flag.NoOptDefVal != "" {
			shielded[i] = " " + arg
		}
	}
	return shielded
}
