package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/listing"
	"github.com/pequiv/pequiv/cmd/pequiv/internal/table"
	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/internal/atomicfile"
	"github.com/pequiv/pequiv/internal/unfinished"
	"github.com/pequiv/pequiv/search"
)

// A tabulation says what a command does with --for.
type tabulation struct {
	// columns are those of text and CSV.
	columns func(v *invocation, q *question) []table.Column
	// single lists the flags that are for one game only.
	single []string
	// fits is for a table of periods.
	fits bool
	// unbounded, if set, answers for values without end.
	unbounded func(v *invocation, q *question) error
	// shortcut, if set, may answer a row before its games are made. If it returns nil, it has not.
	shortcut func(v *invocation) error
}

// tabulates is runs for a command that can also give a row for each choice of some parameters.
func (v *invocation) tabulates(t tabulation, do action) *cobra.Command {
	request := v.forFlags()
	flags := v.cmd.Flags()
	tableOnly := []string{"row-timeout"}
	if flags.Lookup("format") == nil {
		flags.String("format", "", "with --for, write the table as `FORMAT`: text, csv or json")
		flags.String("out", "-", "with --for, write the table to `FILE`, in the format of its extension")
		tableOnly = append(tableOnly, "format", "out")
	}
	return v.runs(func(args []string) error {
		if request.conditions == nil {
			if err := v.refuseFlags("is for a table; add --for, or leave it out", tableOnly...); err != nil {
				return err
			}
			return do(v, args)
		}
		q, err := v.readQuestion(request, args)
		switch {
		case err != nil:
			return err
		case q.Unbounded() && t.unbounded != nil:
			return t.unbounded(v, q)
		case q.Unbounded():
			return v.refuseUnbounded()
		}
		return (&tableRun{invocation: v, tabulation: t, question: q}).run(do, time.Duration(request.rowTimeout))
	})
}

// liftDefaultTimeout leaves the rows to their own limit, unless the user has set one for all.
func (v *invocation) liftDefaultTimeout() {
	v.ctx = v.writeCtx
	v.ifStuck(v.ctx, unknown)
}

// A tableRun is one table, as it is worked out and written.
type tableRun struct {
	*invocation
	tabulation
	*question
	pool    *table.Pool[rowResult]
	format  listing.Format
	counts  [exitUnknown + 1]int // of the rows, by their exit codes
	periods []periodRow
	summary tableSummary
}

// A tableSummary has the keys of a table's JSON, besides its rows.
type tableSummary struct {
	*search.Conclusion                   // of a table that was cut short
	Conjecture         *table.Conjecture `json:"conjecture,omitempty"`
	Parameters         []string          `json:"parameters"`
	Game               string            `json:"game,omitempty"`
	Games              []string          `json:"games,omitempty"`
	File               string            `json:"file,omitempty"`
}

func (t *tableRun) run(do action, rowLimit time.Duration) (err error) {
	file := t.cmd.Flags().Lookup("out").Value.String()
	if t.format, err = t.check(file); err != nil {
		return err
	}
	t.liftDefaultTimeout()
	t.summary.Parameters = t.Names
	if t.summary.Games = t.texts(); len(t.summary.Games) == 1 {
		t.summary.Game, t.summary.Games = t.summary.Games[0], nil
	}
	t.pool = &table.Pool[rowResult]{Options: t.options.Engine, Limit: rowLimit}
	t.pool.Work = func(ctx context.Context, values []int, o engine.Options) (rowResult, bool) {
		return t.runRow(ctx, do, values, o)
	}
	defer t.pool.Wait()
	if file != "-" {
		return t.save(file)
	}
	return t.show()
}

func (t *tableRun) check(file string) (listing.Format, error) {
	if err := t.refuseFlags("is for one game, not a table; leave it out, or leave out --for", t.single...); err != nil {
		return "", err
	}
	if entries, _ := os.ReadDir(t.cert); len(entries) > 0 {
		return "", fmt.Errorf("%s is not empty, and a table writes a certificate for each row in it; name a new folder", t.cert)
	}
	request := listRequest{format: t.cmd.Flags().Lookup("format").Value.String(), file: file}
	format, err := request.chooseFormat(t.json)
	if format == listing.BFile || format == "" {
		return "", errors.New("a table is text, csv or json; give one of these to --format, or end the name of its file in .txt, .csv or .json")
	}
	return format, err
}

