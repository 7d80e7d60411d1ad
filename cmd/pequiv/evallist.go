package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/listing"
	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/atomicfile"
	"github.com/pequiv/pequiv/internal/unfinished"
)

// A listRequest is the flags of eval --list.
type listRequest struct {
	wanted       bool
	format, file string
	offset       int
}

func (v *invocation) listFlags() *listRequest {
	r := &listRequest{}
	flags := v.cmd.Flags()
	flags.BoolVar(&r.wanted, "list", false, "list the P-positions, smallest first, or with --grundy the values")
	flags.StringVar(&r.format, "format", "", "write the list or table as `FORMAT`: text, csv, json, or for a list on one heap bfile, for the OEIS")
	flags.StringVar(&r.file, "out", "-", "write the list or table to `FILE`, in the format of its extension")
	flags.IntVar(&r.offset, "offset", 0, "start a b-file at index `N`, as its OEIS entry does (default 1, or 0 with --grundy)")
	_ = v.cmd.RegisterFlagCompletionFunc("format", // fails only for a flag that does not exist
		cobra.FixedCompletions([]string{"text", "csv", "json", "bfile"}, cobra.ShellCompDirectiveNoFileComp))
	return r
}

func (r *listRequest) toFile() bool { return r.file != "-" }

// check refuses flags that would otherwise be ignored.
func (r *listRequest) check(v *invocation) error {
	flags := v.cmd.Flags()
	switch {
	case r.wanted && flags.Changed("at"):
		return errors.New("--list is for a window; give --window in place of --at")
	case !r.wanted && v.row == nil && (flags.Changed("format") || flags.Changed("out")):
		return errors.New("--format and -o are for a list or a table; add --list or --for")
	case !r.wanted && flags.Changed("offset"):
		return errors.New("--offset is for a b-file; add --list --format bfile")
	case r.file == "":
		return errors.New("-o needs the name of a file")
	}
	return nil
}

// chooseFormat lets --json choose only for standard output. With a file it is for the summary.
func (r *listRequest) chooseFormat(asJSON bool) (listing.Format, error) {
	switch {
	case r.format != "":
		format, err := listing.Named(r.format)
		if err == nil && asJSON && !r.toFile() && format != listing.JSON {
			err = fmt.Errorf("--json and --format %s both want standard output; leave one out, or add -o FILE", format)
		}
		return format, err
	case r.toFile():
		return listing.OfFile(r.file)
	case asJSON:
		return listing.JSON, nil
	}
	return listing.Text, nil
}

func (v *invocation) evalList(g *game.Game, w game.Window, r *listRequest) error {
	format, err := r.chooseFormat(v.json)
	if err != nil {
		return err
	}
	list := listing.List{Game: g, Window: w, Format: format, Offset: listing.UsualOffset(g)}
	if v.cmd.Flags().Changed("offset") {
		if format != listing.BFile {
			return errors.New("--offset is for a b-file; add --format bfile, or leave it out")
		}
		list.Offset = r.offset
	}
	if r.toFile() {
		return v.saveList(list, r.file)
	}
	return v.printList(list)
}

func (v *invocation) saveList(list listing.List, file string) error {
	var summary listing.Summary
	err := atomicfile.Write(file, func(out io.Writer) (err error) {
		summary, err = list.Write(v.ctx, out, v.options.Engine)
		return err
	})
	if err != nil {
		return err
	}
	what := words.Plural(summary.PPositions, "P-position") + " in"
	if v.convention.Grundy {
		what = "the Grundy values of"
	}
	v.say("Wrote %s window %v to %s.", what, list.Window, file)
	if list.Format == listing.BFile && !v.cmd.Flags().Changed("offset") {
		v.say("Its first index is %d. If the OEIS entry has another offset, give that as --offset.", list.Offset)
	}
	return finish(v, struct {
		listing.Summary
		File string `json:"file"`
	}{summary, file}, exitYes)
}

// printList ends a list that is cut short with a line that fits no format, as a
// pipe hides the exit code.
func (v *invocation) printList(list listing.List) error {
	cutShort := cutShortOf("the list")
	v.ifStuck(v.ctx, cutShort)
	err := v.stream(func(out io.Writer) error {
		summary, err := list.Write(v.ctx, out, v.options.Engine)
		if err != nil && unfinished.Reason(err) == "" && summary.Begun() {
			_, _ = io.WriteString(out, "error: the list is cut short\n") // the first error is the one to report
		}
		return err
	})
	if reason := unfinished.Reason(err); reason != "" {
		return v.print(cutShort(reason), exitUnknown)
	}
	return err
}
