package main

import (
	"cmp"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/census"
	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/unfinished"
	"github.com/pequiv/pequiv/search"
)

func censusCommand() *cobra.Command {
	v := newInvocation(&cobra.Command{
		Use:   "census",
		Short: "Sort a whole family of games into classes with the same P-positions or values",
		Long: `Classify every game of a family, and write census.csv, holdouts.csv, latest.csv,
proofs.csv and census.json, and with --solve unsolved.csv. Run the same command
again to resume, or with a larger --effort to attack just the holdouts. On a
cluster, run each --shard and then --merge.

With --pairs the family is the games of a list, such as another census's
holdouts.csv, and pairs.csv has the verdict on each pair.`,
		Example: "  pequiv census --heaps 2 --range 2 --moves 3 --out small\n  pequiv census --pairs small/proofs.csv --certs --out again",
	}, 0, 0)
	c := census.Config{Space: search.Space{Heaps: 2}}
	flags := v.spaceFlags(&c.Space).cmd.Flags()
	flags.BoolVar(&c.Subtraction, "subtraction", false, "only moves that add to no heap")
	v.conventionFlags()
	flags.BoolVar(&c.Solve, "solve", false, "also seek a closed form for every class, and list the games with none")
	flags.StringVar(&c.Dir, "out", "", "keep the journal and the results in the folder `DIR`")
	flags.IntVar(&c.Effort, "effort", census.DefaultEffort, "`N` rounds of proof search for a group; each costs several times the last")
	flags.BoolVar(&c.Certs, "certs", false, "keep a certificate for each class or pair that is proved")
	pairs := flags.String("pairs", "", "in place of a range, the games of the pairs in the CSV file `FILE`")
	shard := flags.String("shard", "", "do only part `i/n` of the work")
	merge := flags.Bool("merge", false, "write the results from the shards in --out")
	v.cmd.MarkFlagsMutuallyExclusive("shard", "merge")
	return v.solverFlags().runs(func([]string) error {
		err := v.chooseFamily(&c, *pairs, *merge)
		if err == nil && flags.Changed("shard") {
			c.Shard, err = census.ParseShard(*shard)
		}
		if err != nil {
			return err
		}
		c.Search = v.options
		c.Phase = v.bar.Phase
		c.Warn = func(err error) { fmt.Fprintln(os.Stderr, "pequiv:", err) }
		var summary *census.Summary
		if *merge {
			summary, err = census.Merge(v.ctx, c)
		} else {
			summary, err = census.Run(v.ctx, c)
		}
		if unfinished.Reason(err) != "" {
			v.bar.Stop()
			fmt.Fprintln(os.Stderr, "pequiv: the work so far is kept; run the same command to resume")
		}
		if err != nil {
			return err
		}
		if summary == nil {
			v.say("Shard %v is done. When all are, run `pequiv census --merge --out %s`.", c.Shard, c.Dir)
			return finish(v, struct {
				Shard census.Shard `json:"shard"`
			}{c.Shard}, exitYes)
		}
		v.sayCensus(summary, c.Dir)
		return finish(v, summary, exitYes)
	})
}

// chooseFamily says which games a census is of, or leaves that to the journals of a merge.
func (v *invocation) chooseFamily(c *census.Config, pairs string, merge bool) error {
	flags := v.cmd.Flags()
	c.Misere, c.Grundy = v.convention.Misere, v.convention.Grundy
	switch {
	case flags.Changed("pairs"):
		for _, name := range []string{"heaps", "range", "moves", "subtraction"} {
			if flags.Changed(name) {
				return fmt.Errorf("--pairs names the games itself; leave out --%s", name)
			}
		}
		return cmp.Or(v.need("out"), v.readList(c, pairs))
	case merge && !flags.Changed("range") && !flags.Changed("moves"):
		c.Space = search.Space{}
		return v.need("out")
	}
	return v.need("range", "moves", "out")
}

func (v *invocation) readList(c *census.Config, name string) error {
	in, err := v.read(name, corpusGames, true)
	if err != nil {
		return err
	}
	err = c.ReadList(in.data, func(text string) (*game.Game, error) {
		cell, named, err := corpusGames.resolve(text)
		if err != nil {
			return nil, err
		}
		if !named {
			cell = input{name: fmt.Sprintf("%.40q", text), data: []byte(text), inline: true}
		}
		cell.reader = v
		g, err := cell.game()
		v.subject.Store(nil) // pairs.csv names the games as they were read
		return g.Game, err
	})
	if err != nil {
		return fmt.Errorf("%s: %w", in.name, err)
	}
	return nil
}

func (v *invocation) sayCensus(s *census.Summary, dir string) {
	if len(s.Pairs) > 0 {
		count := map[search.Verdict]int{}
		for _, pair := range s.Pairs {
			count[pair.Verdict]++
		}
		v.say("%s: %d equivalent, %d differ, %d unknown; pairs.csv has each verdict.",
			words.Plural(len(s.Pairs), "pair"), count[search.Equivalent], count[search.Differ], count[search.Unknown])
	}
	classes := fmt.Sprintf("%d classes", s.Classes)
	if s.Classes == 1 {
		classes = "1 class"
	}
	v.say("%s, %s, %s", words.Plural(s.Games, "game"), classes, words.Plural(s.Holdouts, "holdout"))
	if s.Holdouts > 0 {
		v.say("Each holdout counts as a class, so the true number is from %d to %d; a larger --effort attacks just those.",
			s.Classes-s.Holdouts, s.Classes)
	}
	if s.GaveUp {
		v.say("The solver gave up on some; the same command tries those again, so give it more time, or use another.")
	}
	if s.Grundy {
		v.say("The games of a class have the same Grundy values.")
	}
	if s.Unsolved != nil {
		v.say("No closed form was found for %s; unsolved.csv lists them.", words.Plural(*s.Unsolved, "game"))
	}
	if len(s.Latest) > 0 {
		v.say("The latest to part, at %v: %s and %s", s.Latest[0].Position, s.Latest[0].A, s.Latest[0].B)
	}
	v.say("The results are in %s.", dir)
}
