package main

// An ending is part of a game's text. Where one is given in any other way, the error says so by name.

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/internal/rules"
)

var (
	endingWord = regexp.MustCompile(`(?i)(?:^|\s|--)(until|sink)(?:\s|=|$)`)
	// unended are the commands that know only games that end where no move fits.
	unended = []string{"census", "synth", "reduce", "ca"}
)

// explainEnding returns a better error than err, if some text that a command could not take speaks of an ending.
func explainEnding(cmd *cobra.Command, text string, err error) error {
	found := endingWord.FindStringSubmatch(text)
	if found == nil || err == nil {
		return err
	}
	feature := rules.Until
	if strings.EqualFold(found[1], "sink") {
		feature = rules.Sink
	}
	if slices.Contains(unended, strings.Fields(commandName(cmd))[0]) {
		return refuse(cmd, feature, usualEnding, "the ending")
	}
	return fmt.Errorf("%w; an ending is part of the game, as in 'sink subtract {2,5}' or 'subtract {2,5} until x < 3'", err)
}
