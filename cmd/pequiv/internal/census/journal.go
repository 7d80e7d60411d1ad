package census

// A journal has a header line and then a line for each finished bucket. Every
// line starts with its checksum, so one that a crash cut short is noticed.

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/pequiv/pequiv/internal/memory"
)

type header struct {
	Format int `json:"format"`
	scope
	Shard Shard `json:"shard"`
	// Solve says that closed forms are sought.
	Solve bool `json:"solve,omitempty"`
}

func (h header) known() bool { return plainFormat <= h.Format && h.Format <= listFormat }

type journal struct {
	header
	name    string
	records []*record
	damaged bool  // some line was unreadable
	usable  bool  // its header was readable
	unread  error // why the file could not be read at all
}

// String is the journal's name, in quotes if it holds what a terminal might act on.
func (j *journal) String() string {
	if quoted := strconv.Quote(j.name); quoted != `"`+j.name+`"` {
		return quoted
	}
	return j.name
}

func line[T header | *record](value T) []byte {
	text, _ := json.Marshal(value) // these types cannot fail
	return fmt.Appendf(nil, "%08x %s\n", crc32.ChecksumIEEE(text), text)
}

func readLine[T header | record](text []byte, into *T) bool {
	sum, body, _ := bytes.Cut(bytes.TrimSuffix(text, []byte("\n")), []byte(" "))
	return string(sum) == fmt.Sprintf("%08x", crc32.ChecksumIEEE(body)) && json.Unmarshal(body, into) == nil
}

// read fills the journal from its file. It leaves the records of another format unread.
func (j *journal) read(ctx context.Context, path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // only read
	in := bufio.NewReader(file)
	for first := true; ctx.Err() == nil; first = false {
		text, err := in.ReadBytes('\n')
		if err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		if len(text) == 0 {
			break
		}
		r := new(record)
		switch {
		case first:
			j.usable = readLine(text, &j.header) && j.Shard.valid()
			if !j.usable || !j.known() {
				return nil
			}
		case readLine(text, r):
			j.records = append(j.records, r)
		default:
			j.damaged = true
		}
	}
	return nil
}

// bytesPerJournalByte is what records take in memory for each byte of their text.
const bytesPerJournalByte = 2

// readJournals reads all the journals of a folder. One that cannot be read, as
// when its shard replaces it on NFS, is returned empty, with the cause.
func readJournals(ctx context.Context, dir string, limit memory.Limit) ([]*journal, error) {
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	var journals []*journal
	size := 0.0
	for _, entry := range entries {
		if !strings.HasSuffix(entry.Name(), ".journal") {
			continue
		}
		j := &journal{name: entry.Name()}
		path := filepath.Join(dir, j.name)
		info, err := os.Stat(path)
		if err == nil && !info.Mode().IsRegular() {
			err = errors.New("it is not a regular file")
		}
		if err == nil {
			size += float64(info.Size())
			if err := limit.Check(size * bytesPerJournalByte); err != nil {
				return nil, fmt.Errorf("cannot read the journals in %s: %w", dir, err)
			}
			err = j.read(ctx, path)
		}
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case err != nil:
			j = unreadJournal(j.name, err)
		case j.usable && !j.known():
			return nil, fmt.Errorf("%s has format %d; upgrade pequiv to read it", j, j.Format)
		}
		journals = append(journals, j)
	}
	return journals, nil
}

func unreadJournal(name string, cause error) *journal {
	if onPath, ok := errors.AsType[*fs.PathError](cause); ok {
		cause = onPath.Err
	}
	j := &journal{name: name}
	j.unread = fmt.Errorf("cannot read %s: %w", j, cause)
	return j
}

// progress holds the best record of each bucket, by its first member.
type progress map[member]*record

// add takes in a journal of the population's census.
func (p progress) add(ctx context.Context, j *journal, of *population) error {
	for _, r := range j.records {
		if err := ctx.Err(); err != nil {
			return err
		}
		if !r.fits(of.games()) {
			j.damaged = true
		} else if old := p[r.Bucket]; old == nil || r.supersedes(old) {
			p[r.Bucket] = r
		}
	}
	return nil
}
