package main

import (
	"context"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/explore"
)

func exploreCommand() *cobra.Command {
	v := newInvocation(&cobra.Command{
		Use:   "explore [G] [G2]",
		Short: "Explore a game, or two, in the browser",
		Long: `Open a page on which to drag and zoom through a game, click its positions, edit
its moves, solve it, and compare it with another. The page is served to this
machine alone, until Ctrl-C or --timeout. The first line printed has its address.
Without a game it opens on a gallery of the corpus.`,
		Example: "  pequiv explore corpus:late-a corpus:late-b --no-open --timeout 1",
	}, 0, 2).formulaFlag().conventionFlags()
	port := v.cmd.Flags().Int("port", 0, "listen on port `N` (default any that is free)")
	noOpen := v.cmd.Flags().Bool("no-open", false, "print the address, but open no browser")
	return v.solverFlags().runs(func(args []string) error {
		start, err := v.readStart(args)
		if err != nil {
			return err
		}
		v.bar.Stop()
		server, err := explore.Listen(*port, start, v.options)
		if err != nil {
			return err
		}
		v.subject.Store(nil) // the address is no result, and the page shows the games
		address := answer{words: server.Address() + "\n", json: map[string]string{"address": server.Address()}}
		if err := v.writeAnswer(address); err != nil {
			return err
		}
		fmt.Fprintln(os.Stderr, "Open that address in a browser; Ctrl-C ends pequiv.")
		if !*noOpen {
			go openBrowser(v.ctx, server)
		}
		v.backstop.release() // Serve ends in time by itself, and that is no "unknown"
		return server.Serve(v.ctx)
	})
}

func (v *invocation) readStart(args []string) (explore.Start, error) {
	if len(args) == 0 {
		return explore.Start{Convention: v.convention}, v.refuseFlags("is tested against a game; give one", "formula")
	}
	_, rival, err := v.readWithAnyRival(args)
	return explore.Start{Games: v.games(), Formula: rival.formula, Convention: v.convention}, err
}

func openBrowser(ctx context.Context, server *explore.Server) {
	if err := server.Launch(ctx); err != nil {
		fmt.Fprintf(os.Stderr, "pequiv: no browser could be started (%v); open the address by hand\n", err)
	}
}
