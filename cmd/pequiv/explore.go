package main

import (
	"fmt"
	"os"

	"github.com/pkg/browser"
	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/explore"
)

func exploreCommand() *cobra.Command {
	v := newInvocation(&cobra.Command{
		Use:   "explore G [G2]",
		Short: "Explore a game, or two, in the browser",
		Long: `Open a page on which to drag and zoom through a game, click its positions, edit
its moves, solve it, and compare it with another. The page is served to this
machine alone, until Ctrl-C or --timeout. The first line printed has its address.
To begin: pequiv explore corpus:chaotic`,
		Example: "  pequiv explore corpus:late-a corpus:late-b --no-open --timeout 1",
	}, 1, 2).formulaFlag().conventionFlags()
	port := v.cmd.Flags().Int("port", 0, "listen on port `N` (default any that is free)")
	noOpen := v.cmd.Flags().Bool("no-open", false, "print the address, but open no browser")
	return v.solverFlags().runs(func(args []string) error {
		_, rival, err := v.readWithAnyRival(args)
		if err != nil {
			return err
		}
		v.bar.Stop()
		server, err := explore.Listen(*port, v.games(), rival.formula, v.options)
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
			go openBrowser(server.Address())
		}
		v.backstop.release() // Serve ends in time by itself, and that is no "unknown"
		return server.Serve(v.ctx)
	})
}

func openBrowser(address string) {
	browser.Stdout, browser.Stderr = nil, nil // what a browser prints is no part of the answer
	if err := browser.OpenURL(address); err != nil {
		fmt.Fprintf(os.Stderr, "pequiv: no browser could be started (%v); open the address by hand\n", err)
	}
}
