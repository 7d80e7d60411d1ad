package main

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/internal/unfinished"
	"github.com/pequiv/pequiv/search"
)

// unknownIfStopped reports a command that had nothing to say when it was stopped.
func (v *invocation) unknownIfStopped(err error) error {
	reason := unfinished.Reason(err)
	if reason == "" {
		return err
	}
	return v.print(unknown(reason), exitUnknown)
}

// advise adds the flag that would help to an error of the library.
func (v *invocation) advise(err error) error {
	smaller := v.smaller
	if v.cmd.Flags().Changed("window") {
		smaller = "ask about a smaller window"
	}
	if fix := words.Advice(err, smaller); fix != "" {
		return fmt.Errorf("%w%s", err, fix)
	}
	return err
}

func (v *invocation) sayLines(lines ...string) { v.say("%s", strings.Join(lines, "\n")) }

// say adds a line to the result in words.
func (v *invocation) say(format string, args ...any) {
	fmt.Fprintf(&v.text, format+"\n", args...)
}

// An answer is a result in both its forms.
type answer struct {
	words string
	json  any
	// warning goes to standard error.
	warning string
	// data says that the words get no line for the games: programs read them, or they name the games already.
	data bool
}

func unknown(reason string) answer {
	return answer{words: "unknown: " + reason + "\n", json: search.Conclusion{Verdict: search.Unknown, Reason: reason}}
}

// cutShortOf is the answer after data on standard output that was not finished.
func cutShortOf(data string) func(reason string) answer {
	return func(reason string) answer {
		a := unknown(reason)
		a.warning = reason + " before " + data + " was written in full"
		a.data = true
		return a
	}
}

func (v *invocation) writeAnswer(a answer) error {
	if a.warning != "" {
		defer fmt.Fprintln(os.Stderr, "pequiv:", a.warning)
	}
	if !v.json {
		out := os.Stdout
		if v.wordsAside {
			out = os.Stderr
		}
		if !a.data {
			a.words += v.about().words()
		}
		_, err := out.WriteString(a.words)
		return err
	}
	object, err := plainJSON(a.json)
	if err == nil {
		_, err = os.Stdout.Write(append(v.about().into(object), '\n'))
	}
	return err
}

// plainJSON leaves the signs of a game's conditions as they are.
func plainJSON(value any) ([]byte, error) {
	var text bytes.Buffer
	out := json.NewEncoder(&text)
	out.SetEscapeHTML(false)
	err := out.Encode(value)
	return bytes.TrimSpace(text.Bytes()), err
}

// ifStuck sets what the backstop prints if the work from here on outlasts ctx.
func (v *invocation) ifStuck(ctx context.Context, instead func(reason string) answer) {
	if v.row != nil { // the table has the watch
		return
	}
	v.backstop.watch(ctx, func(reason string) {
		v.bar.Stop()
		_ = v.writeAnswer(instead(reason)) // the exit code says it too
	})
}

// print writes a command's one answer. Only a full pipe can hold it up.
func (v *invocation) print(a answer, code exitCode) error {
	if v.row != nil {
		v.row.answer = a
		return code
	}
	v.backstop.watch(v.writeCtx, func(reason string) {
		fmt.Fprintf(os.Stderr, "pequiv: %s before the result was printed in full\n", reason)
	})
	v.bar.Stop()
	if err := v.writeAnswer(a); err != nil {
		return err
	}
	return code
}

// leaveTerminal keeps the bar out of data that is printed as it comes.
func (v *invocation) leaveTerminal() {
	if term.IsTerminal(int(os.Stdout.Fd())) {
		v.bar.Stop()
	}
}

// stream lets write print data as it comes, ahead of the answer.
func (v *invocation) stream(write func(io.Writer) error) error {
	v.leaveTerminal()
	out := bufio.NewWriterSize(os.Stdout, 1<<16)
	err := write(out)
	return cmp.Or(err, out.Flush())
}

// finish prints the result, in words or as JSON.
func finish[T any](v *invocation, result T, code exitCode) error {
	return v.print(answer{words: v.text.String(), json: result, data: v.named}, code)
}

var exitCodes = map[search.Verdict]exitCode{
	search.Differ: exitNo, search.Occurs: exitNo, search.None: exitNo, search.Unknown: exitUnknown,
}

// conclude writes the certificate if one was asked for, does any other chores,
// and prints the result. A chore that fails does not hide the verdict.
func conclude[T any](v *invocation, result T, c search.Conclusion, chores ...func() error) error {
	if v.row != nil {
		v.row.cause = unfinished.CauseOf(c)
	}
	if c.Verdict == search.Unknown {
		return finish(v, result, exitUnknown)
	}
	unwritten := func(said, reason string) answer {
		return answer{words: said, json: result, warning: reason + " before the files were written"}
	}
	verdict := v.text.String()
	v.ifStuck(v.writeCtx, func(reason string) answer { return unwritten(verdict, reason) })
	failure := v.writeCertificate(c.Certificate)
	for _, chore := range chores {
		v.bar.Phase("")
		failure = errors.Join(failure, chore())
	}
	if reason := unfinished.Reason(failure); reason != "" {
		return v.print(unwritten(v.text.String(), reason), exitUnknown)
	}
	printed := finish(v, result, exitCodes[c.Verdict])
	if failure != nil {
		return fmt.Errorf("the verdict stands, but a file was not written: %w", failure)
	}
	return printed
}

func (v *invocation) writeCertificate(c *search.Certificate) error {
	if c == nil {
		return nil
	}
	return v.writeProof(c.Write)
}

func (v *invocation) writeProof(write func(ctx context.Context, dir string) error) error {
	if v.cert == "" {
		return nil
	}
	v.bar.Phase("writing the certificate")
	if err := write(v.writeCtx, v.cert); err != nil {
		return err
	}
	v.say("Certificate written; check it with `pequiv verify %s`.", v.cert)
	return nil
}
