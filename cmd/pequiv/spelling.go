package main

// Flags are read alike in every command, so their spelling is settled here, in
// one walk of the command tree.

import (
	"fmt"
	"math/bits"
	"os"
	"regexp"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/pequiv/pequiv/internal/numeral"
)

// listFlags take a number for each heap.
var listFlags = map[string]bool{"window": true, "at": true, "from": true, "agree": true, "differ": true, "slice": true}

func settleSpelling(cmd *cobra.Command) {
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		switch kind := flag.Value.Type(); {
		case integerType.MatchString(kind):
			flag.Value = integerValue{flag.Value}
		case kind == "string" && listFlags[flag.Name]:
			flag.Value = listValue{flag.Value, flag.Name}
		}
	})
	aliasOutput(cmd)
	for _, sub := range cmd.Commands() {
		settleSpelling(sub)
	}
}

var (
	integerType = regexp.MustCompile(`^u?int\d*$`)
	namesBase   = regexp.MustCompile(`^0[xXoObB]`)
)

// An integerValue reads 010 as ten, where pflag would read eight, and takes
// 1e9, 10^9 and 1,000.
type integerValue struct{ pflag.Value }

func (v integerValue) Set(text string) error {
	magnitude, negative := strings.CutPrefix(strings.TrimPrefix(strings.TrimSpace(text), "+"), "-")
	if namesBase.MatchString(magnitude) {
		return v.Value.Set(text)
	}
	magnitude, _ = numeral.Ungrouped(magnitude)
	n, err := numeral.Natural(magnitude)
	if err != nil {
		return fmt.Errorf("%w; write it as in 64, 1e6 or 2^20", err)
	}
	if negative {
		n = -n
	}
	return v.Value.Set(strconv.Itoa(n))
}

// A listValue warns of a list such as 16,384, which is valid but looks like one number.
type listValue struct {
	pflag.Value
	name string
}

func (v listValue) Set(text string) error {
	digits, grouped := numeral.Ungrouped(text)
	if _, err := numeral.List(text); err == nil && grouped && looksLikeOne(digits) {
		fmt.Fprintf(os.Stderr, "pequiv: --%s %s is read as (%s); for one number, write %s\n",
			v.name, text, strings.ReplaceAll(text, ",", ", "), digits)
	}
	return v.Value.Set(text)
}

// looksLikeOne picks out the numbers that people write with commas: thousands,
// round numbers and powers of two. Others, such as 64,200, pass for pairs.
func looksLikeOne(digits string) bool {
	n, err := strconv.ParseUint(digits, 10, 64)
	return err == nil && (n < 10_000 || n < 100_000 && n%250 == 0 || bits.OnesCount64(n) == 1)
}

// aliasOutput lets -o, --out and --output all stand for whichever a command has.
func aliasOutput(cmd *cobra.Command) {
	output := cmd.Flags().Lookup("out")
	if output == nil {
		output = cmd.Flags().Lookup("output")
	}
	if output == nil {
		return
	}
	// A set of flags learns a shorthand only as the flag is added.
	old := cmd.Flags()
	cmd.ResetFlags()
	cmd.Flags().SortFlags = old.SortFlags
	output.Shorthand = "o"
	cmd.Flags().AddFlagSet(old)
	own := pflag.NormalizedName(output.Name)
	cmd.Flags().SetNormalizeFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		if name == "out" || name == "output" {
			return own
		}
		return pflag.NormalizedName(name)
	})
}
