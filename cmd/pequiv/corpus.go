package main

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/corpus"
)

func corpusCommand() *cobra.Command {
	return group("corpus", "List the built-in games, or run regression cases", corpusListCommand(), corpusRunCommand())
}

func corpusListCommand() *cobra.Command {
	v := newInvocation(&cobra.Command{Use: "list", Short: "List the games that corpus:NAME stands for", Example: "  pequiv corpus list"}, 0, 0)
	return v.runs(func([]string) error {
		games := append(corpus.Games(), corpus.Families()...)
		for _, entry := range games {
			v.say("%-24s %s", corpusPrefix+entry.Name, entry.Description)
		}
		return finish(v, struct {
			Games []corpus.Entry `json:"games"`
		}{games}, exitYes)
	})
}

func corpusRunCommand() *cobra.Command {
	v := newInvocation(&cobra.Command{
		Use:     "run [DIR]",
		Short:   "Run the built-in cases, or those in the .json files under a folder",
		Example: "  pequiv corpus run my-cases",
	}, 0, 1).backendFlag().refusesConventions(casesSay)
	return v.solverFlags().runs(func(args []string) error {
		folder, name := corpus.Files(), "the corpus"
		if len(args) == 1 {
			if info, err := os.Stat(args[0]); err != nil || !info.IsDir() {
				return fmt.Errorf("%s: no such folder; name the folder that holds the cases", args[0])
			}
			folder, name = os.DirFS(args[0]), args[0]
		}
		results, err := corpus.Run(v.ctx, folder, v.options)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		failed, code := 0, exitYes
		for _, r := range results {
			for note := range strings.Lines(r.Note) {
				fmt.Fprintf(os.Stderr, "pequiv: %s: %s\n", r.Name, strings.TrimSpace(note))
			}
			if r.Failure != "" {
				failed++
				code = exitNo
				v.say("FAIL %s: %s", r.Name, r.Failure)
			}
		}
		v.say("%d passed, %d failed", len(results)-failed, failed)
		return finish(v, struct {
			Passed int             `json:"passed"`
			Failed int             `json:"failed"`
			Cases  []corpus.Result `json:"cases"`
		}{len(results) - failed, failed, results}, code)
	})
}