// show prints the table. What does not fit CSV goes to standard error.
func (t *tableRun) show() error {
	t.backstop.watch(t.ctx, func(reason string) { fmt.Fprintln(os.Stderr, "pequiv:", cutShortOf("the table")(reason).warning) })
	t.leaveTerminal()
	err := t.write(os.Stdout)
	t.bar.Stop()
	if err != nil && t.summary.Conclusion == nil {
		return err
	}
	if t.format == listing.CSV {
		fmt.Fprint(os.Stderr, t.text.String())
	}
	return t.code()
}

// save writes no file unless the table is whole.
func (t *tableRun) save(file string) error {
	if err := atomicfile.Write(file, t.write); err != nil {
		return err
	}
	t.summary.File = file
	wrote := fmt.Sprintf("Wrote %s to %s.\n", words.Plural(len(t.Rows), "row"), file)
	return t.print(answer{words: wrote + t.text.String(), json: t.summary}, t.code())
}

func (t *tableRun) write(out io.Writer) error {
	w := table.NewWriter(out, t.format, t.Choices.Choices, t.columns(t.invocation, t.question))
	t.pool.Idle = w.Flush
	err := t.writeRows(w)
	if err == nil && t.fits {
		err = t.fit()
	}
	reason := unfinished.Reason(err)
	if err != nil && reason == "" {
		return err
	}
	t.sayCounts()
	if reason != "" {
		t.summary.Conclusion = &search.Conclusion{Verdict: search.Unknown, Reason: reason}
		t.say("unknown: %s after %d of %s", reason, t.rowsDone(), words.Plural(len(t.Rows), "row"))
	}
	t.text.WriteString(gameLines(t.texts()))
	if t.hasFormula() {
		t.text.WriteString(formulaLine(t.formulaText()))
	}
	object, _ := plainJSON(t.summary) // which always encodes
	return cmp.Or(w.Close(object, t.text.String()), err)
}

// writeRows takes the same failure on the first two games for a fault of the command line, which no row would escape.
func (t *tableRun) writeRows(w *table.Writer) error {
	var first *rowResult
	return t.pool.Each(t.ctx, t.Rows, func(values []int, r rowResult) error {
		switch {
		case r.refused && t.rowsDone() == 0 && first == nil && len(t.Rows) > 1:
			first = &r
			return nil
		case r.refused && t.rowsDone() == 0 && (first == nil || first.Note == r.Note):
			return errors.New(strings.TrimPrefix(r.Note, "error: "))
		case first != nil && t.rowsDone() == 0:
			t.add(w, t.Rows[0], *first)
		}
		t.add(w, values, r)
		return nil
	})
}

func (t *tableRun) add(w *table.Writer, values []int, r rowResult) {
	w.Write(values, r.Row)
	t.counts[r.code]++
	if cycle, known := r.cycle(); known && t.fits {
		t.periods = append(t.periods, periodRow{values, cycle})
	}
}

func (t *tableRun) rowsDone() (rows int) {
	for _, count := range t.counts {
		rows += count
	}
	return rows
}

func (t *tableRun) sayCounts() {
	if n := t.counts[exitNo]; n > 0 {
		t.say("Rows with a difference: %d of %d.", n, t.rowsDone())
	}
	if n := t.counts[exitUnknown]; n > 0 {
		t.say("Unknown rows: %d of %d; where the time ran out, raise --row-timeout.", n, t.rowsDone())
	}
	if n := t.counts[exitFailure]; n > 0 {
		t.say("Rows with an error: %d of %d.", n, t.rowsDone())
	}
	if entries, _ := os.ReadDir(t.cert); len(entries) > 0 {
		t.say("Certificates written to %s, a folder for each row that has one; check each with `pequiv verify`.", t.cert)
	}
}

// code puts a difference before an unknown row, as it settles whether all agree.
func (t *tableRun) code() exitCode {
	if t.summary.Conclusion != nil {
		return exitUnknown
	}
	for _, code := range []exitCode{exitFailure, exitNo, exitUnknown} {
		if t.counts[code] > 0 {
			return code
		}
	}
	return exitYes
}
