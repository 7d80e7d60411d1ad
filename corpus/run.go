package corpus

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"strings"

	"github.com/pequiv/pequiv/internal/plaintext"
	"github.com/pequiv/pequiv/search"
)

// A Result is the outcome of one case.
type Result struct {
	Name string `json:"name"`
	// Failure says how the answer differed from the expected one; empty if it did not.
	Failure string `json:"failure,omitempty"`
	// Note says what had to be interpreted or passed over in the case's games, a line each.
	Note string `json:"note,omitempty"`
}

// Run runs the cases in all .json files under a folder. A file that is no
// valid case is an error, and so is a folder without cases.
func Run(ctx context.Context, folder fs.FS, o search.Options) ([]Result, error) {
	cases, err := load(folder)
	if err != nil {
		return nil, err
	}
	if len(cases) == 0 {
		return nil, errors.New("there are no cases; put them in files that end in .json")
	}
	report := o.Engine.Progress
	o.Engine.Progress = nil
	var results []Result
	for i, c := range cases {
		got, want, err := c.run(ctx, o)
		if ctx.Err() != nil {
			return results, ctx.Err()
		}
		if err != nil {
			return results, fmt.Errorf("%s: %w", c.name, err)
		}
		results = append(results, Result{Name: c.name, Note: strings.Join(c.notes, "\n")})
		if got != want {
			results[i].Failure = fmt.Sprintf("expected %s, got %s", want, got)
		}
		if report != nil {
			report(float64(i+1) / float64(len(cases)))
		}
	}
	return results, nil
}

func load(folder fs.FS) ([]*testCase, error) {
	var cases []*testCase
	err := fs.WalkDir(folder, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || !strings.EqualFold(path.Ext(name), ".json") {
			return err
		}
		data, err := fs.ReadFile(folder, name)
		if err != nil {
			return err
		}
		data, err = plaintext.Decode(data)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		data = bytes.TrimSpace(data)
		items := []json.RawMessage{data}
		if bytes.HasPrefix(data, []byte("[")) {
			items = nil
			if err := json.Unmarshal(data, &items); err != nil {
				return fmt.Errorf("%s: %w; write a case or a list of cases in JSON", name, err)
			}
		}
		for i, item := range items {
			c := &testCase{name: fmt.Sprintf("%s#%d", name, i+1), folder: folder, dir: path.Dir(name)}
			in := json.NewDecoder(bytes.NewReader(item))
			in.DisallowUnknownFields() // a misspelt key would leave a case that checks less than it seems to
			if err := cmp.Or(json.Unmarshal(item, new(json.RawMessage)), in.Decode(c)); err != nil {
				return fmt.Errorf("%s: %w; see docs/corpus.md for the keys of a case", c.name, err)
			}
			cases = append(cases, c)
		}
		return nil
	})
	return cases, err
}
