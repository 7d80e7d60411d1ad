package census

// A journal has a header line and then a line for each finished bucket. Every
// line starts with its checksum, so one that a crash cut short is noticed.

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/pequiv/pequiv/search"
)

// format is the version of journals and of census.json. It also fixes the
// numbering of members, the buckets, and their division among shards.
const format = 1

// A Shard is part Index of Count, from 1. The zero Shard is the whole census.
type Shard struct {
	Index int `json:"index"`
	Count int `json:"count"`
}

// ParseShard reads i/n. Shard 0 is shard n, so that job arrays may count from 0 or from 1.
func ParseShard(text string) (Shard, error) {
	const most = 1 << 20
	index, count, _ := strings.Cut(text, "/")
	i, errI := strconv.Atoi(index)
	n, errN := strconv.Atoi(count)
	if errI != nil || errN != nil || n < 1 || n > most || i < 0 || i > n {
		return Shard{}, fmt.Errorf("%q is no shard; write i/n with i from 1 to n, as in 3/8", text)
	}
	return Shard{(i+n-1)%n + 1, n}, nil
}

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

func (s Shard) file() string {
	if s.Count == 0 {
		return "census.journal"
	}
	return fmt.Sprintf("shard-%d-of-%d.journal", s.Index, s.Count)
}

// owns deals the buckets out in turn, largest first.
func (s Shard) owns(bucket int) bool { return s.Count == 0 || bucket%s.Count == s.Index-1 }

type header struct {
	Format int           `json:"format"`
	Family search.Family `json:"family"`
	Shard  Shard         `json:"shard"`
}

type journal struct {
	header
	name    string
	records []*record
	damaged bool // some line was unreadable
	usable  bool // its header was readable
}

func line[T header | *record](value T) []byte {
	text, _ := json.Marshal(value) // these types cannot fail
	return fmt.Appendf(nil, "%08x %s\n", crc32.ChecksumIEEE(text), text)
}

func readLine[T header | record](text []byte, into *T) bool {
	sum, body, _ := bytes.Cut(bytes.TrimSuffix(text, []byte("\n")), []byte(" "))
	return string(sum) == fmt.Sprintf("%08x", crc32.ChecksumIEEE(body)) && json.Unmarshal(body, into) == nil
}

func readJournal(dir, name string) (*journal, error) {
	j := &journal{name: name}
	data, err := os.ReadFile(filepath.Join(dir, name))
	if err != nil {
		return nil, err
	}
	first, rest, _ := bytes.Cut(data, []byte("\n"))
	j.usable = readLine(first, &j.header)
	if !j.usable {
		return j, nil
	}
	if j.Format != format {
		return nil, fmt.Errorf("%s has format %d; upgrade pequiv to read it", name, j.Format)
	}
	for text := range bytes.Lines(rest) {
		r := new(record)
		if readLine(text, r) {
			j.records = append(j.records, r)
		} else {
			j.damaged = true
		}
	}
	return j, nil
}

func readJournals(dir string) ([]*journal, error) {
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	var journals []*journal
	for _, entry := range entries {
		if strings.HasSuffix(entry.Name(), ".journal") {
			j, err := readJournal(dir, entry.Name())
			if err != nil {
				return nil, err
			}
			journals = append(journals, j)
		}
	}
	return journals, nil
}

// progress holds the best record of each bucket, by its first member.
type progress map[member]*record

func (p progress) add(j *journal) {
	for _, r := range j.records {
		if old := p[r.Bucket]; old == nil || r.Effort >= old.Effort || r.Certs && !old.Certs {
			p[r.Bucket] = r
		}
	}
}

func describe(f search.Family) string {
	return fmt.Sprintf("--heaps %d --range %d --moves %d", f.Heaps, f.Range, f.Moves)
}
